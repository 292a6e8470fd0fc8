using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Plans;
using BiofuelPlanner.Core.Scenarios;
using BiofuelPlanner.Core.Scenarios.WhatIfs;
using BiofuelPlanner.Core.Solving;
using BiofuelPlanner.Core.Solving.Lagrangian;
using BiofuelPlanner.Core.Solving.Search;
using BiofuelPlanner.Core.Tables;
using BiofuelPlanner.Core.Tests.Properties;
using BiofuelPlanner.Tests.Support;

namespace BiofuelPlanner.Core.Tests.Solving;

[Trait("Speed", "Slow")]
public class SearchTests
{
    private static readonly Scenario Hard = Scenario.From(NationalCase.Make(30, years: 4));

    /// <summary>It does not branch, so it need not close the gap.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_first_order_method_never_proves_more_than_the_plain_optimum(int threads)
    {
        var (bounds, plans) = (0, 0);
        Property.Holds(6, tables =>
        {
            var plain = Property.SolvePlain(tables);
            var ours = Property.Solve(tables, Property.Exact with { Method = Method.FirstOrder, Threads = threads });
            bounds += ours is { Bound: not null, ProvedBy: Method.FirstOrder } ? 1 : 0;
            plans += ours.Plan is null ? 0 : 1;
            var sense = Scenario.From(tables).Settings.Objective == Objective.MaxNpv ? -1 : 1;
            return plain.Plan is null ? (ours.Plan is null ? null : "It has a plan.")
                : ours.Status is SolveStatus.Infeasible or SolveStatus.Unbounded ? $"It ends as {ours.Status}."
                : sense * (ours.Bound - plain.Objective) > Property.Slack(plain)
                    ? $"{ours.Bound} passes {plain.Objective}."
                : ours.Audit is { Passed: false } ? "It fails the audit."
                : null;
        });
        Assert.True(bounds > 0 && plans > 0, $"Only {bounds} bounds and {plans} plans.");
    }

    [Fact]
    public void The_search_by_sites_agrees_with_the_plain_model_on_random_chains()
    {
        var fitting = 0;
        foreach (var seed in Property.Seeds(12))
        {
            var tables = RandomChain(new Random(new Random(seed).Next()))
                .InOtherUnits(seed % 2 == 0 ? 5000 : 1, seed % 3 == 0 ? 4000 : 1);
            var fits = SiteModel.Of(new SearchModel(new PlanningModel(Scenario.From(tables)).Linear)) is not null;
            var fault = Fault(tables, Method.Tree) ?? (fits ? Fault(tables, Method.Lagrangian) : null);
            Assert.True(fault is null, $"Seed {seed}: {fault}");
            fitting += fits ? 1 : 0;
        }
        Assert.True(fitting >= 3, $"Only {fitting} chains fall apart by site.");
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(2, 0.02)]
    public void The_search_by_sites_agrees_with_the_plain_model_on_like_plants(int threads, double gap)
    {
        foreach (var seed in Property.Seeds(4))
        {
            var fault = Fault(LikePlants(new Random(seed)), Method.Lagrangian, threads, gap);
            Assert.True(fault is null, $"Seed {seed}: {fault}");
        }
    }

