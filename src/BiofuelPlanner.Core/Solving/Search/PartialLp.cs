using System.Runtime.InteropServices;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Solving.Engines;
using static BiofuelPlanner.Core.Solving.Engines.HighsApi;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>The statuses of the columns and rows of a <see cref="PartialLp"/>, from which a solve can resume.</summary>
internal sealed record Basis(int[] Columns, int[] Rows);

/// <summary>A basis that outlives the removal of columns and rows, and suits any <see cref="PartialLp"/> of the same model.</summary>
/// <param name="Basic">The basic columns, by their numbers in the model.</param>
/// <param name="AtUpper">The other columns that are not at their lower bound.</param>
/// <param name="Tight">The rows that are at a bound, but for those that every relaxation holds.</param>
/// <param name="Statuses">Of the rows that every relaxation holds, and then of the tight ones.</param>
internal sealed record Vertex(int[] Basic, int[] AtUpper, Row[] Tight, byte[] Statuses);

/// <summary>Some of a model's columns and rows, held in HiGHS and addressed by their numbers in the whole model.</summary>
internal sealed class PartialLp : IDisposable
{
    private const int AtLower = 0,
        Basic = 1,
        AtUpper = 2;

    private readonly SearchModel model;
    private readonly int[] positions;
    private readonly List<int> columns = [];
    private readonly List<Row> rows = [];
    private readonly HashSet<int> changed = [];
    private double[] primal = [];

    public PartialLp(SearchModel model, Func<bool> shouldStop)
    {
        (this.model, Highs) = (model, new Highs(shouldStop));
        Lower = [.. model.Lower];
        Upper = [.. model.Upper];
        Values = new double[model.Columns.Count];
        positions = new int[model.Columns.Count];
        Array.Fill(positions, -1);
        Highs.Set("solver", "simplex");
        Highs.Set("simplex_dual_edge_weight_strategy", 1); // Devex: steepest-edge weights would be worked out afresh after every change.
    }

    public Highs Highs { get; }

    public IReadOnlyList<int> Columns => columns;

    public IReadOnlyList<Row> Rows => rows;

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>The last solution read; 0 for columns that are left out.</summary>
    public double[] Values { get; }

    /// <summary>By position in <see cref="Rows"/>.</summary>
    public double[] Duals { get; private set; } = [];

    public double Objective => Highs.Objective + model.Original.Offset;

    public bool Holds(int column) => positions[column] >= 0;

    /// <summary>How far a column is from a whole number.</summary>
    public double Fraction(int column) => Math.Abs(Values[column] - Math.Round(Values[column]));

    public void Bound(int column, double lower, double upper)
    {
        if (Lower[column] == lower && Upper[column] == upper)
            return;
        (Lower[column], Upper[column]) = (lower, upper);
        changed.Add(column);
    }

    /// <summary>False for a cut that rests on bounds which have been widened since.</summary>
    public bool Applies(Row row) =>
        CutPool.PremisesOf(row).All(bound => Lower[bound.Column] >= bound.Lower && Upper[bound.Column] <= bound.Upper);

    public void AddColumns(IEnumerable<int> wanted)
    {
        var first = columns.Count;
        foreach (var column in wanted)
        {
            if (Holds(column))
                continue;
            positions[column] = columns.Count;
            columns.Add(column);
        }
        var added = columns[first..];
        if (added.Count == 0)
            return;
        var entries = new List<(int Column, int Row, double Coefficient)>();
        var starts = new int[added.Count + 2];
        for (var at = 0; at < rows.Count; at++)
        {
            var (indices, coefficients) = (rows[at].Columns, rows[at].Coefficients);
            for (var entry = 0; entry < indices.Length; entry++)
            {
                if (positions[indices[entry]] - first is not (>= 0 and var column))
                    continue;
                entries.Add((column, at, coefficients[entry]));
                starts[column + 2]++;
            }
        }
        for (var at = 2; at < starts.Length; at++)
            starts[at] += starts[at - 1];
        var (inRows, values) = (new int[entries.Count], new double[entries.Count]);
        foreach (var (column, row, coefficient) in entries)
            (inRows[starts[column + 1]], values[starts[column + 1]++]) = (row, coefficient);
        Highs.Check(
            Highs_addCols(
                Highs.Handle,
                added.Count,
                Of(added, model.Costs),
                Of(added, Lower),
                Of(added, Upper),
                entries.Count,
                starts,
                inRows,
                values
            )
        );
    }

