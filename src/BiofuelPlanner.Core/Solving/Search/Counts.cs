using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Model.Rules;
using BiofuelPlanner.Core.Scenarios;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>
/// Whole-number columns for how many plants have been ordered by each year, at a site and in the country, of one size and of all.
/// Ruling out one plant only moves it next door or to the next year; ruling out "six and a half plants" moves the bound.
/// </summary>
internal static class Counts
{
    private const int MostStepsInASize = 50;

    public static void AddTo(LinearModel model)
    {
        AddForOrders(model);
        AddForRunning(model);
        RoundUp(model);
    }

    public static bool IsNational(Column column) => column is { Decision: Decision.Added, Key.Subject: Technology };

    /// <summary>The least of each national count as a row on the plants themselves, for a method that has no columns for counts.</summary>
    public static IEnumerable<Row> Covers(SearchModel model)
    {
        var (first, sums, covers) = (model.Original.Columns.Count, new Dictionary<int, Sum>(), new LinearModel());
        covers.Columns.AddRange(model.Columns.Take(first));
        foreach (
            var row in model.Rows.Where(row =>
                row is { Rule: Rule.Added, Key.Subject: Technology } && row.Columns[^1] >= first
            )
        )
        {
            var count = row.Columns[^1];
            sums[count] = Sum.Of(
                row.Columns[..^1]
                    .Zip(row.Coefficients, (column, weight) =>
                        -weight / row.Coefficients[^1] * (sums.GetValueOrDefault(column) ?? Sum.Of(column))
                    )
            );
            if (model.Lower[count] > 0)
                covers.Require(Rule.Added, row.Key, sums[count] >= model.Lower[count]);
        }
        return covers.Rows;
    }

    private static void AddForOrders(LinearModel model)
    {
        var orders = model
            .Columns.Index()
            .Where(column =>
                column.Item is { Decision: Decision.Built, IsInteger: true, Key: { Subject: Site, Detail: Size } }
                && column.Item.Lower < column.Item.Upper
            )
            .Select(column => new Choice(
                column.Index,
                (Site)column.Item.Key.Subject!,
                (Size)column.Item.Key.Detail!,
                column.Item.Key.Year
            ))
            .ToList();
        foreach (var technology in orders.GroupBy(order => order.Site.Technology))
        {
            var lastYear = technology.Max(order => order.Year);
            foreach (var (subject, some, weight) in Groups(technology.Key, technology))
            {
                if (technology.Key.LifetimeYears is { } life)
                    AddYearly(model, subject, InService(some, life, lastYear), weight);
                else
                    AddCumulative(model, subject, some, weight);
            }
        }
    }

    /// <summary>Where plants may stand idle, how many run in each year is counted too.</summary>
    private static void AddForRunning(LinearModel model)
    {
        var running = model
            .Columns.Index()
            .Where(column =>
                column.Item is { Decision: Decision.Running, IsInteger: true, Key.Subject: Order }
                && column.Item.Lower < column.Item.Upper
            )
            .Select(column => (column.Index, Order: (Order)column.Item.Key.Subject!))
            .Select(column => new Choice(column.Index, column.Order.Site, column.Order.Size, column.Order.Year))
            .ToList();
        foreach (var technology in running.GroupBy(order => order.Site.Technology))
        {
            foreach (var (subject, some, weight) in Groups(technology.Key, technology))
                AddYearly(
                    model,
                    subject,
                    some.Select(plants => (plants, model.Columns[plants.Column].Key.Year)),
                    weight
                );
        }
    }

