using BiofuelPlanner.Core.Plans;
using BiofuelPlanner.Core.Scenarios;
using BiofuelPlanner.Core.Scenarios.WhatIfs;
using BiofuelPlanner.Core.Solving;
using BiofuelPlanner.Core.Tables;
using BiofuelPlanner.Core.Tests.Properties;
using BiofuelPlanner.Tests.Support;

namespace BiofuelPlanner.Core.Tests.Solving;

public class EarlierPlanTests
{
    /// <summary>One small plant at A meets the demand, for 100. Fuel from B and C pays 1 and 2 a tonne for transport.</summary>
    private static readonly TableSet Towns = Given.Tables(
        """
        regions: region,latitude,longitude | A,0,0 | B,0,1 | C,1,0
        products: product | seed | fuel
        supply: product,region,price | seed,A,0 | seed,B,0 | seed,C,0
        demand: product,region,quantity | fuel,A,10
        technologies: technology | plant
        recipes: technology,product,amount | plant,seed,-1 | plant,fuel,1
        sizes: technology,size,max_capacity,build_cost | plant,small,10,100 | plant,large,40,250
        sites: technology,region,max_plants | plant,A,1 | plant,B,1 | plant,C,1
        modes: mode,connects | road,listed
        links: from,to,mode,product,cost_per_unit | B,A,road,fuel,1 | C,A,road,fuel,2
        """
    );

    [Fact]
    public void Plants_that_no_longer_suffice_are_added_to_for_the_first_plan()
    {
        var atC = Property.Solve(Towns.With(Towns["sites"] with { Rows = [Towns["sites"].Rows[2]] })).Plan;

        var first = Property.Solve(
            WhatIf.Apply(Towns, [Change.Scale("demand", "quantity", 1.2)]),
            new SolveOptions
            {
                Gap = 1e9,
                Threads = 1,
                Earlier = atC,
            }
        );

        // The best plan has A and B. This one keeps C, which sends the 12 - 10 tonnes that A's plant cannot make.
        Assert.Equal(100 + 100 + (2 * 2), first.Objective!.Value, 1e-6);
        Assert.Equal(["A", "C"], first.Plan!.Builds.Select(build => build.Region));
    }

    [Fact]
    public void The_search_leaves_the_earlier_sites_and_nothing_is_proven_from_them()
    {
        var atC = Property.Solve(Towns.With(Towns["sites"] with { Rows = [Towns["sites"].Rows[2]] })).Plan;
        var cheapAtB = Towns.With(
            Given.Tables("supply: product,region,price | seed,A,5 | seed,B,0 | seed,C,0")["supply"]
        );
        var seen = new List<SolveProgress>();

        var result = Planner.Solve(
            Scenario.From(cheapAtB),
            Property.Exact with
            {
                Earlier = atC,
            },
            new SolveWatcher(seen.Add)
        );

        Assert.Equal(
            (100 + (10 * 2), null),
            seen.Where(progress => progress.Objective is not null)
                .Select(progress => (progress.Objective, progress.Bound))
                .First()
        );
        Assert.Equal((SolveStatus.Optimal, 100 + (10 * 1)), (result.Status, result.Objective));
        Assert.DoesNotContain(seen, progress => progress.Bound > result.Objective + 1e-6);
    }

    [Fact]
    public void An_earlier_plan_is_no_plan_for_a_scenario_that_has_none() =>
        Assert.Equal(
            SolveStatus.Infeasible,
            Property
                .Solve(
                    WhatIf.Apply(Towns, [Change.Set("demand", "quantity", "121")]),
                    Property.Exact with
                    {
                        Earlier = Property.Solve(Towns).Plan,
                    }
                )
                .Status
        );

    [Fact]
    public void Commitments_outweigh_an_earlier_plan()
    {
        var options = Property.Exact with { Earlier = Property.Solve(Towns).Plan };
        var kept = new Commitments([options.Earlier!.Builds[0] with { Region = "C" }]);

        Assert.Equal(100 + (10 * 2), Property.Solve(Towns, options with { Committed = kept }).Objective!.Value, 1e-6);
    }
}
