using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Scenarios;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>
/// Improves a choice of plants one step at a time: a plant is dropped, resized, or ordered a year sooner or later,
/// and the step is kept if the relaxation with those plants costs less. It proves nothing.
/// </summary>
/// <param name="relaxation">Where each choice is solved, and offered if it gains.</param>
/// <param name="between">Called before each step.</param>
internal sealed class PlantMoves(Relaxation relaxation, Action between)
{
    private const int None = -1;

    private readonly int[] orders =
    [
        .. relaxation.Model.Integers.Where(column =>
            relaxation.Model.Columns[column] is { Decision: Decision.Built, Key.Subject: Site }
        ),
    ];

    /// <summary>Benders cuts: each solve's reduced costs give a floor to the cost of any other plants, which spares most steps a solve.</summary>
    private readonly List<Sum> floors = [];
    private readonly double[] plants = new double[relaxation.Values.Length];
    private double best;

    /// <summary>Leaves the relaxation solved with the best plants; false if it was stopped, or found none that fit.</summary>
    /// <param name="start">Values with whole plants.</param>
    /// <param name="wanted">For each column, how much of it the relaxation of the whole model has.</param>
    /// <param name="passes">How often each step is tried for each plant, while any gains.</param>
    public bool Run(double[] start, double[] wanted, int passes)
    {
        foreach (var order in orders)
            plants[order] = Math.Round(start[order]);
        best = Solve(double.PositiveInfinity) ? relaxation.Objective : double.PositiveInfinity;
        for (var before = double.PositiveInfinity; passes > 0 && best < before; passes--)
        {
            before = best;
            TryEach(wanted, _ => [None]);
            TryEach(wanted, AtSameSite);
        }
        return Solve(double.PositiveInfinity);
    }

    // The plants that the relaxation wanted least, for their cost, go first. One that costs next to nothing is left alone.
    private void TryEach(double[] wanted, Func<int, IEnumerable<int>> targets)
    {
        var (costs, trifle) = (relaxation.Model.Costs, 1e-3 * relaxation.Board.Gap * Math.Abs(best));
        var built = orders.Where(column => plants[column] > 0 && costs[column] > trifle);
        foreach (var from in built.OrderByDescending(at => costs[at] * (plants[at] - wanted[at])).ToList())
        {
            if (targets(from).Any(to => Try(from, to)))
                relaxation.OfferIfSound();
        }
    }

    private IEnumerable<int> AtSameSite(int from) =>
        orders.Where(to =>
            to != from
            && KeyOf(to).Subject == KeyOf(from).Subject
            && Math.Abs(KeyOf(to).Year - KeyOf(from).Year) == (KeyOf(to).Detail == KeyOf(from).Detail ? 1 : 0)
        );

    private Key KeyOf(int column) => relaxation.Model.Columns[column].Key;

    /// <summary>Takes a plant from one order and gives it to another, or to <see cref="None"/>.</summary>
    private bool Try(int from, int to)
    {
        between();
        void Move(int count)
        {
            plants[from] -= count;
            if (to != None)
                plants[to] += count;
        }
        Move(1);
        var toBeat = best - (Tolerance.Gap * Math.Abs(best));
        if (!relaxation.Board.IsOver && floors.TrueForAll(floor => floor.ValueAt(plants) < toBeat))
        {
            var basis = relaxation.Lp.Save();
            if (Solve(toBeat))
            {
                best = relaxation.Objective;
                return true;
            }
            relaxation.Lp.Restore(basis);
        }
        Move(-1);
        return false;
    }

    // Whether a plant runs is left to the relaxation, and rounded up.
    private bool Solve(double cutoff)
    {
        relaxation.Widen();
        if (
            !orders.All(order => relaxation.Narrow(new(order, plants[order], plants[order])))
            || relaxation.Solve(cutoff) != LpStatus.Solved
        )
            return false;
        var slope = orders.Aggregate(new Sum(), (sum, order) => sum.Plus(order, relaxation.ReducedCosts[order]));
        floors.Add(slope.Plus(Sum.Fixed(relaxation.Objective - slope.ValueAt(plants))));
        var running = relaxation
            .Model.Integers.Except(orders)
            .Where(column => relaxation.Model.Columns[column].Decision != Decision.Added)
            .Select(column =>
                (Column: column, Whole: Math.Ceiling(relaxation.Values[column] - Tolerance.Integrality) + 0.0)
            )
            .ToList();
        return relaxation.Objective < cutoff
            && running.TrueForAll(plant => relaxation.Narrow(new(plant.Column, plant.Whole, plant.Whole)))
            && (running.Count == 0 || relaxation.Solve(cutoff) == LpStatus.Solved)
            && relaxation.Objective < cutoff;
    }
}