    public void AddRows(IReadOnlyList<Row> added)
    {
        if (added.Count == 0)
            return;
        var starts = new List<int>();
        var indices = new List<int>();
        var coefficients = new List<double>();
        foreach (var row in added)
        {
            starts.Add(indices.Count);
            for (var at = 0; at < row.Columns.Length; at++)
            {
                if (!Holds(row.Columns[at]))
                    continue;
                indices.Add(positions[row.Columns[at]]);
                coefficients.Add(row.Coefficients[at]);
            }
        }
        rows.AddRange(added);
        Highs.Check(
            Highs_addRows(
                Highs.Handle,
                added.Count,
                [.. added.Select(row => row.Lower)],
                [.. added.Select(row => row.Upper)],
                indices.Count,
                CollectionsMarshal.AsSpan(starts),
                CollectionsMarshal.AsSpan(indices),
                CollectionsMarshal.AsSpan(coefficients)
            )
        );
    }

    /// <summary>Takes out the columns and rows that are asked for, where that leaves the basis whole, and the cuts that no longer hold.</summary>
    public void Remove(Func<int, bool> column, Func<int, bool> row)
    {
        var basis = Save();
        int[] rowMask = [.. rows.Select((one, at) => !Applies(one) || (basis.Rows[at] == Basic && row(at)) ? 1 : 0)];
        int[] columnMask =
        [
            .. columns.Select(
                (index, at) =>
                    basis.Columns[at] != Basic && Values[index] == 0 && Lower[index] == 0 && column(index) ? 1 : 0
            ),
        ];
        var (keptRows, keptColumns) = (
            rows.Where((_, at) => rowMask[at] == 0).ToList(),
            columns.Where((_, at) => columnMask[at] == 0).ToList()
        );
        Duals = [.. Duals.Where((_, at) => rowMask[at] == 0)];
        if (keptRows.Count < rows.Count)
            Highs.Check(Highs_deleteRowsByMask(Highs.Handle, rowMask));
        if (keptColumns.Count < columns.Count)
            Highs.Check(Highs_deleteColsByMask(Highs.Handle, columnMask));
        foreach (var index in columns)
            positions[index] = -1;
        rows.Clear();
        rows.AddRange(keptRows);
        columns.Clear();
        columns.AddRange(keptColumns);
        for (var at = 0; at < columns.Count; at++)
            positions[columns[at]] = at;
    }

    /// <param name="cutoff">The dual method may give up once the objective is past this.</param>
    public HighsStatus Run(double cutoff = double.PositiveInfinity)
    {
        Highs.Set("objective_bound", cutoff - model.Original.Offset);
        Flush();
        return Highs.Run();
    }

    private void Flush()
    {
        AddColumns(changed.Where(column => Lower[column] > 0 && !model.Columns[column].IsSwitch));
        var held = changed.Where(Holds).OrderBy(column => positions[column]).ToList();
        changed.Clear();
        if (held.Count > 0)
            Highs.Check(
                Highs_changeColsBoundsBySet(
                    Highs.Handle,
                    held.Count,
                    [.. held.Select(column => positions[column])],
                    Of(held, Lower),
                    Of(held, Upper)
                )
            );
    }

    public void ReadSolution()
    {
        if (primal.Length < columns.Count)
            primal = new double[2 * columns.Count];
        if (Duals.Length != rows.Count)
            Duals = new double[rows.Count];
        Highs.Check(Highs_getSolution(Highs.Handle, primal, default, default, Duals));
        for (var at = 0; at < columns.Count; at++)
            Values[columns[at]] = primal[at];
    }

    /// <summary>Multipliers of the rows that prove them infeasible, if HiGHS has them.</summary>
    public double[]? Ray()
    {
        var ray = new double[rows.Count];
        return Highs_getDualRay(Highs.Handle, out var exists, ray) != Error && exists != 0 ? ray : null;
    }

