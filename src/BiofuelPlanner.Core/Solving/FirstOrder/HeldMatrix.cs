using System.Runtime.CompilerServices;
using BiofuelPlanner.Core.Model.Linear;

namespace BiofuelPlanner.Core.Solving.FirstOrder;

/// <summary>The part of a model's matrix that lies in some of its columns, stored both ways.</summary>
internal sealed class HeldMatrix
{
    /// <param name="rows">All rows.</param>
    /// <param name="isHeld">For each column, whether it is wanted.</param>
    /// <param name="lower">The columns' lower bounds.</param>
    /// <param name="prices">The rows' prices. A row with none is left out if the wanted columns cannot break it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HeldMatrix(List<Row> rows, bool[] isHeld, double[] lower, double[] prices)
    {
        var inRow = new int[rows.Count];
        var inColumn = new int[isHeld.Length];
        var isNeeded = new bool[rows.Count];
        var entries = new List<Entry>(4 * rows.Count);
        for (var row = 0; row < rows.Count; row++)
        {
            var columns = rows[row].Columns;
            var coefficients = rows[row].Coefficients;
            var first = entries.Count;
            var (canRise, canFall) = (false, false);
            for (var at = 0; at < columns.Length; at++)
            {
                if (!isHeld[columns[at]])
                    continue;
                entries.Add(new Entry(row, columns[at], coefficients[at]));
                canRise |= coefficients[at] > 0 || lower[columns[at]] < 0;
                canFall |= coefficients[at] < 0 || lower[columns[at]] < 0;
            }
            isNeeded[row] =
                prices[row] != 0
                || rows[row].Upper < (canRise ? double.PositiveInfinity : 0)
                || rows[row].Lower > (canFall ? double.NegativeInfinity : 0);
            if (!isNeeded[row])
                entries.RemoveRange(first, entries.Count - first);
            inRow[row] = entries.Count - first;
        }
        foreach (var entry in entries)
            inColumn[entry.Column]++;
        (Rows, ByRow) = Sorted(inRow, isNeeded);
        (Columns, ByColumn) = Sorted(inColumn, isHeld);
        foreach (var (row, column, value) in entries)
        {
            ByRow.Add(inRow[row], inColumn[column], value);
            ByColumn.Add(inColumn[column], inRow[row], value);
        }
    }

    /// <summary>The model's number for each line of <see cref="ByRow"/>.</summary>
    public int[] Rows { get; }

    /// <summary>The model's number for each line of <see cref="ByColumn"/>.</summary>
    public int[] Columns { get; }

    public Slices ByRow { get; }

    public Slices ByColumn { get; }

    /// <summary>Puts the wanted lines in order of length, and replaces each one's length by its place.</summary>
    private static (int[] Lines, Slices Empty) Sorted(int[] lengths, bool[] isWanted)
    {
        int[] lines =
        [
            .. Enumerable.Range(0, lengths.Length).Where(line => isWanted[line]).OrderBy(line => lengths[line]),
        ];
        var sorted = Array.ConvertAll(lines, line => lengths[line]);
        for (var at = 0; at < lines.Length; at++)
            lengths[lines[at]] = at;
        return (lines, new Slices(sorted));
    }

    private readonly record struct Entry(int Row, int Column, double Value);
}
