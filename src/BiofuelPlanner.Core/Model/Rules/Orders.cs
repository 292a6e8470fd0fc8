using BiofuelPlanner.Core.Model.Descriptors;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Scenarios;
using BiofuelPlanner.Core.Tables.Declarations;

namespace BiofuelPlanner.Core.Model.Rules;

/// <summary>The plants of one size that may be ordered at a site in one year.</summary>
internal sealed class Order
{
    public required Site Site { get; init; }
    public required Size Size { get; init; }
    public required int Year { get; init; }
    public required SizeTerms Terms { get; init; }

    /// <summary>The column of how many are built.</summary>
    public required int Count { get; init; }

    /// <summary>Their capacity together.</summary>
    public required Sum Capacity { get; init; }

    /// <summary>The largest that one of them need be; infinite if neither the size nor the data say.</summary>
    public required double Largest { get; init; }

    public bool IsRange => Largest > Terms.MinCapacity;

    /// <inheritdoc cref="IsFree"/>
    public required bool HasFreeCapacity { get; init; }

    public Sum BuildCost => Sum.Of(Count, Terms.BuildCost).Plus(Capacity, Terms.BuildCostPerUnit);

    /// <summary>A larger plant of this size is never worse: capacity has no price, no limit and no minimum use.</summary>
    public static bool IsFree(Scenario scenario, Site site, Size size, int year) =>
        size.Years[year]!.BuildCostPerUnit == 0
        && site.Technology.MinUtilisation == 0
        && !Incentives.Of(scenario).FallOn(Summed.CapacityBuilt, site, size.Name, year);

    public static bool Works(Technology technology, int ordered, int year) =>
        year - ordered - technology.BuildYears is >= 0 and var age && !(age >= technology.LifetimeYears);

    /// <summary>The most capacity that so many of them need have.</summary>
    public double MostFor(double plants) => plants == 0 ? 0 : plants * Largest;

    public bool WorksIn(int year) => Works(Site.Technology, Year, year);

    public override string ToString() => $"{Site}, {Size}, order {Year + 1}";
}

/// <summary>Which plants are built: whole numbers, in their sizes, within the limits on how many.</summary>
internal static class Orders
{
    public static readonly RuleDescriptor SmallestSize = new(Rule.SmallestSize)
    {
        Label = Text($"the least capacity of a plant"),
        Unit = "u",
        Columns = [SizesTable.MinCapacity],
        RelaxedBy =
        [
            new Relax.Cells(
                SizesTable.MinCapacity,
                SizesTable.Technology,
                Turn.ScaleDown,
                Text($"the least capacity of a plant")
            ),
        ],
        Marginal = null,
        Flows = FlowLimit.None,
    };

    public static readonly RuleDescriptor LargestSize = new(Rule.LargestSize)
    {
        Label = Text($"the greatest capacity of a plant"),
        Unit = "u",
        Columns = [SizesTable.MaxCapacity],
        RelaxedBy =
        [
            new Relax.Cells(
                SizesTable.MaxCapacity,
                SizesTable.Technology,
                Turn.ScaleUp,
                Text($"the greatest capacity of a plant")
            ),
        ],
        Marginal = null,
        Flows = FlowLimit.None,
    };

    public static readonly RuleDescriptor PlantsAtSite = new(Rule.PlantsAtSite)
    {
        Label = Text($"the list of sites"),
        Unit = "plants",
        Columns = [SitesTable.MinPlants, SitesTable.MaxPlants],
        RelaxedBy =
        [
            new Relax.By(Stretch.Sites),
            new Relax.Cells(
                SitesTable.MinPlants,
                SitesTable.Technology,
                Turn.LowerTo,
                Text($"the number of plants that must be built")
            ),
        ],
        Marginal = null,
        Flows = FlowLimit.None,
    };

    public static readonly RuleDescriptor PlantsInAll = new(Rule.PlantsInAll)
    {
        Label = Text($"the limit on new plants"),
        Unit = "plants",
        Columns = [TechnologiesTable.MaxPlants],
        RelaxedBy =
        [
            new Relax.Cells(
                TechnologiesTable.MaxPlants,
                TechnologiesTable.Technology,
                Turn.AddWhole,
                Text($"the limit on new plants")
            ),
        ],
        Marginal = null,
        Flows = FlowLimit.None,
    };

