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
internal sealed record SiteModel(SiteBlock[] Sites, Cover[] Covers, LooseFlow[] LooseFlows, DualizedRows Rows)
{
    private const int MostTried = 20_000;
    private const int MostConfigurations = 200;

    /// <summary>The model by site, or null if it does not fit.</summary>
    public static SiteModel? Of(SearchModel model)
    {
        var count = model.Original.Columns.Count;
        if (model.Lazy.Count > 0 || model.HasLooseEnds)
            return null;
        bool IsWhole(int column) => model.Columns[column].IsInteger;
        bool IsMade(int column) => model.Columns[column].Decision == Decision.Made;
        var bySite = Enumerable
            .Range(0, count)
            .Where(at => IsWhole(at) || IsMade(at) || model.Columns[at].Decision == Decision.BuiltCapacity)
            .GroupBy(column => model.Columns[column].Key.Subject as Site)
            .Select(site =>
                (Site: site.Key, Orders: site.Where(IsWhole).ToArray(), Made: site.Where(at => !IsWhole(at)).ToArray())
            )
            .Where(site => site.Orders.Length > 0)
            .ToList();
        if (bySite.Count == 0 || bySite.Exists(site => site is not { Site: { }, Made: [var made] } || !IsMade(made)))
            return null;

        var owners = bySite
            .Index()
            .SelectMany(site => site.Item.Orders.Concat(site.Item.Made).Select(column => (column, site.Index)))
            .ToDictionary();
        var (own, priced) = (bySite.Select(_ => new List<Row>()).ToArray(), new Row?[model.Rows.Count]);
        foreach (var (at, row) in model.Rows.Index())
        {
            if (row.Rule != Rule.Balance && Array.Exists(row.Columns, column => column >= count))
                continue;
            if (row.Rule == Rule.Balance ? row.Lower != row.Upper : row.Columns.Any(column => model.IsFlow[column]))
                return null;
            var holders = row.Columns.Select(column => owners.GetValueOrDefault(column, -1)).Distinct();
            if (row.Rule != Rule.Balance && holders.ToList() is [>= 0 and var site])
                own[site].Add(row);
            else
                priced[at] = row;
        }

        var arcSets = new ArcSets(model, [.. bySite.Select(site => site.Made[0])]);
        var rows = new DualizedRows(model, priced, owners.ContainsKey);
        if (!rows.IsBounded || Array.Exists(arcSets.LooseFlows, flow => double.IsInfinity(flow.Limit)))
            return null;
        var sites = new SiteBlock[bySite.Count];
        foreach (var (at, (_, orders, made)) in bySite.Index())
        {
            if (Configurations(model, made[0], orders, own[at], orders.Any(rows.Holds)) is not { } configurations)
                return null;
            sites[at] = new SiteBlock(made[0], orders, configurations, arcSets.Of(made[0]));
        }
        var pooled = new Pooled(model.Original);
        var covers = Enumerable
            .Range(0, sites.Length)
            .GroupBy(site => bySite[site].Site!.Technology)
            .Select(some => new Cover(sites, [.. some], LeastMade(pooled, some.Select(site => sites[site].Made))));
        return new SiteModel(sites, [.. covers], arcSets.LooseFlows, rows);
    }

    private static Configuration[]? Configurations(
        SearchModel model,
        int made,
        int[] orders,
        List<Row> rows,
        bool countsElsewhere
    )
    {
        var ways = orders.Aggregate(1.0, (product, order) => product * (1 + model.Upper[order] - model.Lower[order]));
        if (ways is not (>= 1 and <= MostTried))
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
        var fitting = choices.Select(plants => Fitted(model, made, orders, plants, rows)).OfType<Configuration>();
        foreach (var configuration in fitting.OrderBy(configuration => (Cost(configuration), -configuration.Most)))
        {
            var (_, least, most) = configuration;
            if (countsElsewhere || !kept.Exists(cheaper => cheaper.Least <= least && cheaper.Most >= most))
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
