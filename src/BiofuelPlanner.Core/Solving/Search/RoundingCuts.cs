using BiofuelPlanner.Core.Model.Linear;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>
/// Gomory's mixed-integer cuts for the fractions in a solved relaxation, the counts of plants by year among them. Over many
/// years each year's fraction of a plant adds to the gap: branching must settle every combination, but cuts add up.
/// </summary>
/// <remarks>
/// The simplex tableau only says which rows to add up. The sum is taken afresh over all columns and rounded with their
/// bounds, so a cut holds whatever the tableau's errors. HiGHS 1.12 will hand over its own
/// cuts, but some of those cut off the best plan (ERGO-Code/HiGHS, 3170). Solving each year apart with whole plants, at the
/// relaxation's multipliers, usually raises the bound less than these cuts do, and takes longer.
/// </remarks>
internal sealed class RoundingCuts(SearchModel model, PartialLp lp)
{
    private const double LeastFraction = 0.02;
    private const double LeastDepth = 1e-4;

    /// <summary>A cut is left out if its direction is nearer than this cosine to that of a deeper one.</summary>
    private const double MostAlike = 0.9;

    private readonly MixedIntegerRounding rounding = new(model, lp);

    public List<Row> AtRoot() => Find(mostTried: 200, mostKept: 40, mostTerms: 300);

    /// <summary>Fewer and shorter cuts, which may hold only below the branch that the relaxation is narrowed to.</summary>
    public List<Row> AtBranch() => Find(mostTried: 40, mostKept: 15, mostTerms: 120);

    /// <summary>The deepest cuts that are unlike each other. One of too many rows or columns costs more time than it saves.</summary>
    private List<Row> Find(int mostTried, int mostKept, int mostTerms)
    {
        var cuts = lp.BasicColumns()
            .Where(basic => model.Columns[basic.Column].IsInteger && lp.Fraction(basic.Column) > LeastFraction)
            .OrderByDescending(basic => Counts.IsNational(model.Columns[basic.Column]))
            .ThenByDescending(basic => lp.Fraction(basic.Column))
            .Take(mostTried)
            .Select(basic => lp.TableauMultipliers(basic.Place))
            .Where(weights => weights.Length - weights.AsSpan().Count(0.0) <= mostTerms)
            .Select(weights => rounding.Of(weights))
            .OfType<Row>()
            .Where(cut => cut.Columns.Count(lp.Holds) <= mostTerms && !HasSwitch(cut))
            .Select(cut => (Row: cut, Length: Math.Sqrt(Held(cut).Sum(term => term.Amount * term.Amount))))
            .Select(cut => (cut.Row, cut.Length, Depth: (cut.Row.ValueAt(lp.Values) - cut.Row.Upper) / cut.Length))
            .Where(cut => cut.Depth > LeastDepth)
            .OrderByDescending(cut => cut.Depth)
            .ToList();

        var (kept, direction) = (new List<Row>(), new double[model.Columns.Count]);
        while (cuts.Count > 0 && kept.Count < mostKept)
        {
            var (deepest, length, _) = cuts[0];
            kept.Add(deepest);
            foreach (var (column, amount) in Held(deepest))
                direction[column] = amount / length;
            cuts.RemoveAll(cut => cut.Row.ValueAt(direction) > MostAlike * cut.Length);
            foreach (var column in deepest.Columns)
                direction[column] = 0;
        }
        return kept;
    }

    /// <summary>Another worker may not hold a link's switch, and would take it for 0.</summary>
    private bool HasSwitch(Row cut) => Array.Exists(cut.Columns, column => model.Columns[column].IsSwitch);

    private IEnumerable<(int Column, double Amount)> Held(Row cut) =>
        cut.Columns.Zip(cut.Coefficients).Where(term => lp.Holds(term.First));
}
