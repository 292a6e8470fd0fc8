using BiofuelPlanner.Core.Model.Linear;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>Branch, price and cut on a simplex relaxation, with dives to find plans early.</summary>
internal sealed class TreeSearch(SearchModel model, Scoreboard board, Action? ifWeak)
{
    /// <summary>This many nodes may close a narrow gap sooner than the rounding cuts could be found.</summary>
    private const int NodesBeforeCuts = 10;

    /// <summary>With a gap this many times the one asked for, the rounding cuts come before any branching.</summary>
    private const int WideGaps = 5;

    private const int MostCutRounds = 20;

    private readonly NodeQueue nodes = new(board, Method.Tree);
    private readonly Branching branching = new(model);
    private readonly CutPool pool = new();

    /// <summary>Searches until the gap is proven or about this many branches are explored.</summary>
    public void Run(int branches, IReadOnlyDictionary<int, double>? start)
    {
        Explore(branches, start);
        nodes.Abandon();
    }

    /// <summary>Explores the same tree from another thread.</summary>
    public void Help(int branches)
    {
        using var relaxation = new Relaxation(model, board) { Pool = pool };
        using var polishing = new Polishing(model, board);
        if (Strengthen(relaxation))
            new TreeWorker(relaxation, nodes, branching, polishing).Run(branches);
    }

    private void Explore(int branches, IReadOnlyDictionary<int, double>? start)
    {
        using var relaxation = new Relaxation(model, board) { Pool = pool };
        if (start is not null)
            new Diving(relaxation).From(start);
        if (!Solve(relaxation))
            return;
        if ((board.Best is null || ifWeak is not null) && !RoundsWell(relaxation))
            ifWeak?.Invoke();
        if (!Strengthen(relaxation))
            return;
        nodes.Add(new Branch(null, [], relaxation.Objective));
        AndReturn(relaxation, () => new Diving(relaxation).Dive(Diving.Careful));

        using var polishing = new Polishing(model, board);
        var worker = new TreeWorker(relaxation, nodes, branching, polishing);
        if (board.OpenShare <= WideGaps * board.Gap)
            worker.Run(NodesBeforeCuts);
        if (!board.IsOver && !nodes.IsEmpty && AddRoundingCuts(relaxation))
            AndReturn(relaxation, () => polishing.DiveFrom(relaxation));
        worker.Run(branches);
    }

    /// <summary>Judged by a quick dive, not by the best plan: that of an earlier run may be good however weak the relaxation is.</summary>
    private bool RoundsWell(Relaxation relaxation)
    {
        var bound = relaxation.Objective;
        return new Diving(relaxation, slack: Shape.WideGap).Dive(1) is { } reached
            && model.Original.CostAt(reached) is var cost
            && cost - bound <= Shape.WideGap * Math.Abs(cost);
    }

    private static void AndReturn(Relaxation relaxation, Action dive)
    {
        var vertex = relaxation.Lp.Mark();
        dive();
        relaxation.ReturnTo(vertex);
    }

    /// <summary>Solves the whole relaxation, and tells the scoreboard what that proves.</summary>
    private bool Solve(Relaxation relaxation)
    {
        var outcome = relaxation.Solve();
        if (outcome == LpStatus.Infeasible)
            board.Conclude(Verdict.Infeasible, Method.Tree);
        if (outcome is LpStatus.Unbounded or LpStatus.Failed && !board.IsOver)
            board.Conclude(Verdict.UnboundedIfFeasible, Method.Tree);
        if (outcome == LpStatus.Solved)
            board.Prove(relaxation.Objective, Method.Tree);
        return outcome == LpStatus.Solved;
    }

    /// <summary>Adds linking and lot-sizing cuts while they raise the bound.</summary>
    private bool Strengthen(Relaxation relaxation)
    {
        if (!Solve(relaxation))
            return false;
        for (var stalled = 0; stalled < 2; )
        {
            var before = relaxation.Objective;
            relaxation.Tidy(3);
            if (!relaxation.Cut())
                break;
            if (!Solve(relaxation))
                return false;
            stalled = relaxation.Objective - before < 2e-5 * Math.Abs(before) ? stalled + 1 : 0;
        }
        return true;
    }

    /// <summary>Goes back to the root, and adds rounding cuts while they raise its bound.</summary>
    private bool AddRoundingCuts(Relaxation relaxation)
    {
        relaxation.Widen();
        if (!Solve(relaxation))
            return false;
        var (rounding, found, first) = (new RoundingCuts(model, relaxation.Lp), new List<Row>(), relaxation.Objective);
        for (var (round, stalled) = (0, 0); round < MostCutRounds && stalled < 3; round++)
        {
            var (before, cuts) = (relaxation.Objective, rounding.AtRoot());
            found.AddRange(cuts);
            relaxation.Tidy(1);
            if (!(relaxation.Add(cuts) | relaxation.Cut()))
                break;
            if (!Solve(relaxation))
                return false;
            stalled = relaxation.Objective - before < 0.02 * (relaxation.Objective - first) ? stalled + 1 : 0;
        }
        pool.Cuts = [.. found.Intersect<Row>(relaxation.Cuts, ReferenceEqualityComparer.Instance)];
        return true;
    }
}
