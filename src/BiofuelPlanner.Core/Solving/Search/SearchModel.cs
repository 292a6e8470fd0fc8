using System.Runtime.CompilerServices;
using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>
/// A model sorted for the search: the rows and columns that every relaxation holds, the flows that are priced in as they
/// are needed, and the rows that wait until they are broken. Its first columns are those of the original. It never changes.
/// </summary>
internal sealed class SearchModel
{
    /// <summary>A bound on plants beyond this only makes a solver's arithmetic worse.</summary>
    private const double LargestUsefulBound = 1e4;

    private readonly Lazy<LinkingCuts> linking;
    private readonly Lazy<LotSizingCuts> lotSizing;
    private readonly int[] lazyStarts;
    private readonly int[] lazyOfFlows;

    public SearchModel(LinearModel original, bool withCounts = true)
    {
        Original = original;
        var model = original.Copy(spareColumns: 2 * original.Rows.Count);
        if (withCounts)
            Counts.AddTo(model);
        IsFlow = FlowsOf(model);
        Lazy = LazySorter.SetAside(model, IsFlow);
        HasSwitches = Lazy.Exists(group => group.Switch >= 0);
        FoldSingletons(model);
        (From, To) = (new int[model.Columns.Count], new int[model.Columns.Count]);
        FindEnds(model);
        Ceilings = ImpliedBounds.Of(model);
        var rows = model.Rows.ToList();
        linking = new(() => new LinkingCuts(rows, this));
        lotSizing = new(() => new LotSizingCuts(this, Gate.Of(model.Columns, rows).Values.Distinct()));
        FirstArtificial = model.Columns.Count;
        Penalty = 1 + (20 * model.Columns.Max(column => column.IsInteger ? 0 : Math.Abs(column.Cost)));
        AddArtificials(model);

        Columns = model.Columns;
        Rows = model.Rows;
        HasYears = Columns.Exists(column => column.Key.Year > 0);
        IsFlow = [.. IsFlow, .. new bool[model.Columns.Count - FirstArtificial]];
        Costs = [.. Columns.Select(column => column.Cost)];
        Lower = [.. Columns.Select(column => column.Lower)];
        Upper = [.. Columns.Select(UpperOf)];
        (Integers, Flows, Always) = ByKind();
        Capacities = Gate.Ranges(Columns, Rows)
            .Where(range => Columns[range.Key].Decision == Decision.BuiltCapacity)
            .ToDictionary(range => range.Value.Count, range => range.Key);
        LowestFloor = Lazy.Select(group => group.Floor).Where(floor => floor > 0).DefaultIfEmpty().Min();
        (lazyStarts, lazyOfFlows) = IndexLazyRows();
    }

    public LinearModel Original { get; }

    public List<Column> Columns { get; }

    /// <summary>The rows that every relaxation holds.</summary>
    public List<Row> Rows { get; }

    public List<LazyRows> Lazy { get; }

    /// <summary>Whether some lazy rows have a switch.</summary>
    public bool HasSwitches { get; }

    /// <summary>The least that any link with a minimum must carry in a year.</summary>
    public double LowestFloor { get; }

    /// <summary>Prepared when first asked for.</summary>
    public LinkingCuts Linking => linking.Value;

    /// <inheritdoc cref="Linking"/>
    public LotSizingCuts LotSizing => lotSizing.Value;

    public bool HasYears { get; }

    /// <summary>Whether some flow does not lie in two balances, as it always does in a model that no study has changed.</summary>
    public bool HasLooseEnds => Array.Exists(Flows, flow => From[flow] < 0 || To[flow] < 0);

