using BiofuelPlanner.Core.Model.Linear;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>
/// Mixed-integer rounding of a weighted sum of rows (Marchand and Wolsey 2001). Each column, and each row's own level, is
/// measured from the bound that is nearest to it in a relaxation's solution, which makes the cut deep there. A whole number that
/// rests on a bound set by branching is measured from that, which then becomes a premise of the cut.
/// </summary>
internal sealed class MixedIntegerRounding(SearchModel model, PartialLp lp)
{
    /// <summary>Nearer to a whole number than this, the right-hand side would magnify the rounding errors.</summary>
    private const double LeastFraction = 0.01;

    /// <summary>A coefficient below this share of a cut's largest would trouble the simplex method.</summary>
    private const double Smallest = 1e-6;

    private readonly double[] amounts = new double[model.Columns.Count];
    private readonly double[] sizes = new double[model.Columns.Count];
    private readonly List<int> touched = [];
    private readonly HashSet<BoundChange> premises = [];

    /// <summary>A row that every plan within its premises keeps; null if these weights of the relaxation's rows give none.</summary>
    public Row? Of(double[] weights)
    {
        premises.Clear();

        // The weighted columns less the weighted levels add up to 0.
        var terms = new List<Term>();
        for (var at = 0; at < weights.Length; at++)
        {
            if (Math.Abs(weights[at]) < Tolerance.Ray)
                continue;
            var row = lp.Rows[at];
            premises.UnionWith(CutPool.PremisesOf(row));
            Add(row, weights[at]);
            var level = row.Lower == row.Upper ? 0 : row.ValueAt(lp.Values);
            terms.Add(Term.From(row.Lower, row.Upper, level, -weights[at], IsWhole(row)) with { Row = row });
        }
        foreach (var (at, amount) in Take())
        {
            var (_, lower, upper) = BoundsOf(at, amount);
            var term = Term.From(lower, upper, lp.Values[at], amount, model.Columns[at].IsInteger);
            terms.Add(term with { Column = at });
        }

        var side = -terms.Sum(term => term.Amount * term.Sign * term.Origin);
        if (!(Math.Abs(side - Math.Round(side)) > LeastFraction) || Math.Abs(side) > 1 / Tolerance.Integrality)
            return null;
        terms.RemoveAll(term => term.IsFixed);

        // The equation and its negation give the same cut in two forms, and the one with fewer terms is quicker to use.
        var turn = terms.Sum(term => term.IsWhole ? 0 : Math.Sign(term.Amount)) >= 0 ? 1 : -1;
        return Cut(terms, turn, turn * side);
    }

    /// <summary>The coefficient that a term has in the cut, where the right-hand side is this fraction above a whole number.</summary>
    public static double Rounded(double amount, bool isWhole, double fraction) =>
        isWhole
            ? Math.Floor(amount) + (Math.Max(0, amount - Math.Floor(amount) - fraction) / (1 - fraction))
            : Math.Min(amount, 0) / (1 - fraction);

    private BoundChange BoundsOf(int column, double amount)
    {
        bool IsAt(double bound) => Math.Abs(lp.Values[column] - bound) < Tolerance.Integrality;
        var own = new BoundChange(column, model.Lower[column], model.Upper[column]);
        var isRounded = model.Columns[column].IsInteger && Math.Abs(amount - Math.Round(amount)) > Tolerance.Relative;
        if (!isRounded || IsAt(own.Lower) || IsAt(own.Upper) || !(IsAt(lp.Lower[column]) || IsAt(lp.Upper[column])))
            return own;
        var premise = BoundChange.Rounding(column, Math.Round(lp.Values[column]), up: IsAt(lp.Lower[column]));
        premises.Add(premise);
        return premise;
    }

    private bool IsWhole(Row row)
    {
        for (var at = 0; at < row.Columns.Length; at++)
        {
            if (!model.Columns[row.Columns[at]].IsInteger || !double.IsInteger(row.Coefficients[at]))
                return false;
        }
        return true;
    }

    private Row? Cut(List<Term> terms, int turn, double side)
    {
        var (upper, fraction) = (Math.Floor(side), side - Math.Floor(side));
        foreach (var term in terms)
        {
            var rounded = Rounded(turn * term.Amount, term.IsWhole, fraction);
            if (rounded == 0)
                continue;
            upper += rounded * term.Sign * term.Origin;
            if (term.Row is { } row)
                Add(row, rounded * term.Sign);
            else
                Add(term.Column, rounded * term.Sign);
        }
        return Cleaned(Take(), upper);
    }

    /// <summary>Weakens a cut until it has no very small coefficients, and by a little more for the rounding errors.</summary>
    private Row? Cleaned(List<(int Column, double Amount)> terms, double upper)
    {
        var largest = terms.Select(term => Math.Abs(term.Amount)).DefaultIfEmpty().Max();
        var (kept, least) = (new List<(int Column, double Amount)>(), Smallest * largest);
        foreach (var (column, amount) in terms)
        {
            if (Math.Abs(amount) >= least)
                kept.Add((column, amount));
            else if (amount > 0)
                upper -= amount * model.Lower[column];
            else if (-amount * model.Ceilings[column] < least)
                upper -= amount * model.Ceilings[column];
            else
            {
                kept.Add((column, -least));
                upper -= (least + amount) * model.Lower[column];
            }
        }
        upper += Tolerance.Digits * (1 + Math.Abs(upper));
        return kept.Count == 0 || !double.IsFinite(upper)
            ? null
            : CutPool.AtMost(kept.Select(term => (term.Column, term.Amount / largest)), upper / largest, [.. premises]);
    }

    private void Add(Row row, double weight)
    {
        for (var at = 0; at < row.Columns.Length; at++)
            Add(row.Columns[at], weight * row.Coefficients[at]);
    }

    private void Add(int column, double amount)
    {
        if (sizes[column] == 0)
            touched.Add(column);
        (amounts[column], sizes[column]) = (amounts[column] + amount, sizes[column] + Math.Abs(amount));
    }

    /// <summary>The sum so far, without the terms that have cancelled. The next one starts from nothing.</summary>
    private List<(int Column, double Amount)> Take()
    {
        var terms = new List<(int, double)>(touched.Count);
        foreach (var column in touched)
        {
            if (Math.Abs(amounts[column]) > Tolerance.Digits * sizes[column])
                terms.Add((column, amounts[column]));
            (amounts[column], sizes[column]) = (0, 0);
        }
        touched.Clear();
        return terms;
    }

    /// <summary>An amount of how far a column, or a row's level, is from one of its bounds: above it (1) or below (-1).</summary>
    private readonly record struct Term(double Amount, double Origin, int Sign, bool IsWhole, bool IsFixed)
    {
        public int Column { get; init; }

        public Row? Row { get; init; }

        public static Term From(double lower, double upper, double value, double amount, bool isWhole)
        {
            var (origin, sign) = value - lower <= upper - value ? (lower, 1) : (upper, -1);
            return new(sign * amount, origin, sign, isWhole && double.IsInteger(origin), lower == upper);
        }
    }
}
