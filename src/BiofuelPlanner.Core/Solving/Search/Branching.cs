using BiofuelPlanner.Core.Scenarios;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>A column to split on, and by how much each side is expected to raise the bound.</summary>
internal readonly record struct Split(int Column, double Value, double Down, double Up)
{
    /// <summary>How far one side moves the column.</summary>
    public double Distance(bool up) => up ? Math.Ceiling(Value) - Value : Value - Math.Floor(Value);
}

/// <summary>
/// Chooses the column whose two sides raise the bound most. A column is tried out until it has a record on each side,
/// and judged by that record afterwards. Until then it is ranked by the record of its site, or else its technology, as
/// a store and a mill differ a hundredfold in what they cost. The workers of a search share one.
/// </summary>
internal sealed class Branching(SearchModel model)
{
    /// <summary>Of this many columns with the best prospects, no more than <see cref="MostTrials"/> are tried.</summary>
    private const int Shortlisted = 5;

    private const int MostTrials = 3;

    /// <summary>The national counts that are tried at the root. Each level below tries a quarter as many.</summary>
    private const int RootTrials = 12;

    private const int TrialSteps = 50;

    private readonly Dictionary<(object Kin, bool Up), (double Gain, int Count)> records = [];

    /// <summary>Notes that one side of a split raised the bound.</summary>
    public void Record(Split split, bool up, double gain)
    {
        var distance = split.Distance(up);
        if (!double.IsFinite(gain) || distance < 1e-4)
            return;
        lock (records)
        {
            foreach (var key in KinOf(split.Column).Select(kin => (kin, up)))
            {
                var (total, count) = records.GetValueOrDefault(key);
                records[key] = (total + (Math.Max(gain, 0) / distance), count + 1);
            }
        }
    }

    public Split Choose(Relaxation relaxation, List<int> fractional, int depth)
    {
        var floor = Tolerance.Objective * Math.Abs(relaxation.Objective) + Tolerance.Zero;
        double Score(Split split) => Math.Max(split.Down, floor) * Math.Max(split.Up, floor);
        var candidates = fractional
            .Select(column => Expected(new Split(column, relaxation.Values[column], 0, 0)))
            .OrderByDescending(Score)
            .ToList();
        if (candidates.Count == 1)
            return candidates[0];

        // Near the root, national counts are tried whatever their record: the first splits decide the size of the tree.
        bool IsNational(Split split) => Counts.IsNational(model.Columns[split.Column]);
        var untried = candidates
            .DistinctBy(split => (model.Columns[split.Column].Key.Subject, Math.Round(split.Distance(false), 5)))
            .Take(Shortlisted)
            .Where(split => !IsTrusted(split.Column))
            .OrderByDescending(IsNational)
            .Take(MostTrials)
            .Union(candidates.Where(IsNational).Take((int)(RootTrials / Math.Pow(4, depth))))
            .ToList();
        if (untried.Count == 0)
            return candidates[0];
        var basis = relaxation.Lp.Save();
        double Gain(Split split, bool up) => Trial(relaxation, basis, split, up);
        var tried = untried.ConvertAll(split => split with { Down = Gain(split, false), Up = Gain(split, true) });
        return tried.Concat(candidates.Except(untried).Where(split => IsTrusted(split.Column))).MaxBy(Score);
    }

    private double Trial(Relaxation relaxation, Basis basis, Split split, bool up)
    {
        var (lp, column) = (relaxation.Lp, split.Column);
        var (lower, upper) = (lp.Lower[column], lp.Upper[column]);
        var target = up ? Math.Ceiling(split.Value) : Math.Floor(split.Value);
        lp.Bound(column, up ? target : lower, up ? upper : target);
        var room = Math.Min(relaxation.Board.ToBeat - relaxation.Objective, Math.Abs(relaxation.Objective) + 1);
        var gain = Math.Min(relaxation.Estimate(TrialSteps) - relaxation.Objective, room);
        lp.Bound(column, lower, upper);
        lp.Restore(basis);

        // A side with no plan says nothing of what the column gains elsewhere.
        if (gain < room)
            Record(split, up, gain);
        return gain;
    }

    private bool IsTrusted(int column)
    {
        lock (records)
            return records.ContainsKey((column, false)) && records.ContainsKey((column, true));
    }

    private Split Expected(Split split) =>
        split with
        {
            Down = Rate(split.Column, false) * split.Distance(false),
            Up = Rate(split.Column, true) * split.Distance(true),
        };

    private double Rate(int column, bool up)
    {
        lock (records)
        {
            foreach (var kin in KinOf(column))
            {
                if (records.TryGetValue((kin, up), out var record))
                    return record.Gain / record.Count;
            }
        }
        return 1;
    }

    /// <summary>The groups that a column's records count for, the narrowest first.</summary>
    private object[] KinOf(int column) =>
        model.Columns[column].Key.Subject switch
        {
            Site site => [column, site, (site.Technology, nameof(Site)), model],
            var other => [column, other ?? model, model],
        };
}
