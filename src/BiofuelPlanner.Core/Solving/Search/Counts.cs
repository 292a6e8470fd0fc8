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
        foreach (var orders in Choices(model, Decision.Built))
        {
            var last = orders.Max(order => order.Year);
            foreach (var (subject, some, weight) in Groups(orders))
            {
                // Once plants wear out, what meets a year's need is no longer all that has been ordered.
                if (orders.Key.LifetimeYears is { } life)
                    Add(model, subject, some.SelectMany(order => order.InService(life, last)), weight);
                else
                    Add(model, subject, some, weight, isCumulative: true);
            }
        }
        foreach (var (subject, some, weight) in Choices(model, Decision.Running).SelectMany(Groups))
            Add(model, subject, some, weight);
        RoundUp(model);
    }

    public static bool IsNational(Column column) => column is { Decision: Decision.Added, Key.Subject: Technology };

    /// <summary>The least of each national count as a row on the plants themselves, for a method without the counts.</summary>
    public static List<Row> Covers(SearchModel model)
    {
        var (sums, covers) = (new Dictionary<int, Sum>(), new List<Row>());
        foreach (var row in model.Rows.Where(row => row is { Rule: Rule.Added, Key.Subject: Technology }))
        {
            if (row.Columns is not [.. var terms, var count] || count < model.Original.Columns.Count)
                continue;
            var sum = sums[count] = new Sum();
            foreach (var (column, weight) in terms.Zip(row.Coefficients))
                sum.Plus(sums.GetValueOrDefault(column) ?? Sum.Of(column), weight / -row.Coefficients[^1]);
            var (columns, weights) = (
                sum.Terms.Select(term => term.Column),
                sum.Terms.Select(term => term.Coefficient)
            );
            if (model.Lower[count] > 0)
                covers.Add(
                    new Row(row.Rule, row.Key, [.. columns], [.. weights], model.Lower[count], double.PositiveInfinity)
                );
        }
        return covers;
    }

    /// <summary>The open choices of how many new plants to build, or to run where they may stand idle.</summary>
    private static List<IGrouping<Technology, Choice>> Choices(LinearModel model, Decision decision) =>
        [
            .. from at in Enumerable.Range(0, model.Columns.Count)
            where model.Columns[at].Decision == decision
            let column = model.Columns[at]
            let choice = column.Key switch
            {
                { Subject: Site site, Detail: Size size, Year: var year } => new Choice(at, site, size, year, year),
                { Subject: Order order, Year: var year } => new Choice(at, order.Site, order.Size, order.Year, year),
                _ => null,
            }
            where choice is not null && column.IsInteger && column.Lower < column.Upper
            group choice by choice.Site.Technology,
        ];

    private static IEnumerable<(object Subject, IEnumerable<Choice> Some, Func<Choice, double> Weight)> Groups(
        IGrouping<Technology, Choice> all
    )
    {
        var sites = all.GroupBy(order => order.Site).ToList();
        var sizes = all.GroupBy(order => order.Size.Name).ToList();
        if (sites.Count > 1)
            yield return (all.Key, all, _ => 1);
        foreach (var size in sites.Count > 1 && sizes.Count > 1 ? sizes : [])
            yield return (all.Key, size, _ => 1);
        if (CommonStep(all) is { } step)
            yield return (all.Key, all, order => order.Terms.MaxCapacity / step);
        foreach (var site in sites)
        {
            yield return (site.Key, site, _ => 1);

            // The first size is what the others leave of the site's count.
            foreach (var size in site.GroupBy(order => order.Size).Skip(1))
                yield return (site.Key, size, _ => 1);
        }
    }

    /// <summary>
    /// Rounds up the least that each national count must be for the demand so far, even if goods moved freely. As a bound
    /// on a whole number, that makes the rounding cuts much stronger than a row would.
    /// </summary>
    private static void RoundUp(LinearModel model)
    {
        var counts = Enumerable.Range(0, model.Columns.Count).Where(at => IsNational(model.Columns[at])).ToList();
        if (!counts.Exists(count => model.Columns[count].Key.Year > 0) || model.Rows.Count > Shape.MostSimplexRows)
            return;
        foreach (var (count, least) in new Pooled(model).LeastOf(counts))
            model.AtLeast(count, Math.Ceiling(least - (Tolerance.PooledRow * (1 + least))) + 0.0);
    }

    private static void Add(
        LinearModel model,
        object subject,
        IEnumerable<Choice> choices,
        Func<Choice, double> weight,
        bool isCumulative = false
    )
    {
        var total = new Sum();
        foreach (var year in choices.GroupBy(choice => choice.Year).OrderBy(year => year.Key))
        {
            total = isCumulative ? total : new Sum();
            foreach (var choice in year)
                total.Plus(choice.Column, weight(choice));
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

    /// <summary>A column of plants, with the year in which they are ordered and that in which they are counted.</summary>
    private sealed record Choice(int Column, Site Site, Size Size, int Ordered, int Year)
    {
        public SizeTerms Terms => Size.Years[Ordered]!;

        public IEnumerable<Choice> InService(int life, int last) =>
            Enumerable.Range(Year, Math.Min(life, last + 1 - Year)).Select(year => this with { Year = year });
    }
}