    public static List<Order> Add(ModelBuilder builder)
    {
        var orders = new List<Order>();
        foreach (var site in builder.Scenario.Sites)
        {
            var atSite = (
                from size in site.Sizes
                from year in builder.Years
                where size.Years[year] is not null && year + site.Technology.BuildYears < builder.Settings.Years
                select AddOrder(builder, site, size, year)
            ).ToList();
            builder.Model.Require(
                Rule.PlantsAtSite,
                new(site),
                Built(atSite)
                    .Between(
                        site.MinPlants > 0 ? site.MinPlants : double.NegativeInfinity,
                        site.MaxPlants ?? double.PositiveInfinity
                    )
            );
            orders.AddRange(atSite);
        }
        foreach (var technology in orders.GroupBy(order => order.Site.Technology))
            builder.Model.Require(
                Rule.PlantsInAll,
                new(technology.Key),
                Built(technology) <= (technology.Key.MaxPlants ?? double.PositiveInfinity)
            );
        return orders;
    }

    /// <summary>Some plants of a size range have no more capacity than the largest of that size, each.</summary>
    public static void KeepWithin(
        ModelBuilder builder,
        Rule rule,
        Key key,
        Sum capacity,
        Sum plants,
        double least,
        double most
    )
    {
        var each = double.IsFinite(most) ? most : Math.Max(2 * least, builder.StandIn);
        builder.Model.Require(rule, key, capacity <= each * plants, builder.BigMFor(plants, most, 2 * least));
    }

    private static Sum Built(IEnumerable<Order> orders) => Sum.Of(orders.Select(order => order.Count));

    private static Order AddOrder(ModelBuilder builder, Site site, Size size, int year)
    {
        var (terms, key) = (size.Years[year]!, new Key(site, size, year));

        // A plant larger than can be used is never better, unless it is already decided or tax relief or a policy makes building pay.
        var useful =
            builder.Options.Committed?.Builds is not null || Finance.BuildingPays(builder, site, size, year)
                ? double.PositiveInfinity
                : builder
                    .Years.Where(later => Order.Works(site.Technology, year, later))
                    .Max(later => builder.Useful(site.Technology, later));
        var largest = Math.Max(terms.MinCapacity, Math.Min(terms.MaxCapacity, useful));

        var count = builder.Model.Add(
            Decision.Built,
            key,
            0,
            builder.Options.Plain || builder.Options.Loose
                ? double.PositiveInfinity
                : MostWorthBuilding(site, terms, useful),
            whole: true
        );
        var isRange = largest > terms.MinCapacity;
        var capacity = isRange ? Sum.Of(builder.Model.Add(Decision.BuiltCapacity, key)) : Sum.Of(count, largest);
        if (isRange)
        {
            if (terms.MinCapacity > 0)
                builder.Model.Require(Rule.SmallestSize, key, capacity >= Sum.Of(count, terms.MinCapacity));
            KeepWithin(builder, Rule.LargestSize, key, capacity, Sum.Of(count), terms.MinCapacity, largest);
        }
        return new Order
        {
            Site = site,
            Size = size,
            Year = year,
            Terms = terms,
            Count = count,
            Capacity = capacity,
            Largest = largest,
            HasFreeCapacity = Order.IsFree(builder.Scenario, site, size, year),
        };
    }

    // Several small plants can beat one large one only where some of them may stand idle.
    private static double MostWorthBuilding(Site site, SizeTerms terms, double useful)
    {
        double allowed = Math.Min(
            site.MaxPlants ?? double.PositiveInfinity,
            site.Technology.MaxPlants ?? double.PositiveInfinity
        );
        if (double.IsInfinity(useful) || (site.Technology.CanIdle && terms.MinCapacity < terms.MaxCapacity))
            return allowed;
        var enough = useful == 0 || terms.MaxCapacity == 0 ? 0 : Math.Max(1, Math.Ceiling(useful / terms.MaxCapacity));
        return Math.Min(allowed, Math.Max(enough, site.MinPlants));
    }
}
