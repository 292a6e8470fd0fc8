using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Scenarios;
using BiofuelPlanner.Core.Solving;
using BiofuelPlanner.Core.Solving.FirstOrder;
using BiofuelPlanner.Core.Solving.Search;
using BiofuelPlanner.Core.Tests.Properties;
using BiofuelPlanner.Tests.Support;

namespace BiofuelPlanner.Core.Tests.Solving;

/// <summary>The forms in which the search holds a model must say what the model says.</summary>
[Trait("Speed", "Slow")]
public class ModelPartsTests
{
    [Theory]
    [InlineData(0, 0, 0, 0)]
    [InlineData(0, 3, 0, 3)]
    [InlineData(2, 5, 1, 0)]
    [InlineData(1, 4, 1, 2 - 1)]
    [InlineData(0, 9, 1, (2 - 0) + (9 - 5))]
    public void A_band_is_broken_exactly_when_its_rows_are(
        double first,
        double second,
        double setting,
        double violation
    )
    {
        var band = new Band(default, Switch: 2, First: 0, Count: 2, Least: 2, Most: 5);
        double[] values = [first, second, setting];

        Assert.Equal(violation, band.Violation(values, setting, 1e-9, 1e-9));
        Assert.Equal(violation == 0, band.Rows().All(row => row.HoldsAt(values, 1e-9, 1e-9)));
    }

    [Fact]
    public void Years_share_the_slack_of_a_row_that_spans_them_and_plants_stay_as_they_are()
    {
        var model = new LinearModel();
        var plant = model.Add(Decision.Built, default(Key) with { Year = 0 }, whole: true);
        var (early, late) = (
            model.Add(Decision.Shipped, default(Key) with { Year = 0 }),
            model.Add(Decision.Shipped, default(Key) with { Year = 1 })
        );
        model.Require(Rule.Added, default, Sum.Of(early).Plus(late).Plus(plant, 10) <= 100);
        model.Require(Rule.Added, default, Sum.Of(late) <= Sum.Of(plant, 30));

        var parts = YearParts.Of(model, [2, 15, 25]);

        // The first row has 100 − 15 − 25 − 2 × 10 = 40 to spare.
        Assert.Equal(
            [
                [early],
                [late],
            ],
            parts.Select(part => part.Columns)
        );
        Assert.Equal(
            [
                [15 + 20],
                [25 + 20, 2 * 30],
            ],
            parts.Select(part => part.Model.Rows.Select(row => row.Upper).ToList())
        );
    }

    [Fact]
    public void The_ceilings_taken_from_balances_keep_a_best_plan() => Property.Holds(40, tables =>
        {
            if (Property.Solve(tables).Objective is null)
                return null;
            var model = new PlanningModel(Scenario.From(tables)).Linear;
            var (capped, ceilings) = (model.Copy(), BalanceCeilings.Of(new SearchModel(model)));
            foreach (var (at, column) in model.Columns.Index())
                capped.Columns[at] = column with
                {
                    Upper = Math.Min(column.Upper, Math.Max(column.Lower, ceilings[at] * (1 + 1e-9))),
                };
            var (free, held) = (Best(model), Best(capped));
            return Math.Abs(held - free) <= 1e-6 * (1 + Math.Abs(free)) ? null : $"{held} against {free}.";
        });

    [Fact]
    public void A_dive_builds_the_plant_of_which_a_small_market_needs_a_hundred_millionth()
    {
        var tables = Given.Tables(
            """
            regions: region | Mainland | Island
            products: product | seed | fuel
            supply: product,region,max,price | seed,Mainland,1000000000,1 | seed,Island,10,1
            demand: product,region,quantity | fuel,Mainland,1000000000 | fuel,Island,10
            technologies: technology | mill
            recipes: technology,product,amount | mill,seed,-1 | mill,fuel,1
            sizes: technology,size,min_capacity,max_capacity,build_cost | mill,any,0,1000000000,1000
            sites: technology,region,max_plants | mill,Mainland,1 | mill,Island,1
            """
        );
        var model = new SearchModel(new PlanningModel(Scenario.From(tables)).Linear);
        using var relaxation = new Relaxation(
            model,
            new Scoreboard(model.Original, new Scaling(model.Original), gap: 0, () => false)
        );

        new Diving(relaxation).Dive(share: 1);

        Assert.NotNull(relaxation.Board.Best);
        Assert.Equal(
            [1.0, 1.0],
            model
                .Integers.Where(column => model.Columns[column].Decision == Decision.Built)
                .Select(column => relaxation.Board.Best.Values[column])
        );
    }

    private static double Best(LinearModel model) =>
        Solver.Solve(model, Property.Exact with { Plain = true }).Cost ?? double.PositiveInfinity;
}
