using BiofuelPlanner.Core.Solving;
using BiofuelPlanner.Core.Solving.Search;
using BiofuelPlanner.Core.Tables;
using BiofuelPlanner.Core.Tests.Properties;
using BiofuelPlanner.Tests.Support;

namespace BiofuelPlanner.Core.Tests.Solving;

public class LotSizingCutsTests
{
    [Fact]
    public void A_site_cannot_grow_by_a_sliver_of_a_plant()
    {
        using var relaxed = new Relaxed(Growing("fuel,A,2030,10,1, | fuel,A,2031,12,1,", "mill,,"));
        var relaxation = relaxed.Relaxation;
        relaxation.Narrow(new(relaxed.Order("A", "any"), 1, 1));

        // The two more tonnes of the second year, when money counts for half, take a sixth of the largest plant that could be of use.
        Assert.Equal(100 + (10 * 10) + (((100.0 / 6) + (2 * 10)) / 2), relaxed.Cost(), 1e-6);
        Assert.True(relaxation.Add([.. relaxation.Model.LotSizing.Broken(relaxation.Values)]));
        Assert.Equal(100 + (12 * 10), relaxed.Cost(), 1e-6);
    }

    /// <summary>Demand rises and falls, part of it need not be met, and some plants wear out or may stand idle.</summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public void They_hold_for_the_best_plan_at_any_costs()
    {
        var cuts = 0;
        foreach (var seed in Property.Seeds(40))
        {
            var dice = new Random(seed);
            var demand = Enumerable
                .Range(0, 5)
                .Select(year =>
                    $"fuel,A,{2030 + year},{dice.Next(5, 15) + (3 * year)},{dice.Next(0, 11) * 10}%,{dice.Next(60)}"
                );
            var technology = $"mill,{(seed % 3 == 0 ? "3" : "")},{(seed % 4 == 0 ? "yes" : "")}";
            using var relaxed = new Relaxed(Growing(string.Join(" | ", demand), technology));
            var found = new List<Core.Model.Linear.Row>();
            for (var round = 0; round < 6 && double.IsFinite(relaxed.Cost()); round++)
            {
                found.AddRange(relaxed.Relaxation.Model.LotSizing.Broken(relaxed.Relaxation.Values));
                relaxed.Relaxation.Cut();
            }
            for (var draw = 0; draw < 4; draw++)
            {
                var other = relaxed.Linear.Copy();
                for (var at = 0; at < other.Columns.Count; at++)
                    other.Columns[at] = other.Columns[at] with { Cost = other.Columns[at].Cost * dice.Next(5) };
                var plan = relaxed.Scaling.Reduce(Solver.Solve(other, Property.Exact with { Plain = true }).Values!);
                Assert.All(found, cut => Assert.True(cut.HoldsAt(plan, 1e-6, 1e-6), $"Seed {seed}"));
            }
            cuts += found.Count;
        }
        Assert.NotEqual(0, cuts);
    }

    private static TableSet Growing(string demand, string technology) =>
        Given.Tables(
            $"""
            settings: setting,value | first_year,2030 | years,{demand.Split('|').Length} | discount_rate,100%
            regions: region | A
            products: product | seed | fuel
            supply: product,region,price | seed,A,0
            demand: product,region,year,quantity,required_share,price | {demand}
            technologies: technology,lifetime_years,can_idle | {technology}
            recipes: technology,product,amount | mill,seed,-1 | mill,fuel,1
            sizes: technology,size,min_capacity,max_capacity,build_cost,build_cost_per_unit | mill,any,0,1000,100,10
            sites: technology,region | mill,A
            """
        );
}
