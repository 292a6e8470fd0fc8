using System.Diagnostics;
using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Plans.Auditing;
using BiofuelPlanner.Core.Scenarios;

namespace BiofuelPlanner.Core.Solving;

/// <summary>From a scenario to an audited plan.</summary>
public static class Planner
{
    /// <summary>Searches until the gap is proven, the time is up or <paramref name="stop"/> asks; a stopped search keeps its best plan.</summary>
    public static SolveResult Solve(Scenario scenario, SolveOptions? options = null, SolveWatcher? watcher = null, CancellationToken stop = default)
    {
        options ??= new SolveOptions();
        var clock = Stopwatch.StartNew();
        void Report(SolveStage stage, PlanningModel? model = null, Solution? found = null) =>
            watcher?.OnProgress?.Invoke(new SolveProgress(stage, clock.Elapsed.TotalSeconds, InOwnSense(model, found?.Cost), InOwnSense(model, found?.Bound)));

        var known = options is { Plain: false, Earlier: { } earlier } ? new Footprint(scenario, earlier) : null;
        var isFitted = false;
        (PlanningModel Model, Solution Found) Attempt(ModelOptions form)
        {
            var (model, isNarrow) = (new PlanningModel(scenario, form), form.Within is not null);
            if (!isFitted) Report(SolveStage.Searching);
            double[]? told = null;
            void Watch(Solution found)
            {
                if (isNarrow) found = found with { Bound = null };
                Report(SolveStage.Searching, model, found);
                if (found.Values != told) watcher?.OnBetterPlan?.Invoke(Result(model, found with { Status = SolveStatus.Feasible }, clock.Elapsed.TotalSeconds));
                told = found.Values;
            }
            var how = options with { TimeLimit = options.TimeLimit - clock.Elapsed.TotalSeconds, Method = isNarrow ? Method.Warm : options.Method };
            var start = !isNarrow && (options.Start ?? (isFitted ? null : known?.Plan.Builds)) is { } builds ? model.CountsIn(builds) : null;
            var found = Solver.Solve(model.Linear, how, start, watcher is null ? null : Watch, known is null ? null : PlanValues.Of(model, known), stop);
            if (isNarrow && found.Values is not null) Watch(found);
            return (model, found);
        }

        var form = new ModelOptions { Plain = options.Plain, Banded = !options.Plain, Committed = options.Committed };
        Report(SolveStage.Building);
        if (known is not null && Attempt(form with { Within = known }) is (var narrow, { Values: { } fitted }))
            (known, isFitted) = (new Footprint(scenario, new PlanReader(narrow, fitted).Read()), true);
        var (model, found) = Headroom.Settle(form, Attempt, stop);
        if (found.Values is not null) Report(SolveStage.Auditing, model, found);
        return Result(model, found, 0) with { Seconds = clock.Elapsed.TotalSeconds };
    }

    /// <summary>
    /// Reads and audits the plan in a solution's values, which are those of the model's own columns.
    /// Unused plants are trimmed away unless <paramref name="asItIs"/>, for builds that other futures share.
    /// </summary>
    internal static SolveResult Result(PlanningModel model, Solution found, double seconds, bool asItIs = false)
    {
        var linear = model.Linear;
        var result = new SolveResult
        {
            Status = found.Status,
            Bound = InOwnSense(model, found.Bound),
            Seconds = seconds,
            Rows = linear.Rows.Count + linear.Bands.Sum(band => 2 * band.Count),
            Columns = linear.Columns.Count,
            Integers = linear.Integers,
        };
        if (found.Values is null) return result;
        var values = found.Values[..linear.Columns.Count];
        if (!asItIs) Trimming.Apply(model, values);
        var (plan, cost) = (new PlanReader(model, values).Read(), linear.CostAt(values));
        return result with
        {
            Objective = model.InOwnSense(cost),
            Bound = InOwnSense(model, found.Bound is { } bound ? (bound == found.Cost ? cost : Math.Min(bound, cost)) : null),
            Plan = plan,
            Audit = Audit.Check(model.Scenario, plan, model.InOwnSense(cost)),
        };
    }

    private static double? InOwnSense(PlanningModel? model, double? netCost) => netCost is { } cost ? model?.InOwnSense(cost) : null;
}
