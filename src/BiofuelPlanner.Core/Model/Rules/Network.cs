using BiofuelPlanner.Core.Scenarios;

namespace BiofuelPlanner.Core.Model.Rules;

/// <summary>One direction between two regions, by one mode or by any.</summary>
internal sealed record Route(Region From, Region To, Mode? Mode)
{
    public override string ToString() => Mode is null ? $"{From}, {To}" : $"{From}, {To}, {Mode}";
}

/// <summary>A way for one product to move in one year, with its cost and CO2 for a unit and the row of <c>links</c> that it follows, if any.</summary>
internal sealed record Leg(Route Route, Product Product, int Year, Link? Link, double Cost, double Co2)
{
    public Mode Mode => Route.Mode!;

    public ModeTerms Terms => Mode.Years[Year]!;

    public double MinTonnes => Link?.Years[Year]!.Min ?? Terms.LinkMin;

    public double MaxTonnes => Link?.Years[Year]!.Max ?? Terms.LinkMax;
}

/// <summary>Which legs exist in a year.</summary>
internal sealed class Network(Scenario scenario, int year)
{
    private readonly ILookup<Product?, Link> links = scenario.Links.Where(link => link.Years[year] is not null && link.Mode.Years[year] is not null).ToLookup(link => link.Product);

    public IEnumerable<Mode> OpenModes => scenario.Modes.Where(mode => mode.Years[year] is not null);

    /// <summary>Whether a minimum could be met by sending goods round in a circle, so that even a leg to nowhere may have a use.</summary>
    public bool CirclesCanPay =>
        OpenModes.Any(mode => mode.Years[year] is { MinShare: > 0 } or { LinkMin: > 0 } or { ContractMin: > 0 })
        || links.SelectMany(some => some).Any(link => link.Years[year]!.Min > 0);

    /// <summary>Each direction in which a row of <c>links</c> lets a product move. Of two for the same route, the first holds.</summary>
    public IEnumerable<(Region From, Region To, Link Link)> Ways(Product product)
    {
        foreach (var some in new[] { links[product], links[null].Where(link => link.Mode.Takes(product)) })
        {
            foreach (var link in some) yield return (link.From, link.To, link);
            foreach (var link in some.Where(link => !link.Years[year]!.OneWay)) yield return (link.To, link.From, link);
        }
    }

    /// <summary>The legs that rows of <c>links</c> give a product, between all regions or those that are wanted.</summary>
    public List<Leg> Listed(Product product, Func<Region, Region, bool>? isWanted = null)
    {
        var (taken, legs) = (new HashSet<(int, int, int)>(), new List<Leg>());
        foreach (var (from, to, link) in Ways(product))
        {
            if (isWanted?.Invoke(from, to) != false && taken.Add((from.Index, to.Index, link.Mode.Index))) legs.Add(Priced(new Route(from, to, link.Mode), product, link));
        }
        return legs;
    }

    /// <summary>A leg that follows a row, or the mode's own terms.</summary>
    public Leg Priced(Route route, Product product, Link? link = null)
    {
        var (terms, row) = (route.Mode!.Years[year]!, link?.Years[year]);
        var km = row?.DistanceKm ?? (Haulage.StraightKm(route.From, route.To) * scenario.Settings.DetourFactor);
        return new Leg(route, product, year, link, row?.CostPerUnit ?? (product.TonnesPerUnit * Haulage.CostPerTonne(terms, km)), product.TonnesPerUnit * terms.Co2PerTKm * km);
    }

    /// <summary>The listed legs, and one between every other pair of regions for each of some modes.</summary>
    public List<Leg> WithAllPairs(List<Leg> listed, Product product, IEnumerable<Mode> modes)
    {
        var taken = listed.Select(leg => leg.Route).ToHashSet();
        var routes = from mode in modes from start in scenario.Regions from end in scenario.Regions where start != end select new Route(start, end, mode);
        return [.. listed, .. routes.Where(route => !taken.Contains(route)).Select(route => Priced(route, product))];
    }
}
