using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Scenarios;
using BiofuelPlanner.Core.Solving.Search;

namespace BiofuelPlanner.Core.Solving.Lagrangian;

/// <summary>A flow that no site accounts for.</summary>
internal readonly record struct LooseFlow(int Flow, int From, int To, double Cost, double Limit);

/// <summary>
/// A model taken apart by site. Once each balance has a price, every site can choose its plants, suppliers and customers
/// alone, and the sum of their choices bounds the cost. This fits a model of one period whose sites have one recipe and
/// fixed sizes, and whose flows meet no rule but the balances and their own limits.
/// </summary>
internal sealed class SiteModel
{
    private const int MostTried = 20_000;
    private const int MostConfigurations = 200;

    private SiteModel() { }

    public required SiteBlock[] Sites { get; init; }

    public required Cover[] Covers { get; init; }

    public required LooseFlow[] LooseFlows { get; init; }

    public required DualizedRows Rows { get; init; }

    /// <summary>The model by site, or null if it does not fit.</summary>
    public static SiteModel? Of(SearchModel model)
    {
        var count = model.Original.Columns.Count;
        if (model.Lazy.Count > 0 || model.HasLooseEnds)
            return null;
        var bySite = Enumerable
            .Range(0, count)
            .Where(column =>
                model.Columns[column].IsInteger
                || model.Columns[column].Decision is Decision.Made or Decision.BuiltCapacity
            )
            .GroupBy(column => model.Columns[column].Key.Subject as Site)
            .Select(site =>
                (
                    Site: site.Key,
                    Orders: site.Where(column => model.Columns[column].IsInteger).ToArray(),
                    Made: site.Where(column => !model.Columns[column].IsInteger).ToArray()
                )
            )
            .Where(site => site.Orders.Length > 0)
            .ToList();
        if (
            bySite.Count == 0
            || bySite.Exists(site =>
                site.Site is null || site.Made.Length != 1 || model.Columns[site.Made[0]].Decision != Decision.Made
            )
        )
            return null;

        var owners = bySite
            .Index()
            .SelectMany(site => site.Item.Orders.Concat(site.Item.Made).Select(column => (column, site.Index)))
            .ToDictionary();
        var (own, priced) = (bySite.Select(_ => new List<Row>()).ToArray(), new Row?[model.Rows.Count]);
        foreach (
            var (at, row) in model
                .Rows.Index()
                .Where(row =>
                    row.Item.Rule == Rule.Balance || Array.TrueForAll(row.Item.Columns, column => column < count)
                )
        )
        {
            if (row.Rule == Rule.Balance ? row.Lower != row.Upper : row.Columns.Any(column => model.IsFlow[column]))
                return null;
            if (
                row.Rule != Rule.Balance
                && row.Columns.Select(column => owners.GetValueOrDefault(column, -1)).Distinct().ToList()
                    is [>= 0 and var site]
            )
                own[site].Add(row);
            else
                priced[at] = row;
        }

        var arcSets = new ArcSets(model, [.. bySite.Select(site => site.Made[0])]);
        var rows = new DualizedRows(model, priced, owners.ContainsKey);
        var configurations = bySite
            .Select(
                (site, at) => Configurations(model, site.Made[0], site.Orders, own[at], site.Orders.Any(rows.Holds))
            )
            .ToList();
        if (
            !rows.IsBounded
            || configurations.Exists(some => some is null)
            || Array.Exists(arcSets.LooseFlows, flow => double.IsInfinity(flow.Limit))
        )
            return null;
        SiteBlock[] sites =
        [
            .. bySite.Select(
                (site, at) => new SiteBlock(site.Made[0], site.Orders, configurations[at]!, arcSets.Of(site.Made[0]))
            ),
        ];
        var pooled = new Pooled(model.Original);
        return new SiteModel
        {
            Sites = sites,
            Covers =
            [
                .. Enumerable
                    .Range(0, sites.Length)
                    .GroupBy(site => bySite[site].Site!.Technology)
                    .Select(some => new Cover(
                        sites,
                        [.. some],
                        LeastMade(pooled, some.Select(site => sites[site].Made))
                    )),
            ],
            LooseFlows = arcSets.LooseFlows,
            Rows = rows,
        };
    }

    private static Configuration[]? Configurations(
        SearchModel model,
        int made,
        int[] orders,
        List<Row> rows,
        bool countsElsewhere
    )
    {
        if (
            orders.Aggregate(1.0, (ways, order) => ways * (1 + model.Upper[order] - model.Lower[order]))
            is not (>= 1 and <= MostTried)
        )
            return null;
        IEnumerable<double[]> choices =
        [
            [],
        ];
        foreach (var order in orders)
            choices = choices.SelectMany(plants =>
                Enumerable
                    .Range((int)model.Lower[order], 1 + (int)(model.Upper[order] - model.Lower[order]))
                    .Select(more => (double[])[.. plants, more])
            );
        double Cost(Configuration configuration) =>
            orders.Zip(configuration.Plants, (order, plants) => model.Costs[order] * plants).Sum();
        var kept = new List<Configuration>();
        foreach (
            var configuration in choices
                .Select(plants => Fitted(model, made, orders, plants, rows))
                .OfType<Configuration>()
                .OrderBy(configuration => (Cost(configuration), -configuration.Most))
        )
        {
            if (
                countsElsewhere
                || !kept.Exists(cheaper => cheaper.Least <= configuration.Least && cheaper.Most >= configuration.Most)
            )
                kept.Add(configuration);
            if (kept.Count > MostConfigurations || double.IsInfinity(configuration.Most))
                return null;
        }
        return kept.Count == 0 ? null : [.. kept.OrderBy(configuration => configuration.Most)];
    }

    private static Configuration? Fitted(SearchModel model, int made, int[] orders, double[] plants, List<Row> rows)
    {
        var (least, most) = (model.Lower[made], model.Ceilings[made]);
        foreach (var row in rows)
        {
            var (slope, rest) = (0.0, 0.0);
            foreach (var (column, coefficient) in row.Columns.Zip(row.Coefficients))
            {
                if (column == made)
                    slope = coefficient;
                else
                    rest += coefficient * plants[Array.IndexOf(orders, column)];
            }
            if (slope == 0 && (rest < row.Lower - Tolerance.Relative || rest > row.Upper + Tolerance.Relative))
                return null;
            if (slope == 0)
                continue;
            var (one, other) = ((row.Lower - rest) / slope, (row.Upper - rest) / slope);
            (least, most) = (Math.Max(least, Math.Min(one, other)), Math.Min(most, Math.Max(one, other)));
        }
        return least > most + (Tolerance.Relative * Math.Abs(most))
            ? null
            : new Configuration(plants, Math.Min(least, most), most);
    }

    private static double LeastMade(Pooled pooled, IEnumerable<int> made)
    {
        pooled.Model.Minimise(Sum.Of(made.Select(pooled.ColumnFor)));
        return (Solver.SolveLinear(pooled.Model)?.Cost ?? 0) * (1 - Tolerance.Objective);
    }
}
