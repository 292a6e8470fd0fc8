using System.Runtime.CompilerServices;
using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Solving.Search;

namespace BiofuelPlanner.Core.Solving.FirstOrder;

/// <summary>
/// The model without whole numbers, solved approximately by a first-order method, for models too large for the simplex
/// method. It iterates on the columns that are in use or nearly pay. Its values only guide; its bound is exact.
/// </summary>
/// <remarks>OR-Tools' PDLP iterates on every column, and takes some twenty times as long where most are flows that never pay.</remarks>
internal sealed class FirstOrderLp
{
    private const int RoundsKept = 2;
    private const int StepsBetweenChecks = 50;
    private const double RunawayError = 100;

    private readonly SearchModel model;
    private readonly Func<bool> shouldStop;
    private readonly Workers workers;
    private readonly List<Row> rows;
    private readonly int firstCut;
    private readonly double[] sizes;
    private readonly int[] lastWanted;
    private double[] ceilings;
    private double[] prices;
    private double balance = 10;
    private double leastBalance;
    private int round;

    public FirstOrderLp(SearchModel model, Func<bool> shouldStop, Workers workers)
    {
        this.model = model;
        this.shouldStop = shouldStop;
        this.workers = workers;
        var count = model.Original.Columns.Count;
        rows =
        [
            .. model.Rows.Where(row =>
                row.Rule == Rule.Balance || Array.TrueForAll(row.Columns, column => column < count)
            ),
            .. Counts.Covers(model),
            .. model.Lazy.Where(group => group.Switch < 0).SelectMany(group => group.Rows),
        ];
        Lower = [.. model.Lower];
        Upper = [.. model.Upper];
        Costs = [.. model.Costs];
        Values = [.. model.Lower];
        ReducedCosts = [.. model.Costs];
        prices = new double[rows.Count];
        sizes = new double[Lower.Length];
        lastWanted = new int[count];
        firstCut = rows.Count;
        ceilings = model.Ceilings;
        Array.Fill(lastWanted, -RoundsKept - 2);
        var cheapest = new FlowPicker(model).Cheapest(2, _ => true);
        foreach (var column in model.Always.Where(column => column < count).Concat(cheapest))
            lastWanted[column] = 0;
    }

