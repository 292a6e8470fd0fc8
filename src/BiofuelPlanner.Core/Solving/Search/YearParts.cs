using System.Runtime.CompilerServices;
using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>One year of a model, and the whole model's number for each of its columns.</summary>
internal sealed record YearPart(int Year, LinearModel Model, List<int> Columns)
{
    public void CopyBack(double[] own, double[] whole)
    {
        for (var at = 0; at < Columns.Count; at++)
            whole[Columns[at]] = own[at];
    }
}

/// <summary>
/// Takes a model apart by year around a solution. Plants and plantings stay as they are, and a row that spans years gives
/// each of them an equal share of its slack, so any solutions of the parts make up a solution of the whole.
/// </summary>
internal static class YearParts
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<YearPart> Of(LinearModel whole, double[] values)
    {
        var parts = new List<YearPart>();
        var places = new int[whole.Columns.Count];
        var years = new int[whole.Columns.Count];
        for (var at = 0; at < places.Length; at++)
        {
            var column = whole.Columns[at];
            if ((years[at] = IsKept(column) ? -1 : column.Key.Year) < 0)
                continue;
            while (parts.Count <= years[at])
                parts.Add(new YearPart(parts.Count, new LinearModel(), []));
            places[at] = parts[years[at]].Columns.Count;
            parts[years[at]].Columns.Add(at);
        }
        foreach (var part in parts)
        {
            part.Model.Columns.Capacity = part.Columns.Count;
            foreach (var column in part.Columns)
                part.Model.Columns.Add(whole.Columns[column]);
        }
        foreach (var band in whole.Bands)
            parts[years[band.Switch]]
                .Model.Bands.Add(band with { Switch = places[band.Switch], First = places[band.First] });

        var terms = parts.ConvertAll(_ => (Columns: new List<int>(), Coefficients: new List<double>()));
        var own = new double[parts.Count];
        foreach (var row in whole.Rows)
        {
            var rest = 0.0;
            for (var at = 0; at < row.Columns.Length; at++)
            {
                var (column, year) = (row.Columns[at], years[row.Columns[at]]);
                (year < 0 ? ref rest : ref own[year]) += row.Coefficients[at] * values[column];
                if (year < 0)
                    continue;
                terms[year].Columns.Add(places[column]);
                terms[year].Coefficients.Add(row.Coefficients[at]);
            }
            var (total, shares) = (rest, 0);
            foreach (var part in parts)
                (total, shares) = (total + own[part.Year], shares + Math.Sign(terms[part.Year].Columns.Count));
            foreach (var part in parts)
            {
                if (terms[part.Year] is not ({ Count: > 0 } columns, var coefficients))
                    continue;
                var mine = own[part.Year];
                var (lower, upper) =
                    shares == 1 ? (row.Lower - rest, row.Upper - rest)
                    : row.Lower == row.Upper ? (mine, mine)
                    : (
                        mine - (Math.Max(0, total - row.Lower) / shares),
                        mine + (Math.Max(0, row.Upper - total) / shares)
                    );
                var rule = row.Key.Year == part.Year ? row.Rule : Rule.Added;
                part.Model.Rows.Add(new Row(rule, row.Key, [.. columns], [.. coefficients], lower, upper));
                columns.Clear();
                coefficients.Clear();
            }
            Array.Clear(own);
        }
        return parts.FindAll(part => part.Columns.Count > 0);
    }

    private static bool IsKept(Column column) =>
        !column.IsSwitch
        && column.Decision != Decision.Shipped
        && (
            column.IsInteger
            || column.Lower == column.Upper
            || column.Decision is Decision.Planted or Decision.BuiltCapacity or Decision.RunningCapacity
        );
}
