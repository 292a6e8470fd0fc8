using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Rules;
using BiofuelPlanner.Core.Plans;
using BiofuelPlanner.Core.Scenarios;

namespace BiofuelPlanner.Core.Solving;

/// <summary>A solution, with the model whose columns it gives values.</summary>
internal sealed record Solved(PlanningModel Model, Solution Found);

/// <summary>
/// Solves a scenario of many regions without building a leg for every pair. Each round searches a <see cref="Shortlist"/>
/// of legs, with a <see cref="Hub"/> for the rest, so its bound holds for all legs. Goods that a solution sends through a
/// hub are put on real legs, and if that leaves the gap open the next round has more legs for those products.
/// </summary>
internal sealed class LegGeneration(Scenario scenario, ModelOptions form, SolveRequest request)
{
    /// <summary>A model with fewer variables than this is built whole.</summary>
    private const int ManyVariables = 1_000_000;

    /// <summary>Enough for most plans by county, so that one round does. Fewer legs barely speed the search, which prices them in anyway.</summary>
    private const int FirstNearest = 128;

    /// <summary>A solution that is further than this from its bound says little of which legs a good plan needs.</summary>
    private const double RoughGap = 0.05;

    private double bound = double.NegativeInfinity;
    private Method? provedBy;

    /// <summary>The best plan that has been shown, which a search that is cut short must not fall behind.</summary>
    private Solved? shown;

    /// <summary>Is told of the best plan and bound so far.</summary>
    public Action<Solved>? Watch { get; init; }

    /// <summary>The legs to start with; null for all of them.</summary>
    public static Shortlist? ShortlistFor(Scenario scenario, SolveOptions options) =>
        options.Nearest is { } nearest ? Shortlist.First(scenario, nearest)
        : !options.Plain && ModelSize.Estimate(scenario) > ManyVariables ? Shortlist.First(scenario, FirstNearest)
        : null;

    /// <param name="known">A plan to beat, if it fits.</param>
    /// <param name="start">Plants to try first.</param>
    public Solved Solve(PlanAmounts? known, IReadOnlyList<BuildRow>? start)
    {
        var (shortlist, best, isFirst) = (form.Shortlist!, (Solved?)null, true);
        while (true)
        {
            // The last round's model would otherwise lie in memory beside the larger one.
            if (!isFirst)
                GC.Collect();
            var model = new PlanningModel(scenario, form with { Shortlist = shortlist.WithLegsOf(known) });
            var (found, wasCutShort) = Round(model, isFirst ? known : null, start);
            if (
                found.Status == SolveStatus.Infeasible
                || (found.Status == SolveStatus.Unbounded && model.Hubs.Count == 0)
            )
                return new Solved(model, found);

            var used = model.Hubs.FindAll(hub =>
                found.Values is { } values ? hub.IsUsedIn(values) : found.Status == SolveStatus.Unbounded
            );
            best = Cheaper(OnRealLegs(model, found), request.IsOver || wasCutShort ? Cheaper(best, shown) : best);
            var standing = Standing(model, found, best);
            if (standing.Found.Status == SolveStatus.Optimal || request.IsOver || (used.Count == 0 && !wasCutShort))
                return standing;
            shortlist = shortlist.Widened(
                (used.Count > 0 ? used : model.Hubs).Select(hub => hub.Product),
                request.Options.Nearest ?? FirstNearest
            );
            if (best is not null)
                known = new PlanAmounts(scenario, new PlanReader(best.Model, best.Found.Values!).Read());

            // Given as a start, and not as a plan to beat, the plants get the best flows on the new legs.
            (start, isFirst) = (known?.Plan.Builds ?? start, false);
        }
    }

    private static Solved? Cheaper(Solved? one, Solved? other) =>
        one is null || other?.Found.Cost < one.Found.Cost ? other : one;

    /// <summary>
    /// Searches one model. Unless the solve must be repeatable, that is cut short once an earlier round's bound proves a plan,
    /// or the hubs hide twice the cost that the search has left to settle. Any sooner, and its next plan often needs no hub.
    /// </summary>
    private (Solution Found, bool WasCutShort) Round(
        PlanningModel model,
        PlanAmounts? known,
        IReadOnlyList<BuildRow>? start
    )
    {
        using var cutShort = CancellationTokenSource.CreateLinkedTokenSource(request.Stop);
        var (seen, hidden) = ((double[]?)null, 0.0);
        void Follow(Solution found)
        {
            if (found.Values != seen)
            {
                var real = OnRealLegs(model, found);
                (seen, hidden, shown) = (found.Values, real?.Found.Cost - found.Cost ?? 0, Cheaper(shown, real));
            }
            var standing = Standing(model, found, shown);
            Watch?.Invoke(standing);
            var open = found.Cost - found.Bound;
            var isDone =
                standing.Found.Status == SolveStatus.Optimal
                || (hidden > 2 * open && open < RoughGap * Math.Abs(found.Cost ?? 0));
            if (isDone && request.Options is not { Threads: 1, TimeLimit: null })
                cutShort.Cancel();
        }
        var found = Solver.Solve(
            model.Linear,
            request.Options with
            {
                TimeLimit = request.SecondsLeft,
            },
            start is null ? null : model.CountsIn(start),
            Follow,
            known is null ? null : PlanValues.Of(model, known),
            cutShort.Token
        );
        return (found, cutShort.IsCancellationRequested);
    }

    /// <summary>A plan, with the best bound of this round and those before it.</summary>
    private Solved Standing(PlanningModel model, Solution found, Solved? plan)
    {
        if (found.Bound > bound)
            (bound, provedBy) = (found.Bound.Value, found.ProvedBy);
        var standing =
            plan?.Found.Values == found.Values && found.Status == SolveStatus.Optimal
                ? found
                : (plan?.Found ?? new Solution(SolveStatus.NoPlan)).WithBound(bound, request.Options.Gap) with
                {
                    ProvedBy = provedBy,
                };
        return new Solved(plan?.Model ?? model, standing);
    }

    /// <summary>A solution as a plan of the scenario; null if there is none, or if its real legs break a rule such as a cap on CO2.</summary>
    private Solved? OnRealLegs(PlanningModel model, Solution found)
    {
        if (found.Values is not { } values)
            return null;
        if (!model.Hubs.Exists(hub => hub.IsUsedIn(values)))
            return new Solved(model, found);

        var plan = new PlanAmounts(scenario, new PlanReader(model, values).Read());
        var own = new Shortlist(new int[scenario.Products.Count]) { HasHubs = false }.WithLegsOf(plan);
        var real = new PlanningModel(scenario, form with { Shortlist = own });
        return Solver.Checked(real.Linear, PlanValues.Of(real, plan)) is { } exact ? new Solved(real, exact) : null;
    }
}
