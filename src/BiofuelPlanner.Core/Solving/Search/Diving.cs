using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Scenarios;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>
/// Looks for a plan by rounding: settles the plants that the relaxation wants most, solves again, and at last settles
/// the links. It proves nothing.
/// </summary>
/// <param name="relaxation">Where it dives.</param>
/// <param name="slack">It goes on until its cost is this share above the best plan's.</param>
internal sealed class Diving(Relaxation relaxation, double slack = 0)
{
    /// <summary>The share of the fractional plants that each step of a careful dive settles.</summary>
    public const double Careful = 0.2;

    private const int MostStepsEach = 20;

    private double[] Values => relaxation.Values;

    private SearchModel Model => relaxation.Model;

    private Scoreboard Board => relaxation.Board;

    private double Limit =>
        Board.Best is { Cost: var cost } ? cost + (slack * Math.Abs(cost)) : double.PositiveInfinity;

    /// <summary>Dives from given plants, such as an earlier plan's. If they allow no plan it adds to them, and failing that chooses some again.</summary>
    public void From(IReadOnlyDictionary<int, double> start) =>
        Finish(
            (
                Try(start.Select(plant => new BoundChange(plant.Key, plant.Value, plant.Value)))
                || Try(start.Select(plant => new BoundChange(plant.Key, plant.Value, double.PositiveInfinity)))
                || Begin(start)
            ) && Descend(Careful)
        );

    /// <param name="share">The share of the fractional plants that each step settles: 1 is quick, and less is careful.</param>
    /// <returns>The values with whole plants that it reached, if any.</returns>
    public double[]? Dive(double share)
    {
        double[]? reached = relaxation.Solve(Limit) == LpStatus.Solved && Descend(share) ? [.. Values] : null;
        Finish(reached is not null);
        return reached;
    }

    /// <summary>Makes a plan of a solution whose plants are whole.</summary>
    public void Complete() => Finish(Descend(1));

    /// <summary>Dives quickly from given plants until all are whole, and leaves the relaxation solved with them fixed.</summary>
    public bool ToWholePlants(IReadOnlyDictionary<int, double> start) => Begin(start) && Descend(1);

    private bool Begin(IReadOnlyDictionary<int, double> start) =>
        start.Count == 0
            ? relaxation.Solve() == LpStatus.Solved
            : Settle([.. start.Select(plant => new Choice(new(plant.Key, plant.Value, plant.Value)))], boldly: true);

    /// <summary>True if it ends with whole plants, which it fixes, at a cost under the limit.</summary>
    private bool Descend(double share)
    {
        // Counts that have no upper bound could be rounded up in turn for ever.
        for (var step = 0; step < MostStepsEach * (1 + relaxation.Integers.Count()); step++)
        {
            if (relaxation.Objective >= Limit)
                break;
            var fractional = relaxation.Fractional().FindAll(at => Model.Columns[at].Decision != Decision.Added);
            if (fractional.Count == 0 && Specks() is { Count: > 0 } specks)
            {
                if (!Settle(specks))
                    break;
                continue;
            }
            if (fractional.Count == 0)
            {
                foreach (var column in relaxation.Integers)
                    relaxation.Narrow(new(column, Math.Round(Values[column]), Math.Round(Values[column])));
                return true;
            }
            if (
                !Settle(Roundings(fractional, share))
                || (
                    share < 1
                    && relaxation.Objective < Limit
                    && relaxation.Cut()
                    && relaxation.Solve(Limit) != LpStatus.Solved
                )
            )
                break;
        }
        return false;
    }

