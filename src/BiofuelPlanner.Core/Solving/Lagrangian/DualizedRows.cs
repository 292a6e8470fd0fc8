using System.Runtime.CompilerServices;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Model.Rules;
using BiofuelPlanner.Core.Solving.Search;

namespace BiofuelPlanner.Core.Solving.Lagrangian;

/// <summary>A column's cost, and what it puts into the priced rows.</summary>
internal readonly record struct PricedColumn(double Cost, (int Row, double Coefficient)[] Entries)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ReducedCost(double[] prices)
    {
        var cost = Cost;
        foreach (var (row, coefficient) in Entries)
            cost -= prices[row] * coefficient;
        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Use(double amount, double[] activity)
    {
        foreach (var (row, coefficient) in Entries)
            activity[row] += coefficient * amount;
    }
}

/// <summary>
/// The rows that get a price instead of being kept, and the columns that belong to no site. Sellers, markets and plots that
/// trade with one balance only become part of that row's <see cref="DualFunction"/>.
/// </summary>
internal sealed class DualizedRows
{
    private const int MostCropsInABlock = 12;

    private readonly Dictionary<int, (int Row, double Coefficient)[]> entries;
    private readonly (PricedColumn Column, double Lower, double Upper)[] free;
    private readonly DualFunction[] curves;
    private readonly int[] firstPieces;
    private readonly double[] costs;
    private readonly double[] resting;
    private readonly double constant;

    public DualizedRows(SearchModel model, Row?[] rows, Func<int, bool> isOwned)
    {
        costs = model.Costs;
        Sizes = new double[rows.Length];
        constant = model.Original.Offset;
        curves = [.. rows.Select(row => DualFunction.OfRange(row?.Lower ?? 0, row?.Upper ?? 0))];
        entries = Entries(model, rows)
            .GroupBy(entry => entry.Column, entry => (entry.Row, entry.Coefficient))
            .ToDictionary(column => column.Key, column => column.ToArray());
        var unowned = Enumerable
            .Range(0, model.Original.Columns.Count)
            .Where(column => !model.IsFlow[column] && !isOwned(column))
            .ToHashSet();
        IsBounded = true;
        foreach (
            var blocks in LocalBlocks(model, rows, unowned).GroupBy(block => block.Balance, block => block.LocalBlock)
        )
        {
            if (DualFunction.OfBalance(rows[blocks.Key]!.Lower, [.. blocks]) is { } curve)
                curves[blocks.Key] = curve;
            else
                IsBounded = false;
        }
        free = [.. unowned.Order().Select(column => (Column(column), model.Lower[column], model.Ceilings[column]))];
        IsBounded &= Array.TrueForAll(free, column => double.IsFinite(column.Lower) && double.IsFinite(column.Upper));
        Measure(model, isOwned);
        Products = ProductsOf(rows);
        resting = Array.ConvertAll(curves, curve => curve.Resting);
        foreach (var hub in Enumerable.Range(0, Count).Where(row => rows[row]?.Key.Detail is Hub))
            PlaceHub(hub);
        (Pieces, firstPieces) = ([.. curves.SelectMany(curve => curve.Pieces)], new int[Count]);
        for (var row = 1; row < Count; row++)
            firstPieces[row] = firstPieces[row - 1] + curves[row - 1].Pieces.Length;
    }

    /// <summary>A number for each row, which the balances of one product share.</summary>
    public int[] Products { get; }

    public bool IsBounded { get; }

    /// <summary>Free columns are all or nothing at any prices, and with many of them the prices settle badly.</summary>
    public bool IsSmooth => free.Count(column => column.Lower < column.Upper) <= 10 + (Count / 20);

    public int Count => curves.Length;

    /// <summary>A copy of the prices to start from.</summary>
    public double[] Resting => [.. resting];

    /// <summary>The pieces of each row's curve, row after row.</summary>
    public Piece[] Pieces { get; }

    /// <summary>About how much passes through each row, so that prices move by the share of it that is out of balance.</summary>
    public double[] Sizes { get; }

    public bool Holds(int column) => entries.ContainsKey(column);

    public PricedColumn Column(int column) => new(costs[column], entries.GetValueOrDefault(column) ?? []);

    /// <summary>Finds the index in <see cref="Pieces"/> of each row's price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Locate(double[] prices, int[] places)
    {
        for (var row = 0; row < places.Length; row++)
            places[row] = firstPieces[row] + curves[row].Find(prices[row]);
    }