    /// <summary>The columns in the basis of the last solve, each with its place there.</summary>
    public List<(int Place, int Column)> BasicColumns()
    {
        var basic = new int[rows.Count];
        return rows.Count == 0 || Highs_getBasicVariables(Highs.Handle, basic) == Error
            ? []
            : [.. basic.Index().Where(one => one.Item >= 0).Select(one => (one.Index, columns[one.Item]))];
    }

    /// <summary>The weights of the rows that add up to the simplex tableau's row at a place in the basis.</summary>
    public unsafe double[] TableauMultipliers(int place)
    {
        var weights = new double[rows.Count];
        _ = Highs_getBasisInverseRow(Highs.Handle, place, weights, null, null); // Any weights will do, even none.
        return weights;
    }

    public Basis Save()
    {
        var basis = new Basis(new int[columns.Count], new int[rows.Count]);
        Highs.Check(Highs_getBasis(Highs.Handle, basis.Columns, basis.Rows));
        return basis;
    }

    /// <summary>Goes back to a basis saved since the last removal. Columns added since then start at their lower bound, and rows slack.</summary>
    public void Restore(Basis basis) =>
        _ = Highs_setBasis( // If it is refused, the next solve only takes longer.
            Highs.Handle,
            [.. basis.Columns, .. new int[columns.Count - basis.Columns.Length]],
            [.. basis.Rows, .. Enumerable.Repeat(Basic, rows.Count - basis.Rows.Length)]
        );

    public Vertex Mark()
    {
        var (basis, always) = (Save(), model.Rows.Count);
        int[] tight = [.. Enumerable.Range(always, rows.Count - always).Where(at => basis.Rows[at] != Basic)];
        return new Vertex(
            [.. columns.Where((_, at) => basis.Columns[at] == Basic)],
            [.. columns.Where((_, at) => basis.Columns[at] == AtUpper)],
            [.. tight.Select(at => rows[at])],
            [.. Enumerable.Range(0, always).Concat(tight).Select(at => (byte)basis.Rows[at])]
        );
    }

    /// <summary>Has the next solve start from a vertex, as far as it holds its columns and rows.</summary>
    public void ReturnTo(Vertex vertex)
    {
        var (basis, always) = (new Basis(new int[columns.Count], new int[rows.Count]), model.Rows.Count);
        foreach (var column in vertex.Basic.Where(Holds))
            basis.Columns[positions[column]] = Basic;
        foreach (var column in vertex.AtUpper.Where(Holds))
            basis.Columns[positions[column]] = AtUpper;
        var tight = new Dictionary<Row, int>(ReferenceEqualityComparer.Instance);
        foreach (var (at, row) in vertex.Tight.Index())
            tight[row] = vertex.Statuses[always + at];
        for (var at = 0; at < rows.Count; at++)
            basis.Rows[at] = at < always ? vertex.Statuses[at] : tight.GetValueOrDefault(rows[at], Basic);
        Restore(basis);
    }

    /// <summary>
    /// Has the first solve start from a basis that suits some values, not from nothing. A row that they break stays at its
    /// bound. HiGHS's own choice would make it basic, and so push out columns that the values use.
    /// </summary>
    public void Suggest(Func<int, double> value)
    {
        Flush();
        static int Status(double level, double lower, double upper) =>
            lower == upper || level <= lower + Tolerance.Primal ? AtLower
            : level >= upper - Tolerance.Primal ? AtUpper
            : Basic;
        var values = new double[Values.Length];
        foreach (var column in columns)
            values[column] = Math.Clamp(value(column), Lower[column], Upper[column]);
        Restore(
            new Basis(
                [.. columns.Select(column => Status(values[column], Lower[column], Upper[column]))],
                [.. rows.Select(row => Status(row.ValueAt(values), row.Lower, row.Upper))]
            )
        );
    }

    public void Dispose() => Highs.Dispose();

    private static double[] Of(List<int> some, double[] values) => [.. some.Select(column => values[column])];
}
