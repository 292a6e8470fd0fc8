using System.Diagnostics;
using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Scenarios;

namespace BiofuelPlanner.Core.Solving;

/// <summary>The stages of one <see cref="Planner.Solve"/>, on one clock: building, searching and auditing.</summary>
internal sealed class PlanningRun(
    Scenario scenario,
    SolveOptions options,
    SolveWatcher? watcher,
    CancellationToken stop
)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double[]? told;

    private double Seconds => clock.Elapsed.TotalSeconds;

    private SolveOptions Remaining => options with { TimeLimit = options.TimeLimit - Seconds };

    public SolveResult Solve()
    {
        var form = new ModelOptions
        {
            Plain = options.Plain,
            Banded = !options.Plain,
            Committed = options.Committed,
            Shortlist = LegGeneration.ShortlistFor(scenario, options),
        };
        Report(SolveStage.Building);
        var earlier = options is { Plain: false, Earlier: { } plan } ? new PlanAmounts(scenario, plan) : null;
        var (model, found) = Search(form, earlier);
        if (found.Values is not null)
            Report(SolveStage.Auditing, model, found);
        return Planner.Result(model, found, 0) with { Seconds = Seconds };
    }

    private Solved Search(ModelOptions form, PlanAmounts? earlier)
    {
        var start = options.Start ?? earlier?.Plan.Builds;
        var model = form.Shortlist is null ? new PlanningModel(scenario, form) : null;
        Report(SolveStage.Searching);
        if (model is null)
            return new LegGeneration(scenario, form, new SolveRequest(Remaining, stop)) { Watch = Watch }.Solve(
                earlier,
                start
            );
        var found = Solver.Solve(
            model.Linear,
            Remaining,
            start is null ? null : model.CountsIn(start),
            watcher is null ? null : found => Watch(new Solved(model, found)),
            earlier is null ? null : PlanValues.Of(model, earlier),
            stop
        );
        return new Solved(model, found);
    }

    /// <summary>Passes progress, and each new plan once, to the watcher if there is one.</summary>
    private void Watch(Solved solved)
    {
        var (model, found) = solved;
        Report(SolveStage.Searching, model, found);
        if (found.Values != told)
            watcher?.OnBetterPlan?.Invoke(Planner.Result(model, found with { Status = SolveStatus.Feasible }, Seconds));
        told = found.Values;
    }

    private void Report(SolveStage stage, PlanningModel? model = null, Solution? found = null) =>
        watcher?.OnProgress?.Invoke(
            new SolveProgress(stage, Seconds, model?.InOwnSense(found?.Cost), model?.InOwnSense(found?.Bound))
        );
}