    /// <summary>
    /// A millionth of a large plant passes for none, even against a bound of 0, yet may be all that a small market needs.
    /// Its capacity is taken away if it can be, and otherwise the plant is built.
    /// </summary>
    private List<Choice> Specks()
    {
        var specks = new List<Choice>();
        foreach (var count in Model.Integers.Where(column => Model.Columns[column].Decision == Decision.Built))
        {
            var capacity = Model.Capacities.GetValueOrDefault(count, count);
            var none = capacity == count ? Tolerance.Digits : Tolerance.Primal;
            if (Values[count] > Tolerance.Integrality || Values[capacity] <= none || relaxation.Lp.Upper[capacity] == 0)
                continue;
            relaxation.Lp.Bound(count, Model.Lower[count], Model.Upper[count]);
            specks.Add(new Choice(new(capacity, double.NegativeInfinity, 0), new(count, 1, double.PositiveInfinity)));
        }
        return specks;
    }

    private void Finish(bool isWhole)
    {
        isWhole &= relaxation.Objective < Board.ToBeat;
        if (isWhole && relaxation.BrokenLazyRows().Count == 0)
            Board.Offer(relaxation.Completed());
        else if (isWhole && new LinkRounding(relaxation, roundsBeforeFreezing: 8) is var links && links.Run())
            links.Refine(worth: double.PositiveInfinity);
        relaxation.Widen();
    }

    private List<Choice> Roundings(List<int> fractional, double share)
    {
        double Fraction(int column) => Values[column] - Math.Floor(Values[column]);
        BoundChange Up(int column) => BoundChange.Rounding(column, Values[column], up: true);
        BoundChange Down(int column) => BoundChange.Rounding(column, Values[column], up: false);

        // A sliver of a plant beside a whole one whose size is a range is better built as part of that one.
        var columns = relaxation.Model.Columns;
        var roomy = relaxation
            .Model.Integers.Where(column =>
                Values[column] > 0.99
                && columns[column].Key is { Detail: Size size, Year: var year }
                && size.Years[year]!.MinCapacity < size.Years[year]!.MaxCapacity
            )
            .ToLookup(column => columns[column].Key.Subject, column => columns[column].Key.Year);
        var slivers = fractional.FindAll(column =>
            Fraction(column) < 0.1 && roomy[columns[column].Key.Subject].Any(year => year <= columns[column].Key.Year)
        );
        var largest = fractional
            .Except(slivers)
            .OrderByDescending(Fraction)
            .Take(Math.Max(1, (int)(share * fractional.Count)))
            .Where((column, at) => at == 0 || share == 1 || Fraction(column) > 0.5);
        return
        [
            .. largest.Select(column => new Choice(Up(column), Down(column))),
            .. slivers.Select(column => new Choice(Down(column), Up(column))),
        ];
    }

    /// <summary>Makes the choices. While that leaves no plan, half of those that the proof blames are left for later, and a lone one is turned round.</summary>
    private bool Settle(List<Choice> choices, bool boldly = false)
    {
        while (choices.Count > 0 && !Board.IsOver)
        {
            if (Try(choices.Select(choice => choice.Preferred)))
                return true;
            var blamed = choices.FindAll(choice => relaxation.IsToBlame(choice.Preferred.Column));
            if (blamed.Count == 0)
                blamed = choices;
            var weaker = boldly ? blamed : blamed[(blamed.Count / 2)..];
            choices = [.. choices.Except(weaker)];
            if (blamed is [{ Other: { } other }])
                choices.Add(new Choice(other));
        }
        return false;
    }

    private bool Try(IEnumerable<BoundChange> changes)
    {
        var (lp, before) = (relaxation.Lp, new Stack<BoundChange>());
        foreach (var change in changes.Where(relaxation.Allows))
        {
            before.Push(new(change.Column, lp.Lower[change.Column], lp.Upper[change.Column]));
            relaxation.Narrow(change);
        }
        if (before.Count > 0 && relaxation.Solve(Limit) == LpStatus.Solved)
            return true;
        foreach (var (column, lower, upper) in before)
            lp.Bound(column, lower, upper);
        return false;
    }

    private sealed record Choice(BoundChange Preferred, BoundChange? Other = null);
}
