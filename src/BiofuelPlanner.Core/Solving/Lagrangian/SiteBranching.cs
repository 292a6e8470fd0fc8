using System.Runtime.CompilerServices;
using BiofuelPlanner.Core.Solving.Search;

namespace BiofuelPlanner.Core.Solving.Lagrangian;

/// <summary>
/// Chooses the site to split on: the one whose recent choices were most divided, weighted by what splits there have gained
/// so far or, failing those, by the capacity at stake. A split's value is the last configuration of its lower side, plus the
/// share of the choices that lay above. The workers of a search share one.
/// </summary>
internal sealed class SiteBranching(SiteModel model)
{
    /// <summary>Everyone's record counts as this share of a split in a site's own.</summary>
    private const double Prior = 0.3;

    /// <summary>A split on a total pays in all the branches below it, so its score is multiplied by this.</summary>
    private const double Favour = 30;

    private readonly (double Gain, double Moved)[] bySite = new (double, double)[
        2 * (model.Sites.Length + model.Covers.Length)
    ];
    private readonly (double Gain, double Moved)[] overall = new (double, double)[2];

    /// <summary>Notes by how much one side of a split raised the bound.</summary>
    public void Record(Split split, bool up, double gain)
    {
        if (!double.IsFinite(gain))
            return;
        var (last, side) = ((int)split.Value, up ? 1 : 0);
        var moved = split.Distance(up) * Step(split.Column, last);
        lock (bySite)
        {
            foreach (var (records, at) in new[] { (bySite, (2 * split.Column) + side), (overall, side) })
                records[at] = (records[at].Gain + Math.Max(gain, 0), records[at].Moved + moved);
        }
    }

    /// <summary>Null if every site is down to one configuration.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Split? Choose(LagrangianRelaxation choices, double[][] shares)
    {
        Split? best = null;
        var score = -1.0;
        var ranges = choices.Ranges;
        void Consider(int subject, int last, double share, double favour)
        {
            var step = Step(subject, last);
            var split = new Split(
                subject,
                last + share,
                share * step * Rate(subject, 0, step),
                (1 - share) * step * Rate(subject, 1, step)
            );
            if (favour * split.Down * split.Up > score)
                (best, score) = (split, favour * split.Down * split.Up);
        }
        lock (bySite)
        {
            for (var site = 0; site < ranges.Length; site++)
            {
                var above = 1.0;
                for (var configuration = 0; configuration < ranges[site].High; configuration++)
                {
                    above -= shares[site][configuration];
                    if (configuration >= ranges[site].Low)
                        Consider(site, configuration, Math.Clamp(above, 1e-3, 1 - 1e-3), favour: 1);
                }
            }
            for (var at = 0; at < model.Covers.Length && best is not null; at++)
            {
                var (cover, total) = (model.Covers[at], 0.0);
                if (!cover.IsStepped)
                    continue;
                for (var site = 0; site < cover.Sites.Length; site++)
                {
                    for (var configuration = 0; configuration < cover.Capacities[site].Length; configuration++)
                        total += shares[cover.Sites[site]][configuration] * cover.Capacities[site][configuration];
                }
                var (last, share) = ((int)(total / cover.Step), total / cover.Step % 1);
                if (share is > 0.02 and < 0.98 && total > choices.Totals[at].Least && total < choices.Totals[at].Most)
                    Consider(ranges.Length + at, last, share, Favour);
            }
        }
        return best;
    }

    private double Step(int site, int configuration) =>
        site >= model.Sites.Length
            ? model.Covers[site - model.Sites.Length].Step
            : model.Sites[site].Configurations[configuration + 1].Most
                - model.Sites[site].Configurations[configuration].Most;

    private double Rate(int site, int side, double step)
    {
        var (usual, (gain, moved)) = (
            overall[side] is (> 0, > 0) ? overall[side].Gain / overall[side].Moved : 1,
            bySite[(2 * site) + side]
        );
        return moved > 0 ? (gain + (Prior * step * usual)) / (moved + (Prior * step)) : usual;
    }
}
