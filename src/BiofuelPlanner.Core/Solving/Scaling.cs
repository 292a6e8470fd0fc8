using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;

namespace BiofuelPlanner.Core.Solving;

/// <summary>
/// A model in other units of quantity, area and money, so that a country's pesos and tonnes suit a solver's fixed tolerances.
/// The units are powers of two, which change no digit.
/// </summary>
internal sealed class Scaling
{
    /// <summary>A solver's tolerance in this unit is still within the audit's.</summary>
    public const double AlwaysSafeUnit = 64;

    /// <summary>A row or a yield is left in its units while its largest coefficient lies between these.</summary>
    private const double SmallestCoefficient = 1.0 / 64,
        LargestCoefficient = 1024;

    private readonly bool[] isWhole;
    private readonly bool[] isArea;

    /// <summary>The hectares that count as one unit of quantity.</summary>
    private readonly double hectares;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Scaling(LinearModel model)
    {
        var columns = CollectionsMarshal.AsSpan(model.Columns);
        (isWhole, isArea) = (new bool[columns.Length], new bool[columns.Length]);
        for (var at = 0; at < columns.Length; at++)
        {
            isWhole[at] = columns[at].IsInteger;
            isArea[at] = columns[at].Decision is Decision.Sown or Decision.Planted;
        }
        hectares = HectaresPerUnit(model);
        Quantity = QuantityUnit(model);
        Money = MoneyUnit(model);
        Model = model.Copy();
        Model.Offset /= Money;
        columns = CollectionsMarshal.AsSpan(Model.Columns);
        for (var at = 0; at < columns.Length; at++)
        {
            ref var column = ref columns[at];
            var unit = UnitOf(at);
            column = column with
            {
                Lower = column.Lower / unit,
                Upper = column.Upper / unit,
                Cost = column.Cost * unit / Money,
            };
        }
        for (var at = 0; at < Model.Rows.Count; at++)
            Model.Rows[at] = Scaled(Model.Rows[at]);
        for (var at = 0; at < Model.Bands.Count; at++)
            Model.Bands[at] = Model.Bands[at] with
            {
                Least = Model.Bands[at].Least / Quantity,
                Most = Model.Bands[at].Most / Quantity,
            };
    }

    public LinearModel Model { get; }

    public double Quantity { get; }

    public double Money { get; }

    public double UnitOf(int column) =>
        isWhole[column] ? 1
        : isArea[column] ? hectares * Quantity
        : Quantity;

    /// <summary>
    /// What a row of the original was divided by. Rows in money, such as a cap on investment, get a unit of their own.
    /// A balance never does: the searches count on each flow entering it once, with 1 or -1.
    /// </summary>
    public double UnitOf(Row row)
    {
        if (row.Rule == Rule.Balance)
            return Quantity;
        var (continuous, whole) = (0.0, 0.0);
        for (var at = 0; at < row.Columns.Length; at++)
        {
            if (isWhole[row.Columns[at]])
                whole = Math.Max(whole, Math.Abs(row.Coefficients[at]));
            else
                continuous = Math.Max(
                    continuous,
                    Math.Abs(row.Coefficients[at]) * (isArea[row.Columns[at]] ? hectares : 1)
                );
        }
        return continuous > 0 ? Quantity * UnitFor(continuous) : UnitFor(whole);
    }

    public double[] Restore(double[] values) => [.. values.Select((value, at) => value * UnitOf(at))];

    /// <summary>The reverse of <see cref="Restore"/>.</summary>
    public double[] Reduce(double[] values) => [.. values.Select((value, at) => value / UnitOf(at))];

    private static double UnitFor(double coefficient) =>
        coefficient > LargestCoefficient ? PowerOfTwo(coefficient / LargestCoefficient)
        : coefficient is > 0 and < SmallestCoefficient ? PowerOfTwo(coefficient)
        : 1;

    private static double PowerOfTwo(double about) => Math.Pow(2, Math.Floor(Math.Log2(about)));

    /// <summary>Areas get a unit of their own where goods are counted in units far from a hectare's harvest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double HectaresPerUnit(LinearModel model)
    {
        var yields = new List<double>();
        foreach (var row in isArea.Contains(true) ? model.Rows.Where(row => row.Rule == Rule.Balance) : [])
        {
            for (var at = 0; at < row.Columns.Length; at++)
            {
                if (isArea[row.Columns[at]])
                    yields.Add(Math.Abs(row.Coefficients[at]));
            }
        }
        yields.Sort();
        return yields.Count == 0 || UnitFor(yields[yields.Count / 2]) == 1
            ? 1
            : 1 / PowerOfTwo(yields[yields.Count / 2]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double QuantityUnit(LinearModel model)
    {
        var sizes = new List<double>();
        void Note(double size)
        {
            if (size > 0 && double.IsFinite(size))
                sizes.Add(size);
        }
        var columns = CollectionsMarshal.AsSpan(model.Columns);
        for (var at = 0; at < columns.Length; at++)
        {
            if (isWhole[at])
                continue;
            Note(columns[at].Lower / (isArea[at] ? hectares : 1));
            Note(columns[at].Upper / (isArea[at] ? hectares : 1));
        }
        foreach (var row in model.Rows.Where(row => row.Rule is Rule.LandAvailable or Rule.Capacity or Rule.Balance))
            Note(Math.Abs(row.Upper) / (row.Rule == Rule.LandAvailable ? hectares : 1));
        if (sizes.Count == 0)
            return 1;
        sizes.Sort();
        var typical = sizes[sizes.Count / 2] / 100;
        return PowerOfTwo(
            typical < SmallestCoefficient ? typical : Math.Clamp(typical, 1, Math.Max(AlwaysSafeUnit, sizes[0] / 100))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MoneyUnit(LinearModel model)
    {
        var (stride, costs) = (1 + (model.Columns.Count / 20_000), new List<double>());
        var columns = CollectionsMarshal.AsSpan(model.Columns);
        for (var at = 0; at < columns.Length; at++)
        {
            if (columns[at].Cost != 0 && (columns[at].IsInteger || at % stride == 0))
                costs.Add(Math.Abs(columns[at].Cost) * UnitOf(at));
        }
        if (costs.Count == 0)
            return 1;
        costs.Sort();
        var typical = costs[costs.Count / 4];
        return PowerOfTwo(Math.Max(typical / Math.Clamp(typical, 1, 64), costs[^1] / 1e12));
    }

    private Row Scaled(Row row)
    {
        var unit = UnitOf(row);
        var coefficients = row.Coefficients;
        for (var at = 0; at < coefficients.Length; at++)
        {
            if (UnitOf(row.Columns[at]) == unit)
                continue;
            if (coefficients == row.Coefficients)
                coefficients = [.. coefficients];
            coefficients[at] *= UnitOf(row.Columns[at]) / unit;
        }
        return unit == 1 && coefficients == row.Coefficients
            ? row
            : row with
            {
                Coefficients = coefficients,
                Lower = row.Lower / unit,
                Upper = row.Upper / unit,
            };
    }
}