    /// <summary>What the rows and the free columns add to the bound at some prices; the columns' use of the rows is added to the activity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(double[] prices, int[] places, double[] activity)
    {
        var total = constant;
        for (var row = 0; row < places.Length; row++)
            total += Pieces[places[row]].ValueAt(prices[row]);
        foreach (var (column, lower, upper) in free)
        {
            var reduced = column.ReducedCost(prices);
            total += reduced * (reduced < 0 ? upper : lower);
            column.Use(reduced < 0 ? upper : lower, activity);
        }
        return total;
    }

    /// <summary>A hub trades with the whole country, so its price starts amid the regions' own and moves as all of theirs would.</summary>
    private void PlaceHub(int hub)
    {
        var regions = Enumerable.Range(0, Count).Where(row => row != hub && Products[row] == Products[hub]).ToList();
        resting[hub] = regions.Select(row => resting[row]).Where(price => price != 0).DefaultIfEmpty().Average();
        Sizes[hub] += regions.Sum(row => Sizes[row]);
    }

    private static int[] ProductsOf(Row?[] rows)
    {
        var firstRows = new Dictionary<object, int>();
        return
        [
            .. rows.Select(
                (row, at) =>
                    row is { Rule: Model.Rule.Balance, Key.Subject: { } product } && !firstRows.TryAdd(product, at)
                        ? firstRows[product]
                        : at
            ),
        ];
    }

    private static IEnumerable<(int Column, int Row, double Coefficient)> Entries(SearchModel model, Row?[] rows)
    {
        for (var row = 0; row < rows.Length; row++)
        {
            for (var at = 0; at < (rows[row]?.Columns.Length ?? 0); at++)
            {
                var column = rows[row]!.Columns[at];
                if (column < model.Original.Columns.Count && !model.IsFlow[column])
                    yield return (column, row, rows[row]!.Coefficients[at]);
            }
        }
    }

    /// <summary>Takes out of <paramref name="unowned"/> the columns that make local blocks. A plot's own row then needs no price.</summary>
    private List<(int Balance, LocalBlock LocalBlock)> LocalBlocks(SearchModel model, Row?[] rows, HashSet<int> unowned)
    {
        var blocks = new List<(int, LocalBlock)>();
        Offer OfferOf(int column, int balance, double takes) =>
            new(
                costs[column],
                entries[column].First(entry => entry.Row == balance).Coefficient,
                model.Lower[column],
                model.Upper[column],
                takes
            );
        foreach (var (at, row) in rows.Index())
        {
            if (row is not { Lower: <= 0, Upper: >= 0 and < double.PositiveInfinity } || row.Lower == row.Upper)
                continue;
            bool IsCrop(int column) =>
                unowned.Contains(column) && model.Lower[column] == 0 && entries[column].Length == 2;
            if (
                row.Columns.Length > MostCropsInABlock
                || !row.Columns.All(IsCrop)
                || row.Coefficients.Any(takes => takes <= 0)
            )
                continue;
            var others = row
                .Columns.Select(column => entries[column].First(entry => entry.Row != at).Row)
                .Distinct()
                .ToList();
            if (others is not [var balance] || rows[balance]!.Lower != rows[balance]!.Upper)
                continue;
            var offers = row.Columns.Zip(row.Coefficients, (column, takes) => OfferOf(column, balance, takes));
            blocks.Add((balance, new LocalBlock([.. offers], row.Upper)));
            curves[at] = DualFunction.OfRange(0, 0);
            unowned.ExceptWith(row.Columns);
        }
        foreach (var column in unowned.Order().ToList())
        {
            if (
                entries.GetValueOrDefault(column) is not [var (balance, _)]
                || rows[balance]!.Lower != rows[balance]!.Upper
                || double.IsInfinity(model.Lower[column])
            )
                continue;
            blocks.Add((balance, new LocalBlock([OfferOf(column, balance, takes: 1)])));
            unowned.Remove(column);
        }
        return blocks;
    }

    // A site trades straight with far balances, so its capacity says little about a balance that has sellers or markets of its own.
    private void Measure(SearchModel model, Func<int, bool> isOwned)
    {
        foreach (var owned in (bool[])[false, true])
        {
            double[] known = [.. Sizes];
            foreach (var (column, inRows) in entries.Where(column => isOwned(column.Key) == owned))
            {
                if (double.IsInfinity(model.Ceilings[column]))
                    continue;
                foreach (var (row, coefficient) in inRows.Where(entry => known[entry.Row] == 0))
                    Sizes[row] = Math.Max(Sizes[row], Math.Abs(coefficient) * model.Ceilings[column]);
            }
        }
        var typical = Sizes.Where(size => size > 0).DefaultIfEmpty(1).Average();
        for (var row = 0; row < Count; row++)
            Sizes[row] = Sizes[row] > 0 ? Sizes[row] : typical;
    }
}
