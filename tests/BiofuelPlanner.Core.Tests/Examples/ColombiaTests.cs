using BiofuelPlanner.Core.Plans;
using BiofuelPlanner.Core.Scenarios;

namespace BiofuelPlanner.Core.Tests.Examples;

public class ColombiaTests
{
    private static readonly Lazy<Plan> Solved = new(() =>
        Example.Named("colombia-palm-biodiesel").AuditedPlan(gap: 0.05)
    );

    [Fact]
    public void FruitAndOilOf2043FollowFromItsDemand()
    {
        // A plan may carry stock from 2042, which spares the oil and fruit that it was made from.
        var plan = Solved.Value;
        double Carried(string product) =>
            plan.Stocks.Where(row => row.Product == product && row.Year == 2042).Sum(row => row.Quantity);
        var oil = Carried("palm oil") + (Carried("biodiesel") / 0.958);
        var fruit = Carried("palm fruit") + (oil / 0.212);

        Example.IsNear(1_265_764, plan.Delivered("blended biodiesel", 2043), 1e-5);
        Example.IsNear(1_321_260, plan.Processed("extractor", 2043) + oil, 1e-4);
        Example.IsNear(6_232_400, plan.Areas.Where(area => area.Year == 2043).Sum(area => area.Harvest) + fruit, 1e-4);
    }

    [Fact]
    public void LandIn2043IsWithinThreePercentOfThePapers() =>
        Example.IsNear(408_154, Solved.Value.Areas.Where(area => area.Year == 2043).Sum(area => area.AreaHa), 0.03);

    [Fact]
    public void TheSouthWestGrowsNothing() =>
        Assert.DoesNotContain(Solved.Value.Areas, area => area.Region == "South-west zone");

    [Fact]
    public void RefineriesAreThoseOfTablesVIAndX()
    {
        var sites = Scenario
            .From(Example.Named("colombia-palm-biodiesel"))
            .Sites.Where(site => site.Technology.Name == "refinery")
            .ToList();

        Assert.Equal(
            [115_000d, 250_000, 252_000],
            sites.Select(site => site.Plants.Sum(plant => plant.Years[0]!.Capacity)).Order()
        );
        Assert.All(sites, site =>
            Assert.Equal([40_000d, 60_000, 80_000, 100_000], site.Sizes.Select(size => size.Years[0]!.MaxCapacity))
        );
    }
}
