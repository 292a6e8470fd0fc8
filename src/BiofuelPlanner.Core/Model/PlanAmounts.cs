using System.Runtime.InteropServices;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Model.Rules;
using BiofuelPlanner.Core.Plans;
using BiofuelPlanner.Core.Scenarios;
using BiofuelPlanner.Core.Tables;

namespace BiofuelPlanner.Core.Model;

/// <summary>
/// A plan's decisions, looked up by the things of a scenario. The plan may be for another version of it: what no longer
/// exists is passed over.
/// </summary>
internal sealed class PlanAmounts
{
    private readonly Scenario scenario;
    private readonly Dictionary<string, int> spellings = [],
        names = [];
    private readonly Dictionary<Place, double> amounts = [];

    public PlanAmounts(Scenario scenario, Plan plan)
    {
        (this.scenario, Plan) = (scenario, plan);
        foreach (var row in plan.Areas)
            Note(Decision.Sown, row.Year, 0, row.Region, row.Crop, row.Zone, row.PlantedHa);
        foreach (var row in plan.Purchases)
            Note(Decision.Bought, row.Year, row.Period, row.Region, row.Product, row.Seller, row.Quantity);
        foreach (var row in plan.Deliveries)
            Note(Decision.Delivered, row.Year, row.Period, row.Region, row.Product, row.Market, row.Quantity);
        foreach (var row in plan.Production)
            Note(Decision.Made, row.Year, row.Period, row.Region, row.Technology, row.Recipe, row.Quantity);
        foreach (var row in plan.Stocks)
            Note(Decision.Stored, row.Year, row.Period, row.Region, row.Product, "", row.Quantity);
        foreach (var row in plan.Builds)
        {
            Note(Decision.Built, row.Year, 0, row.Region, row.Technology, row.Size, row.Plants);
            Note(Decision.BuiltCapacity, row.Year, 0, row.Region, row.Technology, row.Size, row.Capacity);
        }
        foreach (var row in plan.Plants)
        {
            Note(
                Decision.Running,
                row.Year,
                0,
                row.Region,
                row.Technology,
                row.Name,
                row.Running,
                row.Ordered - FirstYear
            );
            Note(
                Decision.RunningCapacity,
                row.Year,
                0,
                row.Region,
                row.Technology,
                row.Name,
                row.RunningCapacity ?? 0,
                row.Ordered - FirstYear
            );
        }
        var region = Finder(scenario.Regions);
        var mode = Finder(scenario.Modes);
        var product = Finder(scenario.Products);
        foreach (var row in plan.Flows)
        {
            if (
                region(row.From) is { } start
                && region(row.To) is { } end
                && mode(row.Mode) is { } by
                && product(row.Product) is { } what
            )
                Flows.Add(new PlannedFlow(new Route(start, end, by), what, row.Year - FirstYear, row));
        }
    }

    public Plan Plan { get; }

    public List<PlannedFlow> Flows { get; } = [];

    private int FirstYear => scenario.Settings.FirstYear;

    /// <summary>The value of a column with this key, for a decision about land, markets, orders, production or stock; otherwise 0.</summary>
    public double Of(Decision decision, Key key) =>
        key switch
        {
            { Subject: Field field } => Find(Decision.Sown, key, field.Plot.Region, field.Crop.Name, field.Plot.Zone),
            { Subject: Seller seller } => Find(decision, key, seller.Region, seller.Product.Name, seller.Name),
            { Subject: Market market } => Find(decision, key, market.Region, market.Product.Name, market.Name),
            { Subject: Site site, Detail: Size size } => Find(
                decision,
                key,
                site.Region,
                site.Technology.Name,
                size.Name
            ),
            { Subject: Site site, Detail: Recipe recipe } => Find(
                decision,
                key,
                site.Region,
                site.Technology.Name,
                recipe.Name
            ),
            { Subject: Product product, Detail: Region region } => Find(decision, key, region, product.Name, ""),
            _ => 0,
        };

    /// <summary>How many of some plants run in a year, or with what capacity.</summary>
    public double Of(Decision decision, Working plants) =>
        Find(
            decision,
            new Key(Year: plants.Year),
            plants.Site.Region,
            plants.Site.Technology.Name,
            plants.Order?.Size.Name ?? plants.Plant!.Name,
            plants.Order?.Year
        );

    private void Note(
        Decision decision,
        int year,
        int period,
        string region,
        string kind,
        string variant,
        double amount,
        int? ordered = null
    ) =>
        CollectionsMarshal.GetValueRefOrAddDefault(
            amounts,
            new(decision, year - FirstYear, period - 1, Number(region), Number(kind), Number(variant), ordered),
            out _
        ) += amount;

    private double Find(Decision decision, Key key, Region region, string kind, string variant, int? ordered = null) =>
        amounts.GetValueOrDefault(
            new(decision, key.Year, key.Period, Number(region.Name), Number(kind), Number(variant), ordered)
        );

    /// <summary>The same for all spellings of a name. Each is folded once, as a plan has many rows and few names.</summary>
    private int Number(string name)
    {
        if (spellings.TryGetValue(name, out var number))
            return number;
        var folded = Names.Fold(name);
        names.TryAdd(folded, names.Count);
        return spellings[name] = names[folded];
    }

    private Func<string, T?> Finder<T>(IEnumerable<T> all)
        where T : Named
    {
        var byName = all.ToDictionary(one => Number(one.Name));
        return name => byName.GetValueOrDefault(Number(name));
    }

    /// <summary>Years and periods count as in a <see cref="Key"/>.</summary>
    private readonly record struct Place(
        Decision Decision,
        int Year,
        int Period,
        int Region,
        int Kind,
        int Variant,
        int? Ordered
    );
}

/// <summary>A plan's row of flows, with the scenario's own route and product, and its year counted from 0.</summary>
internal sealed record PlannedFlow(Route Route, Product Product, int Year, FlowRow Row);
