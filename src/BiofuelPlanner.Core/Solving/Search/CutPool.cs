using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>The rounding cuts of the root, which one worker finds and any takes in when its solution breaks them.</summary>
internal sealed class CutPool
{
    private volatile IReadOnlyList<Row> cuts = [];

    public IReadOnlyList<Row> Cuts
    {
        get => cuts;
        set => cuts = value;
    }

    /// <summary>A cut as a row, whose key has no subject.</summary>
    /// <param name="terms">A column may come more than once.</param>
    /// <param name="most">What they may add up to.</param>
    /// <param name="premises">The bounds within which it holds, if not everywhere.</param>
    public static Row AtMost(
        IEnumerable<(int Column, double Amount)> terms,
        double most,
        BoundChange[]? premises = null
    )
    {
        var merged = terms
            .AggregateBy(term => term.Column, 0.0, (amount, term) => amount + term.Amount)
            .Where(term => term.Value != 0)
            .ToList();
        return new(
            Rule.Added,
            new Key(Detail: premises),
            [.. merged.Select(term => term.Key)],
            [.. merged.Select(term => term.Value)],
            double.NegativeInfinity,
            most
        );
    }

    public static BoundChange[] PremisesOf(Row row) => row.Key.Detail as BoundChange[] ?? [];

    public IEnumerable<Row> BrokenBy(double[] values) =>
        cuts.Where(cut => !cut.HoldsAt(values, Tolerance.Cut, Tolerance.Cut));
}
