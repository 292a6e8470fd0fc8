using System.Runtime.CompilerServices;
using BiofuelPlanner.Core.Solving.Search;

namespace BiofuelPlanner.Core.Solving.Lagrangian;

/// <summary>One thread's part in a <see cref="LagrangianSearch"/>. A branch's changes are those of <see cref="LagrangianRelaxation.Narrow"/>.</summary>
internal sealed class SiteWorker(
    SiteModel model,
    NodeQueue nodes,
    SiteBranching branching,
    Costing costing,
    Scoreboard board
)
{
    private const int Steps = 22;
    private const double Boldness = 0.12;

    /// <summary>The most branches between two tries for a plan.</summary>
    private const int LongestWait = 8;

    /// <summary>A split on a total moves all the prices, which takes this many times the steps.</summary>
    private const int TotalEffort = 8;

    private const int MostRounds = 30;

    private readonly VolumeAlgorithm bound = new(model, () => board.IsOver);
    private int wait;
    private int waited;

    private LagrangianRelaxation Choices => bound.Choices;

    /// <summary>Raises the bound of the whole model, and makes plans of the choices that it passes.</summary>
    public Branch Begin()
    {
        var value = double.NegativeInfinity;
        for (var round = 0; round < MostRounds && !board.IsOver; round++)
        {
            var before = value;
            value =
                round == 0
                    ? bound.Raise(board.ToBeat, board.Cutoff, steps: 60, firstBoldness: 0.5)
                    : bound.Resume(board.ToBeat, board.Cutoff, steps: 80);
            board.Prove(Math.Min(value, board.ToBeat), Method.Lagrangian);
            if (double.IsPositiveInfinity(value))
                break;
            costing.Try([.. Choices.Chosen], bound.Prices);
            costing.Try(bound.Rounded(), bound.Prices);
            if (value - before < 0.02 * Math.Min(board.Cutoff - value, 0.01 * Math.Abs(value)))
                break;
        }
        return new Branch(null, [], value) { Prices = bound.Prices };
    }

    /// <summary>Bounds one part, and gives the child to go on with, if any.</summary>
    public Branch? Explore(Branch branch)
    {
        Choices.Reset();
        foreach (var change in branch.Path())
            Choices.Narrow(change);
        bound.Prices = branch.Prices!;
        var own = bound.Raise(
            board.ToBeat,
            board.Cutoff,
            branch.Origin is not { } from || from.Split.Column >= model.Sites.Length ? TotalEffort * Steps : Steps,
            Boldness
        );
        if (branch.Origin is var (origin, up))
            branching.Record(origin, up, Math.Min(own, board.ToBeat) - branch.Bound);
        if (own < board.Cutoff && ++waited > wait)
            TryForPlan();
        var value = Math.Max(own, branch.Bound);
        if (value >= board.Cutoff)
        {
            nodes.Close(value);
            return null;
        }

        var parent = new Branch(branch with { Prices = null }, [.. RuledOut(own)], value);
        if (branching.Choose(Choices, bound.Shares) is not { } split)
        {
            nodes.Close(Math.Max(value, costing.Exactly(Choices.Chosen, [])));
            return null;
        }
        var (last, prices) = ((int)split.Value, bound.Prices);
        var fractions = bound.Shares.Sum(shares => 1 - shares.Max());
        Branch Child(bool up) =>
            new(parent, [BoundChange.Rounding(split.Column, split.Value, up)], value)
            {
                Prices = prices,
                Origin = (split, up),
                Outlook = (value, fractions),
            };
        var isUpLikely = split.Value - last > 0.3;
        return nodes.Follow(Child(isUpLikely), Child(!isUpLikely));
    }

    // Costing is done less often while it finds nothing.
    private void TryForPlan()
    {
        var before = board.Best;
        costing.Try(bound.Rounded(), bound.Prices);
        (waited, wait) = (0, board.Best == before ? Math.Min(wait + 1, LongestWait) : 0);
    }

    /// <summary>Narrows the ranges by the configurations that cannot beat the cutoff at the best prices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<BoundChange> RuledOut(double value)
    {
        var (changes, cutoff) = (new List<BoundChange>(), board.Cutoff);
        bool IsOut(int site, int configuration)
        {
            if (configuration == Choices.Chosen[site] || bound.Shares[site][configuration] > 0.2)
                return false;
            var forced = value + Choices.CostOfForcing(site, configuration, enough: 1.001 * (cutoff - value));
            if (forced >= cutoff)
                nodes.Close(forced);
            return forced >= cutoff;
        }
        for (var site = 0; site < model.Sites.Length; site++)
        {
            var (low, high) = Choices.Ranges[site];
            while (IsOut(site, low))
                low++;
            while (IsOut(site, high))
                high--;
            if ((low, high) != Choices.Ranges[site])
                changes.Add(new(site, low, high));
            Choices.Ranges[site] = (low, high);
        }
        return changes;
    }
}
