using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;

namespace BiofuelPlanner.Core.Solving.Search;

/// <param name="Column">How many are built.</param>
/// <param name="Capacity">The most that each adds.</param>
/// <param name="Size">The column of their capacity where that is chosen from a range, and otherwise of how many.</param>
/// <param name="Share">What a unit of that column adds.</param>
internal readonly record struct NewPlant(int Column, double Capacity, int Size, double Share);

/// <summary>A site's capacity in one period, read from its row: what stands there already, and the most that each new plant adds.</summary>
internal sealed class Gate
{
    public required Row Row { get; init; }

    public double Standing => Row.Upper;

    public required NewPlant[] Plants { get; init; }

    /// <summary>The capacity that a unit of each column takes.</summary>
    public required Dictionary<int, double> Uses { get; init; }

    /// <summary>For each capacity that is chosen from a range, the count of plants that it belongs to and the most that each of them has.</summary>
    public static Dictionary<int, (int Count, double Largest)> Ranges(List<Column> columns, List<Row> rows)
    {
        var ranges = new Dictionary<int, (int Count, double Largest)>();
        foreach (
            var row in rows.Where(row => row is { Rule: Rule.LargestSize or Rule.Idling, Columns.Length: 2, Upper: 0 })
        )
        {
            if (
                row.Coefficients is [> 0, < 0]
                && !columns[row.Columns[0]].IsInteger
                && columns[row.Columns[1]].IsInteger
            )
                ranges[row.Columns[0]] = (row.Columns[1], -row.Coefficients[1] / row.Coefficients[0]);
        }
        return ranges;
    }

    /// <summary>The gate of each column that has one.</summary>
    public static Dictionary<int, Gate> Of(List<Column> columns, List<Row> rows)
    {
        var ranges = Ranges(columns, rows);
        var gates = new Dictionary<int, Gate>();
        foreach (
            var row in rows.Where(row => row is { Rule: Rule.Capacity or Rule.StoreRoom or Rule.Turnover, Upper: >= 0 })
        )
        {
            if (Read(columns, row, ranges) is not { } gate)
                continue;
            foreach (var column in gate.Uses.Keys)
                gates.TryAdd(column, gate);
        }
        return gates;
    }

    private static Gate? Read(List<Column> columns, Row row, Dictionary<int, (int Count, double Largest)> ranges)
    {
        var (plants, uses) = (new List<NewPlant>(), new Dictionary<int, double>());
        foreach (var (column, coefficient) in row.Columns.Zip(row.Coefficients))
        {
            if (columns[column].Lower < 0)
                return null;
            if (coefficient > 0)
                uses[column] = coefficient;
            else if (columns[column].IsInteger)
                plants.Add(new(column, -coefficient, column, -coefficient));
            else if (ranges.TryGetValue(column, out var range))
                plants.Add(new(range.Count, -coefficient * range.Largest, column, -coefficient));
            else
                return null;
        }
        return plants.Count == 0
            ? null
            : new Gate
            {
                Row = row,
                Plants = [.. plants],
                Uses = uses,
            };
    }
}
