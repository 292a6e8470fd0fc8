using BiofuelPlanner.Core.Model.Linear;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>New bounds for a column.</summary>
internal readonly record struct BoundChange(int Column, double Lower, double Upper)
{
    /// <summary>Keeps a column to the whole numbers above a value, or below it.</summary>
    public static BoundChange Rounding(int column, double value, bool up) =>
        up
            ? new(column, Math.Ceiling(value), double.PositiveInfinity)
            : new(column, double.NegativeInfinity, Math.Floor(value));
}

/// <summary>
/// Rows on flows that hold while nothing flows, and so can be left out until a solution breaks them: all the rows of one
/// on/off column, or a single limit, whose <see cref="Switch"/> is -1.
/// </summary>
internal sealed class LazyRows
{
    private readonly Row[] rows = [];
    private readonly Band? band;

    public LazyRows(int onOff, Row[] rows)
    {
        Switch = onOff;
        this.rows = rows;
        Floor = rows.Sum(row =>
            row.Lower == 0 && Array.IndexOf(row.Columns, onOff) is >= 0 and var at
                ? Math.Max(0, -row.Coefficients[at])
                : 0
        );
    }

    public LazyRows(Band band) => (Switch, this.band, Floor) = (band.Switch, band, band.Least * band.Count);

    public int Switch { get; }

    public IEnumerable<Row> Rows => band?.Rows() ?? rows;

    /// <summary>The columns in the rows, perhaps more than once.</summary>
    public int[] Columns => field ??= [.. band?.Columns ?? rows.SelectMany(row => row.Columns)];

    /// <summary>What the switch forces its flows to carry together when it is on.</summary>
    public double Floor { get; }

    /// <summary>How far the flows are from keeping the rows with the switch at a value.</summary>
    public double Violation(double[] values, double setting)
    {
        var violation = band?.Violation(values, setting, Tolerance.LazyRow, Tolerance.Relative) ?? 0;
        foreach (var row in rows)
        {
            var (total, size) = (0.0, 0.0);
            for (var at = 0; at < row.Columns.Length; at++)
            {
                var term = row.Coefficients[at] * (row.Columns[at] == Switch ? setting : values[row.Columns[at]]);
                if (row.Columns[at] != Switch)
                    size += Math.Abs(term);
                total += term;
            }
            if (
                Math.Max(row.Lower - total, total - row.Upper) is var excess
                && excess > Tolerance.LazyRow + (Tolerance.Relative * size)
            )
                violation += excess;
        }
        return violation;
    }

    /// <summary>The bounds on flows that follow from setting the switch; they may say less than the rows do.</summary>
    public IEnumerable<BoundChange> Implied(double setting)
    {
        for (var period = 0; period < band?.Count; period++)
            yield return new(band.First + period, band.Least * setting, band.Most * setting);
        foreach (var row in rows)
        {
            var at = Array.IndexOf(row.Columns, Switch);
            var shift = at < 0 ? 0 : row.Coefficients[at] * setting;
            var alone = row.Columns.Length == (at < 0 ? 1 : 2);
            if (!alone && row.Upper - shift > 0)
                continue;
            for (var other = 0; other < row.Columns.Length; other++)
            {
                if (other != at)
                    yield return new(
                        row.Columns[other],
                        alone ? (row.Lower - shift) / row.Coefficients[other] : 0,
                        (row.Upper - shift) / row.Coefficients[other]
                    );
            }
        }
    }
}
