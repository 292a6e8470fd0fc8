using BiofuelPlanner.Core.Model.Descriptors;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Plans;
using BiofuelPlanner.Core.Scenarios;
using BiofuelPlanner.Core.Tables.Declarations;

namespace BiofuelPlanner.Core.Model.Rules;

/// <summary>A leg with its columns, one for each period from <paramref name="First"/>.</summary>
internal readonly record struct Shipment(Leg Leg, int First);

/// <summary>Goods on the move, the share of each mode, and what ports can load.</summary>
internal static class Transport
{
    public static readonly RuleDescriptor ModeShare = new(Rule.ModeShare)
    {
        Label = Text($"the mode's minimum share"),
        Unit = "t",
        Columns = [ModesTable.MinShare],
        RelaxedBy =
        [
            new Relax.Cells(ModesTable.MinShare, ModesTable.Mode, Turn.LowerTo, Text($"the mode's minimum share")),
        ],
        Marginal = Marginal.Of<Mode>("mode_share", (mode, _) => new(Text($"the tonnage that must go by {mode}"))),
        Flows = new() { Forces = (scenario, year) => scenario.Modes.Any(mode => mode.Years[year]?.MinShare > 0) },
    };

    public static readonly RuleDescriptor PortCapacity = new(Rule.PortCapacity)
    {
        Label = Text($"the port's capacity"),
        Unit = "t",
        Columns = [PortsTable.Capacity, ModesTable.UsesPort],
        RelaxedBy =
        [
            new Relax.Cells(PortsTable.Capacity, PortsTable.Region, Turn.ScaleUp, Text($"the port's capacity")),
        ],
        Marginal = Marginal.Of<Port>("port", (port, _) =>
            new(Text($"the port of {LimitName.Of(port.Region, port.Product)}"), port.Region)
        ) with
        {
            IsPerPeriod = true,
        },
        Flows = new() { Caps = (scenario, mode, _) => mode.UsesPort && scenario.Ports.Count > 0 },
    };

    public static List<Shipment> Add(ModelBuilder builder, List<Delivery> deliveries)
    {
        var legs = builder.Years.Select(year => Legs(builder, year)).ToList();
        var all = new List<Shipment>(legs.Sum(year => year.Count));
        var exports = deliveries.Where(delivery => delivery.Need.IsForeign).ToLookup(delivery => delivery.Year);
        builder.Model.Columns.EnsureCapacity(
            builder.Model.Columns.Count
                + (all.Capacity * builder.Periods)
                + legs.Sum(year => LinkLimits.MostSwitches(builder, year))
        );
        foreach (var year in builder.Years)
        {
            Reserve(builder, year, legs[year]);
            var shipments = legs[year].ConvertAll(leg => Ship(builder, leg));
            new LinkLimits(builder, year, shipments).Add();
            AddShares(builder, year, shipments);
            AddPorts(builder, year, shipments, exports[year]);
            all.AddRange(shipments);
        }
        return all;
    }

    /// <summary>The tonnes of some shipments in their year, each weighted.</summary>
    public static Sum Tonnes(ModelBuilder builder, IEnumerable<Shipment> shipments, Func<Leg, double>? weight = null)
    {
        var tonnes = new Sum();
        foreach (var (leg, first) in shipments)
        {
            for (var period = 0; period < builder.Periods; period++)
                tonnes.Plus(first + period, leg.Product.TonnesPerUnit * (weight?.Invoke(leg) ?? 1));
        }
        return tonnes;
    }

    private static List<Leg> Legs(ModelBuilder builder, int year)
    {
        var (network, legs) = (Network.Of(builder.Scenario, year), new List<Leg>());
        foreach (var product in builder.Scenario.Products)
        {
            legs.AddRange(
                builder.Options.Plain || network.CirclesCanPay
                    ? network.WithAllPairs(
                        network.Listed(product),
                        product,
                        network.OpenModes.Where(mode => mode.ConnectsAll && mode.Takes(product))
                    )
                    : new UsefulLegs(builder, network, product, year).Find()
            );
        }
        return legs;
    }