    [Fact]
    public void A_search_from_an_earlier_plan_agrees_with_the_plain_model_on_random_chains()
    {
        foreach (var seed in Property.Seeds(6))
        {
            var tables = seed % 3 == 0 ? LikePlants(new Random(seed)) : RandomChain(new Random(seed));
            var edited = WhatIf.Apply(tables, [Change.Scale("demand", "quantity", seed % 2 == 0 ? 1.3 : 0.6)]);
            var fault = Fault(edited, method: null, earlier: Property.Solve(tables).Plan);
            Assert.True(fault is null, $"Seed {seed}: {fault}");
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_stopped_search_keeps_its_best_plan_and_its_true_gap(bool plain)
    {
        using var stop = new CancellationTokenSource();
        SolveResult? first = null;
        var watcher = new SolveWatcher(OnBetterPlan: plan =>
        {
            first ??= plan;
            stop.Cancel();
        });

        var result = Planner.Solve(Hard, new SolveOptions { Gap = 0, Plain = plain }, watcher, stop.Token);

        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.True(first!.Audit!.Passed && result.Audit!.Passed);
        Assert.True(result.Objective <= first.Objective);
        Assert.True(result.Bound is null || result.Bound < result.Objective);
    }

    [Fact]
    public void A_weak_relaxation_of_many_flows_gets_its_bound_from_the_first_order_method()
    {
        var result = Property.Solve(NationalCase.Make(150, years: 6), new SolveOptions { Gap = 0.03, Threads = 1 });

        Assert.Equal((SolveStatus.Optimal, Method.FirstOrder), (result.Status, result.ProvedBy));
        Assert.True(result.Audit!.Passed);
    }

    [Fact]
    public void A_search_with_no_time_has_no_plan() =>
        Assert.Equal(SolveStatus.NoPlan, Planner.Solve(Hard, new SolveOptions { TimeLimit = 1e-9 }).Status);

    [Fact]
    public void One_thread_always_gives_the_same_plan()
    {
        var options = new SolveOptions { Gap = 0.02, Threads = 1 };
        Assert.Equal(Planner.Solve(Hard, options).Plan!.Flows, Planner.Solve(Hard, options).Plan!.Flows);
    }

    [Fact]
    public void An_earlier_plan_is_tried_first()
    {
        var good = Planner.Solve(Hard, new SolveOptions { Gap = 0.02, Threads = 1 });
        var first = Planner.Solve(
            Hard,
            new SolveOptions
            {
                Gap = 1e9,
                Threads = 1,
                Start = good.Plan!.Builds,
            }
        );
        Assert.Equal(good.Plan.Builds, first.Plan!.Builds);
    }

    [Fact]
    public void Duals_are_prices_in_the_models_own_units()
    {
        var model = new LinearModel();
        var (cheap, dear) = (
            model.Add(Decision.Added, default, 0, 3e6, cost: 2e5),
            model.Add(Decision.Added, default, cost: 7e5)
        );
        model.Require(Rule.Added, default, Sum.Of(cheap).Plus(dear) >= 5e6);

        var margins = Solver.SolveLinear(model)!;

        Assert.Equal((3e6 * 2e5) + (2e6 * 7e5), margins.Cost);
        Assert.Equal([7e5], margins.RowDuals);
        Assert.Equal([2e5 - 7e5, 0], margins.ReducedCosts);
    }

    private static string? Fault(TableSet tables, Method? method, int threads = 1, double gap = 0, Plan? earlier = null)
    {
        var (plain, bounds) = (Property.SolvePlain(tables), new List<double>());
        var scenario = Scenario.From(tables);
        var ours = Planner.Solve(
            scenario,
            Property.Exact with
            {
                Method = method,
                Threads = threads,
                Gap = gap,
                Earlier = earlier,
            },
            new SolveWatcher(progress => bounds.AddRange(progress.Bound is { } bound ? [bound] : []))
        );
        if (ours.Status != plain.Status)
            return $"{ours.Status} against {plain.Status}.";
        if (method is not null && ours.ProvedBy != method)
            return $"{ours.ProvedBy} gave the proof.";
        if (plain.Objective is not { } best)
            return null;
        var (slack, sense) = (
            1e-6 * (1 + plain.Plan!.Cash.Sum(row => Math.Abs(row.PresentValue))),
            scenario.Settings.Objective == Objective.MaxNpv ? -1 : 1
        );
        return Math.Abs(ours.Objective!.Value - best) > slack + (gap * Math.Abs(ours.Objective.Value))
                ? $"{ours.Objective} against {best}."
            : bounds.Exists(bound => sense * (bound - best) > slack) ? $"A bound passed the optimum {best}."
            : ours.Audit!.Violations.Select(finding => finding.Message.En).FirstOrDefault();
    }

    private static string Rows(int count, Func<int, string> row) =>
        string.Concat(Enumerable.Range(0, count).Select(at => $" | {row(at)}"));

    /// <summary>
    /// Like plants that pay their way, so that the relaxation builds a fractional number of them and the search splits
    /// on their total. Two small ones equal a large one.
    /// </summary>
    private static TableSet LikePlants(Random random) =>
        Given.Tables(
            $"""
            regions: region,latitude,longitude{Rows(16, at => $"R{at},{random.Next(12)},{random.Next(12)}")}
            products: product | seed | fuel
            supply: product,region,max,price{Rows(16, at => $"seed,R{at},{random.Next(20, 70)},{random.Next(10)}")}
            demand: product,region,quantity,required_share,price{Rows(16, at =>
                $"fuel,R{at},{random.Next(5, 30)},0.2,{random.Next(40, 70)}"
            )}
            technologies: technology,min_utilisation,max_plants | refinery,{(random.Next(3) == 0 ? "0.6" : "")},{(
                random.Next(2) == 0 ? "6" : ""
            )}
            recipes: technology,product,amount | refinery,seed,-2 | refinery,fuel,1
            sizes: technology,size,max_capacity,build_cost | refinery,small,30,{random.Next(
                350,
                500
            )} | refinery,large,60,{random.Next(600, 1000)}
            sites: technology,region,max_plants{Rows(9, at => $"refinery,R{at},{random.Next(1, 3)}")}
            modes: mode,connects,cost_per_t,cost_per_t_km | truck,all,1,0.02
            """
        );

    /// <summary>One year of fields, mills and refineries, with and without the rules that the search by sites must price.</summary>
    private static TableSet RandomChain(Random random)
    {
        string Maybe(string text) => random.Next(3) == 0 ? text : "";
        return Given.Tables(
            $"""
            regions: region,latitude,longitude{Rows(7, at => $"R{at},{random.Next(10)},{random.Next(10)}")}
            products: product | seed | oil | fuel
            land: region,area_ha{Rows(3, at => $"R{at},{random.Next(20, 60)}")}
            crops: crop,product,max_share | one,seed,0.7 | two,seed,0.7
            yields: crop,region,yield_per_ha,cost_per_ha{Rows(3, at =>
                $"one,R{at},2,{random.Next(40)} | two,R{at},3,{random.Next(60)}"
            )}
            supply: product,region,max,price{Rows(4, at =>
                $"seed,R{at + 2},{random.Next(30, 120)},{random.Next(30)}"
            )}{Maybe(" | oil,R1,20,90")}{Maybe(" | fuel,R3,,200")}
            demand: product,region,quantity,required_share,price{Rows(5, at =>
                $"fuel,R{at + 1},{random.Next(5, 30)},{Maybe("0.5")},{Maybe("150")}"
            )}{Maybe(" | oil,R0,15,0,80")}
            technologies: technology,min_utilisation,max_plants | mill,{Maybe("0.5")},{Maybe("3")} | refinery
            recipes: technology,product,amount | mill,seed,-2 | mill,oil,1 | refinery,oil,-1.1 | refinery,fuel,1
            sizes: technology,size,max_capacity,build_cost | mill,small,{random.Next(20, 40)},{random.Next(
                300,
                600
            )} | mill,large,70,{random.Next(600, 1000)} | refinery,one,{random.Next(30, 90)},500
            sites: technology,region,max_plants{Rows(4, at =>
                $"mill,R{at},{Maybe("1")} | refinery,R{at + 3},{random.Next(1, 3)}"
            )}
            plants: plant,technology,region,capacity{Maybe(" | old,mill,R1,12")}
            modes: mode,connects,cost_per_t,cost_per_t_km | truck,all,1,0.02 | rail,listed,1,0.005
            links: from,to,mode,max{Maybe(" | R0,R5,rail")}{Maybe(" | R2,R6,rail")}
            """
        );
    }
}
