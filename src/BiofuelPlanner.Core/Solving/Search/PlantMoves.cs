using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Scenarios;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>
/// Improves a choice of plants one step at a time: a plant is dropped, resized, or ordered a year sooner or later,
/// and the step is kept if the relaxation with those plants costs less. It proves nothing.
/// </summary>
/// <param name="relaxation">Solved, with whole plants.</param>
/// <param name="wanted">For each column, how much of it the relaxation of the whole model has.</param>
/// <param name="improved">Called after each gain, while the relaxation holds it.</param>
/// <param name="between">Called before each step.</param>
internal sealed class PlantMoves(Relaxation relaxation, double[] wanted, Action improved, Action between)
{
    private const int None = -1;

    private readonly Dictionary<int, double> plants = relaxation
        .Model.Integers.Where(column =>
            relaxation.Model.Columns[column] is { Decision: Decision.Built, Key.Subject: Site }
        )
        .ToDictionary(column => column, column => Math.Round(relaxation.Values[column]));

    private double best = relaxation.Objective;

    /// <summary>Tries each step for each plant, and leaves the relaxation solved with the best plants; false if it was stopped.</summary>
    public bool Run()
    {
        TryEach(_ => [None]);
        TryEach(AtSameSite);
        return Solve(double.PositiveInfinity);
    }

    // The plants that the relaxation wanted least, for their cost, go first. One that costs next to nothing is left alone.
    private void TryEach(Func<int, IEnumerable<int>> targets)
    {
        var (costs, trifle) = (relaxation.Model.Costs, 1e-3 * relaxation.Board.Gap * Math.Abs(best));
        var built = plants.Keys.Where(column => plants[column] > 0 && costs[column] > trifle);
        foreach (var from in built.OrderByDescending(at => costs[at] * (plants[at] - wanted[at])).ToList())
        {
            if (targets(from).ToList().Exists(to => Try(from, to)))
                improved();
        }
    }

    private IEnumerable<int> AtSameSite(int from) =>
        plants.Keys.Where(to =>
            to != from
            && KeyOf(to).Subject == KeyOf(from).Subject
            && Math.Abs(KeyOf(to).Year - KeyOf(from).Year) == (KeyOf(to).Detail == KeyOf(from).Detail ? 1 : 0)
        );

    private Key KeyOf(int column) => relaxation.Model.Columns[column].Key;

    /// <summary>Takes a plant from one order and gives it to another, or to <see cref="None"/>.</summary>
    private bool Try(int from, int to)
    {
        between();
        if (relaxation.Board.IsOver)
            return false;
        void Move(int count)
        {
            plants[from] -= count;
            if (to != None)
                plants[to] += count;
        }
        var basis = relaxation.Lp.Save();
        Move(1);
        var gains = Solve(best) && relaxation.Objective < best - (Tolerance.Gap * Math.Abs(best));
        if (gains)
            best = relaxation.Objective;
        else
        {
            Move(-1);
            relaxation.Lp.Restore(basis);
        }
        return gains;
    }

    // Whether a plant runs is left to the relaxation, and rounded up.
    private bool Solve(double cutoff)
    {
        relaxation.Widen();
        if (
            !plants.All(order => relaxation.Narrow(new(order.Key, order.Value, order.Value)))
            || relaxation.Solve(cutoff) != LpStatus.Solved
            || relaxation.Objective >= cutoff
        )
            return false;
        var running = relaxation
            .Model.Integers.Where(column =>
                !plants.ContainsKey(column) && relaxation.Model.Columns[column].Decision != Decision.Added
            )
            .Select(column =>
                (Column: column, Whole: Math.Ceiling(relaxation.Values[column] - Tolerance.Integrality) + 0.0)
            )
            .ToList();
        return running.Count == 0
            || (
                running.TrueForAll(plant => relaxation.Narrow(new(plant.Column, plant.Whole, plant.Whole)))
                && relaxation.Solve(cutoff) == LpStatus.Solved
            );
    }
}
