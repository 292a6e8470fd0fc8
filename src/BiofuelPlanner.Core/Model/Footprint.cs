using BiofuelPlanner.Core.Model.Rules;
using BiofuelPlanner.Core.Plans;
using BiofuelPlanner.Core.Scenarios;
using BiofuelPlanner.Core.Tables;

namespace BiofuelPlanner.Core.Model;

/// <summary>The sites and legs of a scenario that a plan uses. The plan may be for another version of it: what no longer exists is passed over.</summary>
internal sealed class Footprint
{
    private const int SitesPerSpare = 8;

    private readonly Dictionary<string, string> folded = [];
    private readonly HashSet<Site> sites;
    private readonly ILookup<(Route Route, Product Product, int Year), FlowRow> flows;
    private readonly bool hasDirections;

    public Footprint(Scenario scenario, Plan plan)
    {
        (Plan, hasDirections) = (plan, scenario.Settings.OneDirection != OneDirection.No);
        var (region, mode, product) = (Finder(scenario.Regions), Finder(scenario.Modes), Finder(scenario.Products));
        flows = (from row in plan.Flows
                 let start = region(row.From)
                 let end = region(row.To)
                 let what = product(row.Product)
                 where start is not null && end is not null && what is not null
                 select (Leg: (new Route(start, end, mode(row.Mode)), what, row.Year - scenario.Settings.FirstYear), Row: row)).ToLookup(flow => flow.Leg, flow => flow.Row);
        sites = [.. SitesWithSpares(scenario)];
    }

    public Plan Plan { get; }

    public IEnumerable<FlowRow> On(Leg leg) => flows[(leg.Route, leg.Product, leg.Year)];

    /// <summary>Whether the plan builds at a site, or it is one of a few spare ones in case its plants no longer suffice.</summary>
    public bool Holds(Site site) => sites.Contains(site);

    /// <summary>Whether a leg can be used without an on/off choice that the plan did not make.</summary>
    public bool Holds(Leg leg) => (!hasDirections && leg.MinTonnes == 0 && leg.Terms.ContractMin == 0) || On(leg).Any();

    /// <summary><see cref="Names.Fold"/>, worked out once for each of the few names in a plan's many rows.</summary>
    public string Fold(string name) => folded.TryGetValue(name, out var known) ? known : folded[name] = Names.Fold(name);

    /// <summary>The spares lie where the plan pays most for transport, and otherwise where capacity is cheapest.</summary>
    private IEnumerable<Site> SitesWithSpares(Scenario scenario)
    {
        var built = Plan.Builds.Select(build => (Fold(build.Technology), Fold(build.Region))).ToHashSet();
        var paid = new double[scenario.Regions.Count];
        foreach (var leg in flows)
        {
            foreach (var end in (Region[])[leg.Key.Route.From, leg.Key.Route.To]) paid[end.Index] += leg.Sum(row => row.Cost);
        }
        static double UnitCost(Site site) =>
            site.Sizes.SelectMany(size => size.Years).OfType<SizeTerms>().Min(terms => (double?)terms.BuildCostPerUnit + ((terms.BuildCost + terms.FixedCost) / terms.MaxCapacity)) ?? 0;
        foreach (var alike in scenario.Sites.Where(site => site.Sizes.Count > 0 && site.MaxPlants != 0).GroupBy(site => site.Technology))
        {
            var used = alike.Where(site => site.MinPlants > 0 || built.Contains((Fold(site.Technology.Name), Fold(site.Region.Name)))).ToList();
            var spares = alike.Except(used).OrderByDescending(site => paid[site.Region.Index]).ThenBy(UnitCost).Take((used.Count + SitesPerSpare - 1) / SitesPerSpare);
            foreach (var site in used.Concat(spares)) yield return site;
        }
    }

    private Func<string, T?> Finder<T>(IEnumerable<T> all) where T : Named
    {
        var byName = all.ToDictionary(one => Fold(one.Name));
        return name => byName.GetValueOrDefault(Fold(name));
    }
}