    private FirstOrderLp(FirstOrderLp other)
    {
        model = other.model;
        shouldStop = other.shouldStop;
        workers = other.workers;
        firstCut = other.firstCut;
        ceilings = other.ceilings;
        balance = other.balance;
        round = other.round;
        Cost = other.Cost;
        rows = [.. other.rows];
        sizes = [.. other.sizes];
        lastWanted = [.. other.lastWanted];
        prices = [.. other.prices];
        Lower = [.. other.Lower];
        Upper = [.. other.Upper];
        Costs = [.. other.Costs];
        Values = [.. other.Values];
        ReducedCosts = [.. other.ReducedCosts];
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>The costs that the steps follow. <see cref="Cost"/> and <see cref="Bound"/> are for the true ones.</summary>
    public double[] Costs { get; }

    public double[] Values { get; }

    public double[] ReducedCosts { get; }

    /// <summary>The cost of <see cref="Values"/>, which keep the rows only nearly.</summary>
    public double Cost { get; private set; }

    /// <summary>No solution within <see cref="Lower"/> and <see cref="Upper"/> costs less.</summary>
    public double Bound { get; private set; }

    /// <summary>What the bound loses to columns that seem to pay, each of which must be counted at its ceiling.</summary>
    public double Lost { get; private set; }

    /// <summary>What the broken rows and unsettled prices are worth, as a share of the cost.</summary>
    public double Error { get; private set; }

    /// <summary>Iterate on flows and on all other columns, not only those that nearly pay. It is slower, but gives better prices.</summary>
    public bool HoldsAll { get; set; } = true;

    public FirstOrderLp Copy() => new(this);

    /// <summary>Finds lower ceilings, without which the bound is often of no use.</summary>
    public void LowerCeilings() => ceilings = BalanceCeilings.Of(model);

    /// <summary>
    /// Seeks prices at which each reduced cost is a share of its terms above zero, so that small errors leave it above zero.
    /// Plants get a wider margin, which costs the bound little. The columns' steps are kept long, since they mend the prices.
    /// </summary>
    public void SetMargins(double share)
    {
        if (leastBalance == 0)
            leastBalance = 10 * balance;
        for (var column = 0; column < lastWanted.Length; column++)
        {
            var cost = model.Costs[column];
            var margin = model.Columns[column].Decision is >= Decision.Built and <= Decision.RunningCapacity
                ? Math.Min(0.5, 300 * share) * Math.Abs(cost)
                : share * (sizes[column] + Math.Abs(cost));
            Costs[column] = ceilings[column] <= 1.5 * Values[column] ? cost : cost - margin;
        }
    }

    public void ClearMargins() => model.Costs.CopyTo(Costs, 0);

    /// <summary>The original model with the balances, at their prices, added to its objective.</summary>
    public LinearModel WithBalancesPriced()
    {
        var priced = model.Original.Copy();
        foreach (var (row, price) in rows.Zip(prices))
        {
            if (row.Rule != Rule.Balance || row.Lower != row.Upper)
                continue;
            priced.Offset += price * row.Lower;
            for (var at = 0; at < row.Columns.Length; at++)
            {
                if (row.Columns[at] < priced.Columns.Count)
                    priced.AddCost(row.Columns[at], -price * row.Coefficients[at]);
            }
        }
        return priced;
    }

    /// <summary>Drops the linking cuts that have no price, adds those that the values break, and gives their number.</summary>
    public int Cut()
    {
        var cuts = model.Linking.Broken(Values, model.Flows.Where(flow => Values[flow] > Tolerance.Cut));
        var kept = rows.Zip(prices)
            .Where(
                (row, at) =>
                    at < firstCut || row.Second != 0 || row.First.ValueAt(Values) > row.First.Upper - Tolerance.Cut
            )
            .ToList();
        rows.Clear();
        rows.AddRange([.. kept.Select(row => row.First), .. cuts]);
        prices = [.. kept.Select(row => row.Second), .. new double[cuts.Count]];
        return cuts.Count;
    }

    /// <summary>Iterates until the error is this small, and says whether it got there within some rounds.</summary>
    /// <param name="error">See <see cref="Error"/>.</param>
    /// <param name="rounds">The most that it takes.</param>
    /// <param name="certificate">If the prices run away, they are tried here, and a proof ends the iteration.</param>
    public bool Settle(double error, int rounds, FarkasCertificate? certificate = null)
    {
        for (var done = 0; done < rounds && !shouldStop(); done++)
        {
            Improve(Math.Min(200 + (50 * round), 1000));
            if (Error < error && round > 2)
                return true;
            if (Error > RunawayError && certificate?.Try(rows, prices) == true)
                break;
        }
        return false;
    }

    /// <summary>Chooses the columns, takes about this many steps, and prices all columns.</summary>
    public void Improve(int steps)
    {
        if (shouldStop())
            return;
        var isHeld = new bool[Lower.Length];
        for (var column = 0; column < lastWanted.Length; column++)
            isHeld[column] = Lower[column] != 0 || (Upper[column] > 0 && round - lastWanted[column] <= RoundsKept);
        var matrix = new HeldMatrix(rows, isHeld, Lower, prices);
        double Start(int column) => Math.Clamp(Values[column], Lower[column], Upper[column]);
        var primal = new Half(matrix.ByColumn, matrix.Columns, Start, at => Lower[at], at => Upper[at]);
        var dual = new Half(matrix.ByRow, matrix.Rows, at => prices[at], at => rows[at].Lower, at => rows[at].Upper);
        StepSizes.Choose(primal, dual, balance = Math.Max(balance, leastBalance));
        Iterate(primal, dual, primal.ForEach(column => Costs[column]), steps);
        primal.CopyTo(Values);
        dual.CopyTo(prices);
        round++;
        Price();
    }

    private void Iterate(Half primal, Half dual, double[] costs, int steps)
    {
        var saddle = new SaddleSteps(primal, dual, costs);
        var (first, last) = (saddle.Take(1), double.PositiveInfinity);
        for (var taken = StepsBetweenChecks; taken <= steps && !shouldStop(); taken += StepsBetweenChecks)
        {
            workers.Assist();
            var length = saddle.Take(StepsBetweenChecks);
            var isLast = taken + StepsBetweenChecks > steps;
            if (
                isLast
                || length < 0.2 * first
                || (length < 0.8 * first && length > last)
                || (round == 0 && saddle.Taken > 0.36 * taken)
            )
            {
                // Steps are lengthened on the side that has had further to go.
                var wanted = Math.Sqrt(primal.Travelled() / dual.Travelled());
                var ratio = double.IsNormal(wanted) ? Math.Max(Math.Clamp(wanted, 0.2, 5), leastBalance / balance) : 1;
                StepSizes.Rebalance(primal, dual, ratio);
                balance *= ratio;
                if (isLast)
                    return;
                saddle.Restart();
                (first, length) = (saddle.Take(1), double.PositiveInfinity);
            }
            last = length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Price()
    {
        var (bound, broken) = PriceRows();
        var picker = new FlowPicker(model);
        var cost = model.Original.Offset;
        var lost = 0.0;
        for (var column = 0; column < lastWanted.Length; column++)
        {
            var (reduced, value) = (ReducedCosts[column], Values[column]);
            cost += model.Costs[column] * value;
            bound += reduced * (reduced > 0 ? Lower[column] : value);
            if (reduced < 0)
                lost -= reduced * (Math.Min(Upper[column], ceilings[column]) - value);
            if (Upper[column] == 0 || (lastWanted[column] < 0 && sizes[column] == 0 && model.Columns[column].IsSwitch))
                continue;

            reduced += Costs[column] - model.Costs[column];
            var nearlyPays = reduced <= 0.002 * sizes[column];
            var wasWanted = round - lastWanted[column] <= RoundsKept + 1;
            if (value > 0 || (model.IsFlow[column] ? nearlyPays && wasWanted : nearlyPays || HoldsAll))
                lastWanted[column] = round;
            else if (reduced < 0)
                picker.Propose(column, reduced);
        }
        foreach (var flow in picker.Winners())
            lastWanted[flow] = round;
        Bound = bound - lost;
        Lost = lost;
        Cost = cost;
        Error = (broken + Math.Abs(cost - bound)) / (1 + Math.Abs(cost));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Bound, double Broken) PriceRows()
    {
        model.Costs.CopyTo(ReducedCosts, 0);
        Array.Clear(sizes);
        var (bound, broken) = (model.Original.Offset, 0.0);
        for (var row = 0; row < rows.Count; row++)
        {
            var price = prices[row];
            var columns = rows[row].Columns;
            var coefficients = rows[row].Coefficients;
            var activity = 0.0;
            if (price == 0)
                continue;
            for (var at = 0; at < columns.Length; at++)
            {
                ReducedCosts[columns[at]] -= price * coefficients[at];
                sizes[columns[at]] += Math.Abs(price * coefficients[at]);
                activity += coefficients[at] * Values[columns[at]];
            }
            bound += price * (price > 0 ? rows[row].Lower : rows[row].Upper);
            broken += Math.Abs(price * (activity - Math.Clamp(activity, rows[row].Lower, rows[row].Upper)));
        }
        return (bound, broken);
    }
}
