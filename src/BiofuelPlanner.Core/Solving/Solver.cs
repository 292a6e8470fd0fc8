using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Solving.Engines;
using BiofuelPlanner.Core.Solving.Proofs;

namespace BiofuelPlanner.Core.Solving;

/// <summary>Solves any <see cref="LinearModel"/>.</summary>
internal static class Solver
{
    /// <param name="model">What to minimise.</param>
    /// <param name="options">Its gap, time limit, solver, threads and plainness are used.</param>
    /// <param name="start">Values of some whole-number columns, tried first.</param>
    /// <param name="watch">Called on this thread, with a new array of values only when there is a better solution.</param>
    /// <param name="known">Values of all columns, which are the first solution if they keep the rows.</param>
    /// <param name="stop">Ends the search, which keeps its best solution.</param>
    public static Solution Solve(
        LinearModel model,
        SolveOptions options,
        IReadOnlyDictionary<int, double>? start = null,
        Action<Solution>? watch = null,
        double[]? known = null,
        CancellationToken stop = default
    )
    {
        var request = new SolveRequest(options, stop)
        {
            Start = start,
            Watch = watch,
            Known = known,
        };
        return model.HasBigM && !model.IsPlainlyInfeasible
            ? new BigMSearch(request).Solve(model)
            : Search(model, request);
    }

    /// <summary>Solves a model with its rows as they are written.</summary>
    public static Solution Search(LinearModel model, SolveRequest request)
    {
        if (model.IsPlainlyInfeasible)
            return new Solution(SolveStatus.Infeasible);
        if (model.Columns.Count == 0)
            return new Solution(SolveStatus.Optimal, [], model.Offset, model.Offset);

        var (options, watch) = (request.Options, request.Watch);
        var scaling = new Scaling(model);
        var board = new Scoreboard(scaling.Model, scaling, options.Gap, () => request.IsOver);
        if (request.Known is { } known && board.Checked(scaling.Reduce(known)) is { } fitting)
            board.Offer(fitting);
        if (board.Best is not null)
            watch?.Invoke(board.Standing());

        var engines = new Strategy(board, options, request.Start).Threads();
        Action? report = watch is null ? null : () => watch(board.Standing());
        Race.Run(board, engines, patient: options.Solver == SolverKind.Scip, report);
        return board.Verdict switch
        {
            Verdict.Infeasible => new Solution(SolveStatus.Infeasible) { ProvedBy = board.ProvedBy },
            Verdict.UnboundedIfFeasible => UnboundedOrNot(model, request) with { ProvedBy = board.ProvedBy },
            _ => board.Standing(),
        };
    }

    /// <summary>Some values as a solution, if they keep every row.</summary>
    public static Solution? Checked(LinearModel model, double[] values)
    {
        var scaling = new Scaling(model);
        var board = new Scoreboard(scaling.Model, scaling, gap: 0, shouldStop: () => false);
        return board.Checked(scaling.Reduce(values)) is { } exact && board.Offer(exact) ? board.Standing() : null;
    }

    /// <summary>Solves with whole numbers relaxed, so fix them first. Null if there is no best solution, or on a stop.</summary>
    public static Margins? SolveLinear(LinearModel model, CancellationToken stop = default)
    {
        var written = model;
        if (model.HasBigM)
            model = model.Rewrite(
                (row, _) => row.IsWaived(written) ? row with { Upper = double.PositiveInfinity } : row
            );
        var scaling = new Scaling(model = model.WithoutBands());
        using var highs = new Highs(() => stop.IsCancellationRequested);
        highs.Pass(scaling.Model, whole: false);
        if (highs.Run() != HighsStatus.Optimal)
            return null;
        var values = new double[model.Columns.Count];
        var reducedCosts = new double[model.Columns.Count];
        var duals = new double[model.Rows.Count];
        Highs.Check(HighsApi.Highs_getSolution(highs.Handle, values, reducedCosts, default, duals));
        return new Margins(
            scaling.Restore(values),
            highs.Objective * scaling.Money,
            [.. duals.Select((dual, row) => dual * scaling.Money / scaling.UnitOf(model.Rows[row]))],
            [.. reducedCosts.Select((cost, column) => cost * scaling.Money / scaling.UnitOf(column))]
        );
    }

    private static Solution UnboundedOrNot(LinearModel model, SolveRequest request)
    {
        var any = model.Copy();
        any.Minimise(new Sum());
        var found = Search(any, request with { Options = request.Options with { Method = null }, Watch = null });
        return new Solution(found.Values is null ? found.Status : SolveStatus.Unbounded);
    }
}