    public double[] Costs { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>Upper bounds that the rows imply.</summary>
    public double[] Ceilings { get; }

    /// <summary>The whole-number columns, but for the switches of lazy rows.</summary>
    public int[] Integers { get; }

    public int[] Always { get; }

    /// <summary>For each count of new plants whose size is a range, the column of their capacity.</summary>
    public Dictionary<int, int> Capacities { get; }

    public int[] Flows { get; }

    public bool[] IsFlow { get; }

    /// <summary>For each flow, the index in <see cref="Rows"/> of the balance that it leaves.</summary>
    public int[] From { get; }

    public int[] To { get; }

    /// <summary>
    /// Columns from here on make up for missing flows at a high cost. They are fixed at 0, but for the moments when a
    /// relaxation is stretched.
    /// </summary>
    public int FirstArtificial { get; }

    /// <summary>The cost of a unit of an artificial column.</summary>
    public double Penalty { get; }

    /// <summary>The indices in <see cref="Lazy"/> of the rows that hold a flow.</summary>
    public ReadOnlySpan<int> LazyOn(int column) => lazyOfFlows.AsSpan(lazyStarts[column]..lazyStarts[column + 1]);

    public static bool[] FlowsOf(LinearModel model) =>
        [.. model.Columns.Select(column => column is { Decision: Decision.Shipped, Lower: 0, IsInteger: false })];

    private double UpperOf(Column column, int at) =>
        column.IsInteger && (Ceilings[at] <= LargestUsefulBound || column.Lower > 0) ? Ceilings[at]
        : column is { IsInteger: true, Decision: Decision.Built or Decision.Running } ? double.PositiveInfinity
        : column.Upper;

    /// <summary>Leaves out the switches of lazy rows, and fixed columns that have no cost and are in no row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Integers, int[] Flows, int[] Always) ByKind()
    {
        var (isInARow, isLazy) = (new bool[Columns.Count], new bool[Columns.Count]);
        foreach (var row in Rows)
        {
            foreach (var column in row.Columns)
                isInARow[column] = true;
        }
        foreach (var group in Lazy)
        {
            if (group.Switch >= 0)
                isLazy[group.Switch] = true;
        }
        var integers = new List<int>();
        var flows = new List<int>(IsFlow.AsSpan().Count(true));
        var always = new List<int>();
        for (var at = 0; at < FirstArtificial; at++)
        {
            if (IsFlow[at])
                flows.Add(at);
            if (IsFlow[at] || isLazy[at] || (!isInARow[at] && Costs[at] == 0 && Columns[at].Lower == Columns[at].Upper))
                continue;
            always.Add(at);
            if (Columns[at].IsInteger)
                integers.Add(at);
        }
        return ([.. integers], [.. flows], [.. always]);
    }

    private static void FoldSingletons(LinearModel model) =>
        model.Rows.RemoveAll(row =>
        {
            if (row.Columns.Length != 1 || row.Rule == Rule.Balance)
                return false;
            var (column, coefficient) = (model.Columns[row.Columns[0]], row.Coefficients[0]);
            var (lower, upper) =
                coefficient > 0
                    ? (row.Lower / coefficient, row.Upper / coefficient)
                    : (row.Upper / coefficient, row.Lower / coefficient);
            (lower, upper) = column.IsInteger
                ? (Math.Ceiling(lower - Tolerance.Relative), Math.Floor(upper + Tolerance.Relative))
                : (lower, upper);
            (lower, upper) = (Math.Max(lower, column.Lower), Math.Min(upper, column.Upper));
            if (lower > upper || (column.Decision == Decision.Shipped && lower > 0))
                return false;
            model.Columns[row.Columns[0]] = column with { Lower = lower, Upper = upper };
            return true;
        });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindEnds(LinearModel model)
    {
        Array.Fill(From, -1);
        Array.Fill(To, -1);
        for (var index = 0; index < model.Rows.Count; index++)
        {
            if (model.Rows[index] is not { Rule: Rule.Balance } row)
                continue;
            for (var at = 0; at < row.Columns.Length; at++)
            {
                if (!IsFlow[row.Columns[at]])
                    continue;
                if (Math.Abs(row.Coefficients[at]) != 1)
                    throw new InvalidOperationException("A flow must enter its balances with 1 or -1.");
                (row.Coefficients[at] < 0 ? From : To)[row.Columns[at]] = index;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddArtificials(LinearModel model)
    {
        var least = new double[model.Columns.Count];
        for (var at = 0; at < least.Length; at++)
            least[at] = IsFlow[at] || double.IsInfinity(model.Columns[at].Lower) ? 0 : model.Columns[at].Lower;
        for (var at = 0; at < model.Rows.Count; at++)
        {
            if (model.Rows[at] is not { Rule: Rule.Balance } row)
                continue;
            var missing = Math.Sign(row.Lower - row.ValueAt(least));
            double[] signs =
                HasSwitches ? [1, -1]
                : missing == 0 ? []
                : [missing];
            var added = Array.ConvertAll(signs, _ => model.Add(Decision.Added, row.Key, 0, 0, cost: Penalty));
            if (added.Length > 0)
                model.Rows[at] = row with
                {
                    Columns = [.. row.Columns, .. added],
                    Coefficients = [.. row.Coefficients, .. signs],
                };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Starts, int[] Groups) IndexLazyRows()
    {
        var starts = new int[Columns.Count + 2];
        var last = new int[Columns.Count];
        var groups = Array.Empty<int>();
        foreach (var filling in (bool[])[false, true])
        {
            Array.Fill(last, -1);
            for (var group = 0; group < Lazy.Count; group++)
            {
                foreach (var column in Lazy[group].Columns)
                {
                    if (last[column] == group)
                        continue;
                    last[column] = group;
                    if (filling)
                        groups[starts[column + 1]++] = group;
                    else
                        starts[column + 2]++;
                }
            }
            if (filling)
                break;
            for (var at = 2; at < starts.Length; at++)
                starts[at] += starts[at - 1];
            groups = new int[starts[^1]];
        }
        return (starts, groups);
    }
}
