using BiofuelPlanner.Core.Solving.Search;
using BiofuelPlanner.Core.Tables;
using BiofuelPlanner.Tests.Support;

namespace BiofuelPlanner.Core.Tests.Solving;

public class PlantMovesTests
{
    /// <summary>Ten tonnes of fuel are needed in the third year alone, when money counts for a quarter. Only plants cost anything.</summary>
    private static readonly TableSet LateDemand = Given.Tables(
        """
        settings: setting,value | first_year,2030 | years,3 | discount_rate,100%
        regions: region,latitude,longitude | A,0,0 | B,0,1
        products: product | seed | fuel
        supply: product,region,price | seed,A,0 | seed,B,0
        demand: product,region,year,quantity | fuel,A,2030,0 | fuel,A,2031,0 | fuel,A,2032,10
        technologies: technology | mill
        recipes: technology,product,amount | mill,seed,-1 | mill,fuel,1
        sizes: technology,size,max_capacity,build_cost | mill,small,10,1000 | mill,large,40,1600
        sites: technology,region,max_plants | mill,A,1 | mill,B,1
        modes: mode,connects,cost_per_t_km | truck,all,0
        """
    );

    [Theory]
    [InlineData("small", 2, 1, 1000 / 4)]
    [InlineData("large", 2, 1, 1000 / 4)]
    [InlineData("small", 0, 1, 1000 / 2)]
    [InlineData("small", 0, 2, 1000 / 4)]
    [InlineData("large", 0, 3, 1000 / 4)]
    public void Each_pass_resizes_a_plant_or_puts_it_off_a_year(string size, int year, int passes, double cost)
    {
        using var relaxed = new Relaxed(LateDemand);
        var start = new double[relaxed.Linear.Columns.Count];
        start[relaxed.Order("A", size, year)] = 1;

        Assert.True(new PlantMoves(relaxed.Relaxation, () => { }).Run(start, wanted: start, passes));

        Assert.Equal(cost, relaxed.Cost(), 1e-6);
    }

    [Theory]
    [InlineData("A")]
    [InlineData("B")]
    public void Of_two_plants_where_one_will_do_the_one_that_the_relaxation_wanted_stays(string region)
    {
        using var relaxed = new Relaxed(LateDemand);
        var (start, wanted) = (new double[relaxed.Linear.Columns.Count], new double[relaxed.Linear.Columns.Count]);
        start[relaxed.Order("A", "small", 2)] = start[relaxed.Order("B", "small", 2)] = 1;
        wanted[relaxed.Order(region, "small", 2)] = 0.9;

        Assert.True(new PlantMoves(relaxed.Relaxation, () => { }).Run(start, wanted, passes: 1));

        var best = relaxed.Relaxation.Board.Standing();
        Assert.Equal(1000 / 4, best.Cost!.Value, 1e-6);
        Assert.Equal(1, best.Values![relaxed.Order(region, "small", 2)]);
    }

    [Fact]
    public void A_dive_from_a_branch_that_builds_too_much_is_mended()
    {
        using var relaxed = new Relaxed(LateDemand);
        var (tree, board) = (relaxed.Relaxation, relaxed.Relaxation.Board);
        tree.Narrow(new(relaxed.Order("A", "large", 2), 1, 1));
        Assert.Equal(1600 / 4, relaxed.Cost(), 1e-6);
        using var polishing = new Polishing(tree.Model, board);

        polishing.DiveFrom(tree);

        Assert.Equal(1000 / 4, board.Standing().Cost!.Value, 1e-6);
    }
}
