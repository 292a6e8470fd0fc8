using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Plans;

namespace BiofuelPlanner.Core.Model.Rules;

/// <summary>A leg with its columns, one for each period from <paramref name="First"/>.</summary>
internal readonly record struct Shipment(Leg Leg, int First);

/// <summary>Goods on the move, the share of each mode, and what ports can load.</summary>
internal static class Transport
{
    public static List<Shipment> Add(Draft draft, List<Delivery> deliveries)
    {
        var all = new List<Shipment>();
        var exports = deliveries.Where(delivery => delivery.Need.IsForeign).ToLookup(delivery => delivery.Year);
        foreach (var year in draft.Years)
        {
            var network = new Network(draft.Scenario, year);
            var keepAll = draft.Options.Plain || network.CirclesCanPay;
            var legs = draft.Scenario.Products
                .SelectMany(product => keepAll
                    ? network.WithAllPairs(network.Listed(product), product, network.OpenModes.Where(mode => mode.ConnectsAll && mode.Takes(product)))
                    : new UsefulLegs(draft, network, product, year).Find())
                .Where(leg => draft.Options.Within?.Holds(leg) != false).ToList();
            draft.Model.Columns.EnsureCapacity(draft.Model.Columns.Count + (legs.Count * draft.Periods));
            var shipments = legs.ConvertAll(leg => Ship(draft, leg));
            new LinkLimits(draft, year, shipments).Add();
            AddShares(draft, year, shipments);
            AddPorts(draft, year, shipments, exports[year]);
            all.AddRange(shipments);
        }
        return all;
    }

    /// <summary>The tonnes of some shipments in their year, each weighted.</summary>
    public static Sum Tonnes(Draft draft, IEnumerable<Shipment> shipments, Func<Leg, double>? weight = null)
    {
        var tonnes = new Sum();
        foreach (var (leg, first) in shipments)
        {
            for (var period = 0; period < draft.Periods; period++) tonnes.Plus(first + period, leg.Product.TonnesPerUnit * (weight?.Invoke(leg) ?? 1));
        }
        return tonnes;
    }

    private static Shipment Ship(Draft draft, Leg leg)
    {
        var first = draft.Model.Columns.Count;
        for (var period = 0; period < draft.Periods; period++)
        {
            var shipped = draft.Model.Add(Decision.Shipped, new(leg.Route, leg.Product, leg.Year, period));
            draft.Balance(leg.Product, leg.Route.From, leg.Year, period).Plus(shipped, -1);
            draft.Balance(leg.Product, leg.Route.To, leg.Year, period).Plus(shipped);
            draft.Ledger.Pay(CashCategory.Transport, leg.Year, shipped, leg.Cost);
            draft.Ledger.Emit(EmissionSource.Transport, leg.Year, shipped, leg.Co2);
        }
        return new Shipment(leg, first);
    }

    private static void AddShares(Draft draft, int year, List<Shipment> shipments)
    {
        foreach (var mode in draft.Scenario.Modes)
        {
            if (mode.Years[year]?.MinShare is > 0 and var share)
                draft.Model.Require(Rule.ModeShare, new(mode, Year: year), Tonnes(draft, shipments, leg => (leg.Mode == mode ? 1 : 0) - share) >= 0);
        }
    }

    private static void AddPorts(Draft draft, int year, List<Shipment> shipments, IEnumerable<Delivery> exports)
    {
        if (draft.Scenario.Ports.Count == 0) return;
        var loads = shipments.Where(shipment => shipment.Leg.Mode.UsesPort)
            .SelectMany(shipment => Enumerable.Range(0, draft.Periods).Select(period => (Region: shipment.Leg.Route.From, Period: period, shipment.Leg.Product, Column: shipment.First + period)))
            .Concat(exports.Select(export => (export.Market.Region, export.Period, export.Market.Product, export.Column)))
            .ToLookup(load => (load.Region, load.Period));
        foreach (var port in draft.Scenario.Ports)
        {
            for (var period = 0; period < draft.Periods; period++)
            {
                var tonnes = Sum.Of(loads[(port.Region, period)].Where(load => (port.Product ?? load.Product) == load.Product).Select(load => Sum.Of(load.Column, load.Product.TonnesPerUnit)));
                draft.Model.Require(Rule.PortCapacity, new(port, null, year, period), tonnes <= port.Capacities[year] / draft.Periods);
            }
        }
    }
}
