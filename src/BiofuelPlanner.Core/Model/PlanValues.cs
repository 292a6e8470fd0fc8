using System.Runtime.InteropServices;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Model.Rules;
using BiofuelPlanner.Core.Scenarios;

namespace BiofuelPlanner.Core.Model;

/// <summary>Writes a plan as the values of a model's columns, the reverse of <see cref="PlanReader"/>. They keep the rows only if the plan fits the scenario.</summary>
internal sealed class PlanValues
{
    private readonly PlanningModel model;
    private readonly Footprint footprint;
    private readonly int firstYear;
    private readonly Dictionary<Place, double> amounts = [];

    private PlanValues(PlanningModel model, Footprint footprint)
    {
        (this.model, this.footprint, firstYear) = (model, footprint, model.Scenario.Settings.FirstYear);
        var plan = footprint.Plan;
        foreach (var row in plan.Areas) Note(Decision.Sown, row.Year, 0, row.Region, row.Crop, row.Zone, row.PlantedHa);
        foreach (var row in plan.Purchases) Note(Decision.Bought, row.Year, row.Period, row.Region, row.Product, row.Seller, row.Quantity);
        foreach (var row in plan.Deliveries) Note(Decision.Delivered, row.Year, row.Period, row.Region, row.Product, row.Market, row.Quantity);
        foreach (var row in plan.Production) Note(Decision.Made, row.Year, row.Period, row.Region, row.Technology, row.Recipe, row.Quantity);
        foreach (var row in plan.Stocks) Note(Decision.Stored, row.Year, row.Period, row.Region, row.Product, "", row.Quantity);
        foreach (var row in plan.Builds)
        {
            Note(Decision.Built, row.Year, 0, row.Region, row.Technology, row.Size, row.Plants);
            Note(Decision.BuiltCapacity, row.Year, 0, row.Region, row.Technology, row.Size, row.Capacity);
        }
        foreach (var row in plan.Plants)
        {
            Note(Decision.Running, row.Year, 0, row.Region, row.Technology, row.Name, row.Running, row.Ordered - firstYear);
            Note(Decision.RunningCapacity, row.Year, 0, row.Region, row.Technology, row.Name, row.RunningCapacity ?? 0, row.Ordered - firstYear);
        }
    }

    public static double[] Of(PlanningModel model, Footprint footprint)
    {
        var (reader, values) = (new PlanValues(model, footprint), new double[model.Linear.Columns.Count]);
        var columns = CollectionsMarshal.AsSpan(model.Linear.Columns);
        for (var at = 0; at < columns.Length; at++)
        {
            if (columns[at].Decision <= Decision.Stored) values[at] = reader.AmountOf(columns[at]);
        }
        foreach (var (leg, first) in model.Shipments)
        {
            foreach (var row in footprint.On(leg))
            {
                if (row.Period >= 1 && row.Period <= model.Scenario.Settings.PeriodsPerYear) values[first + row.Period - 1] = row.Quantity;
            }
        }
        reader.SetRunning(values);
        Complete(model.Linear, values);
        return values;
    }

    /// <summary>Shortages, overflows and switches are not in a plan. Each is 0 unless a row needs more of it.</summary>
    private static void Complete(LinearModel linear, double[] values)
    {
        foreach (var band in linear.Bands) values[band.Switch] = values.AsSpan(band.First, band.Count).ContainsAnyExcept(0) ? 1 : 0;
        foreach (var row in linear.Rows.Where(row => row.Rule is Rule.Shortage or Rule.StoreRoom or Rule.Turnover or Rule.LinkMax or Rule.ContractMax or Rule.OneDirection))
        {
            var activity = row.ValueAt(values);
            if (Math.Clamp(activity, row.Lower, row.Upper) - activity is not (not 0 and var missing)) continue;
            foreach (var (column, coefficient) in row.Columns.Zip(row.Coefficients).Where(term => term.Second * missing > 0))
            {
                if (linear.Columns[column].IsSwitch) values[column] = 1;
                else if (linear.Columns[column].Decision is Decision.Short or Decision.Overflow) values[column] += missing / coefficient;
            }
        }
    }

    private double AmountOf(Column column) => column.Key switch
    {
        { Subject: Field field } key => Amount(Decision.Sown, key, field.Plot.Region, field.Crop.Name, field.Plot.Zone),
        { Subject: Seller seller } key => Amount(column.Decision, key, seller.Region, seller.Product.Name, seller.Name),
        { Subject: Market market } key => Amount(column.Decision, key, market.Region, market.Product.Name, market.Name),
        { Subject: Site site, Detail: Size size } key => Amount(column.Decision, key, site.Region, site.Technology.Name, size.Name),
        { Subject: Site site, Detail: Recipe recipe } key => Amount(column.Decision, key, site.Region, site.Technology.Name, recipe.Name),
        { Subject: Product product, Detail: Region region } key => Amount(column.Decision, key, region, product.Name, ""),
        _ => 0,
    };

    private void SetRunning(double[] values)
    {
        foreach (var (site, year, order, plant, running, capacity) in model.Fleet.All)
        {
            foreach (var (column, _) in running.Terms.Concat(capacity.Terms))
            {
                if (model.Linear.Columns[column].Decision is (Decision.Running or Decision.RunningCapacity) and var decision)
                    values[column] = Amount(decision, new Key(Year: year), site.Region, site.Technology.Name, order?.Size.Name ?? plant!.Name, order?.Year);
            }
        }
    }

    private void Note(Decision decision, int year, int period, string region, string kind, string variant, double amount, int? ordered = null) =>
        CollectionsMarshal.GetValueRefOrAddDefault(amounts, At(decision, year - firstYear, period - 1, region, kind, variant, ordered), out _) += amount;

    private double Amount(Decision decision, Key key, Region region, string kind, string variant, int? ordered = null) =>
        amounts.GetValueOrDefault(At(decision, key.Year, key.Period, region.Name, kind, variant, ordered));

    private Place At(Decision decision, int year, int period, string region, string kind, string variant, int? ordered) =>
        new(decision, year, period, footprint.Fold(region), footprint.Fold(kind), footprint.Fold(variant), ordered);

    /// <summary>Years and periods count as in a <see cref="Key"/>.</summary>
    private readonly record struct Place(Decision Decision, int Year, int Period, string Region, string Kind, string Variant, int? Ordered);
}