    private static IEnumerable<(object Subject, IEnumerable<Choice> Some, Func<Choice, double> Weight)> Groups(
        Technology technology,
        IEnumerable<Choice> all
    )
    {
        var (sites, sizes) = (
            all.GroupBy(order => order.Site).ToList(),
            all.GroupBy(order => order.Size.Name).ToList()
        );
        if (sites.Count > 1)
            yield return (technology, all, _ => 1);
        foreach (var size in sites.Count > 1 && sizes.Count > 1 ? sizes : [])
            yield return (technology, size, _ => 1);
        if (CommonStep(all) is { } step)
            yield return (technology, all, order => order.Terms.MaxCapacity / step);
        foreach (var site in sites)
        {
            yield return (site.Key, site, _ => 1);

            // The first size is what the others leave of the site's count.
            foreach (var size in site.GroupBy(order => order.Size).Skip(1))
                yield return (site.Key, size, _ => 1);
        }
    }

    private static IEnumerable<(Choice Plants, int Year)> InService(
        IEnumerable<Choice> orders,
        int life,
        int lastYear
    ) =>
        from order in orders
        from year in Enumerable.Range(order.Year, Math.Min(life, lastYear + 1 - order.Year))
        select (order, year);

    /// <summary>
    /// Rounds up the least that each national count must be for the demand so far, even if goods moved freely. As a bound
    /// on a whole number, that makes the rounding cuts much stronger than a row would.
    /// </summary>
    private static void RoundUp(LinearModel model)
    {
        List<int> counts =
        [
            .. model.Columns.Index().Where(column => IsNational(column.Item)).Select(column => column.Index),
        ];
        if (!counts.Exists(count => model.Columns[count].Key.Year > 0) || model.Rows.Count > Shape.MostSimplexRows)
            return;
        foreach (var (count, least) in new Pooled(model).LeastOf(counts))
            model.AtLeast(count, Math.Ceiling(least - (Tolerance.PooledRow * (1 + least))) + 0.0);
    }

    /// <summary>Once plants wear out, what meets a year's need is no longer all that has been ordered, but the orders of the last few years.</summary>
    private static void AddYearly(
        LinearModel model,
        object subject,
        IEnumerable<(Choice Plants, int Year)> years,
        Func<Choice, double> weight
    )
    {
        foreach (
            var year in years.GroupBy(plants => plants.Year, plants => plants.Plants).Where(year => year.Count() > 1)
        )
        {
            var (key, total) = (
                new Key(subject, Year: year.Key),
                Sum.Of(year.Select(plants => Sum.Of(plants.Column, weight(plants))))
            );
            model.Require(Rule.Added, key, total.Plus(model.Add(Decision.Added, key, whole: true), -1).EqualTo(0));
        }
    }

    private static void AddCumulative(
        LinearModel model,
        object subject,
        IEnumerable<Choice> orders,
        Func<Choice, double> weight
    )
    {
        var total = new Sum();
        foreach (var year in orders.GroupBy(order => order.Year).OrderBy(year => year.Key))
        {
            foreach (var order in year)
                total.Plus(order.Column, weight(order));
            if (total.Terms.Count < 2)
                continue;
            var key = new Key(subject, Year: year.Key);
            var count = model.Add(Decision.Added, key, whole: true);
            model.Require(Rule.Added, key, total.Plus(count, -1).EqualTo(0));
            total = Sum.Of(count);
        }
    }

    /// <summary>The capacity of which every size is a small multiple, if sizes differ and there is one.</summary>
    private static double? CommonStep(IEnumerable<Choice> orders)
    {
        if (orders.Any(order => order.Terms.MinCapacity != order.Terms.MaxCapacity))
            return null;
        var capacities = orders
            .Select(order => order.Terms.MaxCapacity)
            .Where(capacity => capacity > 0)
            .Distinct()
            .ToList();
        if (capacities.Count < 2)
            return null;
        return Enumerable
            .Range(1, MostStepsInASize)
            .Select(steps => (double?)(capacities.Max() / steps))
            .FirstOrDefault(step => capacities.TrueForAll(capacity => double.IsInteger(capacity / step!.Value)));
    }

    private sealed record Choice(int Column, Site Site, Size Size, int Year)
    {
        public SizeTerms Terms => Size.Years[Year]!;
    }
}