    /// <summary>
    /// Makes room for a year's flows at once. Left to grow by doubling, the sums of a large model take three times the
    /// memory, and fresh memory is slow.
    /// </summary>
    private static void Reserve(ModelBuilder builder, int year, List<Leg> legs)
    {
        var scenario = builder.Scenario;
        var paying = 0;
        var emitting = 0;
        var ends = new int[scenario.Products.Count, scenario.Regions.Count];
        foreach (var leg in legs)
        {
            ends[leg.Product.Index, leg.Route.From.Index]++;
            ends[leg.Product.Index, leg.Route.To.Index]++;
            (paying, emitting) = (paying + (leg.Cost != 0 ? 1 : 0), emitting + (leg.Co2 != 0 ? 1 : 0));
        }
        builder.Ledger.ReserveTransport(year, paying * builder.Periods, emitting * builder.Periods);
        foreach (var product in scenario.Products)
        {
            foreach (var region in scenario.Regions.Where(region => ends[product.Index, region.Index] > 0))
            {
                for (var period = 0; period < builder.Periods; period++)
                    builder.Balance(product, region, year, period).Reserve(ends[product.Index, region.Index]);
            }
        }
    }

    private static Shipment Ship(ModelBuilder builder, Leg leg)
    {
        var first = builder.Model.Columns.Count;
        for (var period = 0; period < builder.Periods; period++)
        {
            var shipped = builder.Model.Add(Decision.Shipped, new(leg.Route, leg.Product, leg.Year, period));
            builder.Balance(leg.Product, leg.Route.From, leg.Year, period).Plus(shipped, -1);
            builder.Balance(leg.Product, leg.Route.To, leg.Year, period).Plus(shipped);
            builder.Ledger.Pay(CashCategory.Transport, leg.Year, shipped, leg.Cost);
            builder.Ledger.Emit(EmissionSource.Transport, leg.Year, shipped, leg.Co2);
        }
        return new Shipment(leg, first);
    }

    private static void AddShares(ModelBuilder builder, int year, List<Shipment> shipments)
    {
        foreach (var mode in builder.Scenario.Modes)
        {
            if (mode.Years[year]?.MinShare is > 0 and var share)
                builder.Model.Require(
                    Rule.ModeShare,
                    new(mode, Year: year),
                    Tonnes(builder, shipments, leg => (leg.Mode == mode ? 1 : 0) - share) >= 0
                );
        }
    }

    private static void AddPorts(
        ModelBuilder builder,
        int year,
        List<Shipment> shipments,
        IEnumerable<Delivery> exports
    )
    {
        if (builder.Scenario.Ports.Count == 0)
            return;
        var loads = shipments
            .Where(shipment => shipment.Leg.Mode.UsesPort)
            .SelectMany(shipment =>
                Enumerable
                    .Range(0, builder.Periods)
                    .Select(period =>
                        (
                            Region: shipment.Leg.Route.From,
                            Period: period,
                            shipment.Leg.Product,
                            Column: shipment.First + period
                        )
                    )
            )
            .Concat(
                exports.Select(export => (export.Market.Region, export.Period, export.Market.Product, export.Column))
            )
            .ToLookup(load => (load.Region, load.Period));
        foreach (var port in builder.Scenario.Ports)
        {
            for (var period = 0; period < builder.Periods; period++)
            {
                var tonnes = Sum.Of(
                    loads[(port.Region, period)]
                        .Where(load => (port.Product ?? load.Product) == load.Product)
                        .Select(load => Sum.Of(load.Column, load.Product.TonnesPerUnit))
                );
                builder.Model.Require(
                    Rule.PortCapacity,
                    new(port, null, year, period),
                    tonnes <= port.Capacities[year] / builder.Periods
                );
            }
        }
    }
}
