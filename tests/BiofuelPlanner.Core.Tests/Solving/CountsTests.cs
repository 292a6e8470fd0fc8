using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Scenarios;
using BiofuelPlanner.Core.Solving;
using BiofuelPlanner.Core.Solving.Search;
using BiofuelPlanner.Core.Tests.Properties;
using BiofuelPlanner.Tests.Support;

namespace BiofuelPlanner.Core.Tests.Solving;

public class CountsTests
{
    /// <summary>Plants of 10 for needs of 12 and 23: two by the first year and three by the second, where fractions give 1.2 and 2.3.</summary>
    [Theory]
    [InlineData("", 3)]
    [InlineData("1", 2 + 3)]
    public void The_first_order_bound_counts_the_whole_plants_that_each_year_needs(string lifetime, int plants)
    {
        var tables = Given.Tables(
            $"""
            settings: setting,value | first_year,2030 | years,2 | discount_rate,0
            regions: region,latitude,longitude | A,0,0 | B,0,1
            products: product | seed | fuel
            supply: product,region,price | seed,A,0 | seed,B,0
            demand: product,region,year,quantity | fuel,A,2030,12 | fuel,A,2031,23
            technologies: technology,lifetime_years | plant,{lifetime}
            recipes: technology,product,amount | plant,seed,-1 | plant,fuel,1
            sizes: technology,size,max_capacity,build_cost | plant,one,10,100
            sites: technology,region,max_plants | plant,A,5 | plant,B,5
            modes: mode,connects | road,all
            """
        );

        var covers = Counts.Covers(new SearchModel(new PlanningModel(Scenario.From(tables)).Linear));
        var found = Property.Solve(tables, Property.Exact with { Method = Method.FirstOrder });

        Assert.Equal([2, 3], covers.Select(cover => cover.Lower));
        Assert.InRange(found.Bound!.Value, 0.99 * 100 * plants, 100 * plants);
    }
}
