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

    /// <summary>A cut as a row, which unlike the model's own has no key.</summary>
    public static Row AtMost(List<(int Column, double Amount)> terms, double most) =>
        new(
            Rule.Added,
            default,
            [.. terms.Select(term => term.Column)],
            [.. terms.Select(term => term.Amount)],
            double.NegativeInfinity,
            most
        );

    public IEnumerable<Row> BrokenBy(double[] values) =>
        cuts.Where(cut => !cut.HoldsAt(values, Tolerance.Cut, Tolerance.Cut));
}
