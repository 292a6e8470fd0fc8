using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Solving.Engines;

namespace BiofuelPlanner.Core.Solving.Search;

internal enum LpStatus
{
    Solved,
    Infeasible,
    Unbounded,

    /// <summary>Stopped, or the solver lost its way: nothing is known.</summary>
    Failed,
}

/// <summary>
/// The model without whole numbers. It holds only the flows and rows that have been needed, yet what it reports is true
/// of the whole model: a solve ends only when no flow that is left out could improve it.
/// </summary>
internal sealed class Relaxation : IDisposable
{
    private const int DualSimplex = 1,
        PrimalSimplex = 4;

    /// <summary>The dual method stops this share past a cutoff, which leaves room for what the flows left out may take off.</summary>
    private const double Overshoot = 1e-4;

    private const int MostEarlyStops = 3;

    private readonly Pricing pricing;
    private readonly HashSet<int> narrowed = [];
    private readonly HashSet<int> enforced = [];
    private readonly List<int> switches = [];
    private readonly Dictionary<Row, int> cutUsed = new(ReferenceEqualityComparer.Instance);
    private readonly int[] flowUsed;
    private int clock;
    private bool isOpen;

    public Relaxation(SearchModel model, Scoreboard board)
    {
        Model = model;
        Board = board;
        Lp = new PartialLp(model, () => board.IsOver);
        flowUsed = new int[model.Columns.Count];
        pricing = new Pricing(model, Lp);
    }

    public SearchModel Model { get; }

    public Scoreboard Board { get; }

    public PartialLp Lp { get; }

    /// <summary>While set, flows are taken in only where there is no solution without them, and the objective is no bound.</summary>
    public bool IsKept { get; set; }

    public CutPool Pool { get; init; } = new();

    /// <summary>The cuts that it holds.</summary>
    public IEnumerable<Row> Cuts => Lp.Rows.Where(cutUsed.ContainsKey);

    public double[] Values => Lp.Values;

    public double[] ReducedCosts => pricing.ReducedCosts;

    /// <summary>After a solve that found no solution: whether a column's bounds are part of the proof.</summary>
    public bool IsToBlame(int column) => pricing.IsInProof(column);

    /// <summary>Of the last solve that ended as solved.</summary>
    public double Objective { get; private set; }

    /// <summary>The whole-number columns that it holds.</summary>
    public IEnumerable<int> Integers => Model.Integers.Concat(switches);

    /// <summary>In how many places the solution leans on artificial supply or outlets.</summary>
    public int Stretched => Artificials.Count(column => Values[column] > Tolerance.Zero);

    private IEnumerable<int> Artificials =>
        Enumerable.Range(Model.FirstArtificial, Model.Columns.Count - Model.FirstArtificial);

    private IEnumerable<int> Moving =>
        Lp.Columns.Where(column => Values[column] > Tolerance.Zero && Model.IsFlow[column]);

    /// <summary>The whole numbers that can be split. The solver's tolerance may leave one just outside its bounds, where rounding it changes nothing.</summary>
    public List<int> Fractional(double tolerance = Tolerance.Integrality) =>
        [
            .. Integers.Where(column =>
                Lp.Fraction(column) > tolerance
                && Values[column] > Lp.Lower[column]
                && Values[column] < Lp.Upper[column]
            ),
        ];

    /// <summary>Loads these flows, and keeps to them.</summary>
    public void KeepTo(IEnumerable<int> flows)
    {
        Lp.Highs.Set("presolve", "off");
        IsKept = true;
        Load(flows);
        Enforce(Enumerable.Range(0, Model.Lazy.Count).Where(group => Model.Lazy[group].Switch < 0));
    }

    /// <summary>Opens the artificial supply and outlets until <see cref="Widen"/>.</summary>
    public void Stretch()
    {
        foreach (var column in Artificials)
            Lp.Bound(column, 0, double.PositiveInfinity);
        narrowed.UnionWith(Artificials);
        Lp.AddColumns(Artificials);
    }

    public bool Allows(BoundChange change) =>
        change.Lower <= Lp.Upper[change.Column] && change.Upper >= Lp.Lower[change.Column];

    /// <summary>Narrows a column's bounds until <see cref="Widen"/>; false, with nothing changed, if no value would be left.</summary>
    public bool Narrow(BoundChange change)
    {
        if (!Allows(change))
            return false;
        narrowed.Add(change.Column);
        Lp.Bound(
            change.Column,
            Math.Max(Lp.Lower[change.Column], change.Lower),
            Math.Min(Lp.Upper[change.Column], change.Upper)
        );
        return true;
    }

    public void Widen()
    {
        foreach (var column in narrowed)
            Lp.Bound(column, Model.Lower[column], Model.Upper[column]);
        narrowed.Clear();
    }

    /// <summary>Solves over all flows. It may stop as soon as the objective is known to reach the cutoff, and then has no solution.</summary>
    public LpStatus Solve(double cutoff = double.PositiveInfinity)
    {
        if (!isOpen)
            return Open([]);
        DropLapsedCuts();
        var (method, retried, stops) = (DualSimplex, false, 0);
        while (!Board.IsOver)
        {
            Lp.Highs.Set("simplex_strategy", method);
            var status = Lp.Run(
                stops < MostEarlyStops ? cutoff + (Overshoot * Math.Abs(cutoff)) : double.PositiveInfinity
            );
            Lp.Highs.Set("presolve", "off");
            method = DualSimplex;
            if (status == HighsStatus.ObjectiveBound)
            {
                Lp.ReadSolution();
                var missing = pricing.Improving(0);
                Objective = IsKept ? Math.Max(cutoff, Lp.Objective) : pricing.LagrangianBound();
                if (Objective >= cutoff)
                    return LpStatus.Solved;
                TakeIn(missing);
                stops++;
                continue;
            }
            if (status == HighsStatus.Optimal)
            {
                Lp.ReadSolution();
                var improving = pricing.Improving(IsKept ? Model.Penalty / 20 : 0);
                Objective = Lp.Objective - (IsKept ? 0 : pricing.Unseen);
                if (Objective >= cutoff)
                    return LpStatus.Solved;
                if (improving.Count > 0)
                    method = PrimalSimplex;
                else if (!Enforce(BrokenLazyRows().Where(group => Model.Lazy[group].Switch < 0)))
                    return LpStatus.Solved;
                TakeIn(improving);
            }
            else if (status == HighsStatus.Infeasible)
            {
                var rescuing =
                    Lp.Ray() is { } ray ? pricing.Rescuing(ray)
                    : retried ? [.. Model.Flows.Where(flow => !Lp.Holds(flow))]
                    : null;
                if (rescuing is { Count: 0 })
                    return LpStatus.Infeasible;
                if (rescuing is null)
                    retried = true;
                else
                    TakeIn(rescuing);
            }
            else if (status is HighsStatus.Unbounded or HighsStatus.UnboundedOrInfeasible && Board.HasGainingRay)
            {
                if (!Enforce(Enumerable.Range(0, Model.Lazy.Count)))
                    return LpStatus.Unbounded;
            }
            else
            {
                if (retried)
                    break;
                retried = true;
                Highs.Check(HighsApi.Highs_clearSolver(Lp.Highs.Handle));
                Lp.Highs.Set("presolve", "on");
            }
        }
        return LpStatus.Failed;
    }

    /// <summary>Offers the best plan with all the plants fixed, starting from some flows, and gives a bound on its cost.</summary>
    public double OfferWith(IEnumerable<BoundChange> plants, IEnumerable<int> likelyFlows)
    {
        Widen();
        if (!plants.All(Narrow))
            return double.PositiveInfinity;
        if (isOpen)
            TakeIn([.. likelyFlows]);
        var outcome = isOpen ? Solve(Board.ToBeat) : Open(likelyFlows);
        if (outcome != LpStatus.Solved)
            return outcome == LpStatus.Infeasible ? double.PositiveInfinity : double.NegativeInfinity;
        if (Objective < Board.ToBeat)
            Board.Offer(Completed());
        Tidy(10);
        return Objective;
    }

    /// <summary>Offers the solution as a plan unless it breaks a lazy row, and says whether it is one.</summary>
    public bool OfferIfSound() => BrokenLazyRows().Count == 0 && Board.Offer(Completed());

    /// <summary>The objective after a few dual steps with the flows at hand, infinite if they do not suffice. It proves nothing.</summary>
    public double Estimate(int steps)
    {
        Lp.Highs.Set("simplex_strategy", DualSimplex);
        Lp.Highs.Set("simplex_iteration_limit", steps);
        var status = Lp.Run();
        Lp.Highs.Set("simplex_iteration_limit", int.MaxValue);
        return status == HighsStatus.Infeasible ? double.PositiveInfinity
            : status is HighsStatus.Optimal or HighsStatus.IterationLimit ? Lp.Objective
            : Objective;
    }

    /// <summary>Adds the linking, lot-sizing and rounding cuts that the solution breaks, and says whether there were any.</summary>
    public bool Cut()
    {
        var cuts = Model.Linking.Broken(Values, Moving);
        cuts.AddRange(Model.HasYears ? Model.LotSizing.Broken(Values) : []);
        cuts.AddRange(Pool.BrokenBy(Values).Where(cut => !cutUsed.ContainsKey(cut)));
        return Add(cuts);
    }

    /// <summary>Holds some cuts for as long as they are of use, and says whether there were any.</summary>
    public bool Add(List<Row> cuts)
    {
        foreach (var cut in cuts)
            cutUsed[cut] = clock;
        Lp.AddRows(cuts);
        return cuts.Count > 0;
    }

    /// <summary>Takes in again the flows and cuts of a vertex, and has the next solve start from it.</summary>
    public void ReturnTo(Vertex vertex)
    {
        TakeIn([.. vertex.Basic.Where(column => Model.IsFlow[column])]);
        Add([
            .. vertex.Tight.Where(row => row is { Rule: Rule.Added, Key.Subject: null } && !cutUsed.ContainsKey(row)),
        ]);
        Lp.ReturnTo(vertex);
    }

    /// <summary>The lazy rows, not yet held, that the flows break however their switch is set.</summary>
    public List<int> BrokenLazyRows() => [.. TouchedLazyRows().Where(group => Setting(Model.Lazy[group]) is null)];

    /// <summary>The switches, not yet held, of links in use that break no row, each with the setting that suits it.</summary>
    public List<(int Group, double Value)> SoundSwitches() =>
        [
            .. from index in TouchedLazyRows()
            where Model.Lazy[index].Switch >= 0
            let value = Setting(Model.Lazy[index])
            where value is not null
            select (index, value.Value),
        ];

    /// <summary>Holds some lazy rows from now on, and says whether any was new.</summary>
    public bool Enforce(IEnumerable<int> groups)
    {
        var added = groups.Where(enforced.Add).Select(group => Model.Lazy[group]).ToList();
        var columns = added.Select(group => group.Switch).Where(column => column >= 0).ToList();
        switches.AddRange(columns);
        Lp.AddColumns(columns);
        Lp.AddRows([.. added.SelectMany(group => group.Rows)]);
        return added.Count > 0;
    }

    /// <summary>The solution as values of the original columns, with each switch that is left out set to suit its flows.</summary>
    public double[] Completed()
    {
        var values = Values[..Model.Original.Columns.Count];

        // A fixed column that is in no row is never loaded.
        for (var column = 0; column < values.Length; column++)
            values[column] = Math.Max(values[column], Model.Lower[column]);
        foreach (var (group, value) in SoundSwitches())
            values[Model.Lazy[group].Switch] = value;
        return values;
    }

    /// <summary>Notes what the solution uses, and drops the flows and cuts that have not been used for a while.</summary>
    public void Tidy(int patience)
    {
        clock++;
        var stale = Artificials.Count(Lp.Holds) / 2;
        foreach (var column in Lp.Columns.Where(column => Model.IsFlow[column]))
        {
            if (ReducedCosts[column] < Tolerance.ReducedCost)
                flowUsed[column] = clock;
            else if (clock - flowUsed[column] > patience)
                stale++;
        }
        for (var row = Model.Rows.Count; row < Lp.Duals.Length; row++)
        {
            if (!cutUsed.TryGetValue(Lp.Rows[row], out var used))
                continue;
            if (Lp.Duals[row] != 0)
                cutUsed[Lp.Rows[row]] = clock;
            else if (clock - used > patience)
                stale++;
        }
        if (stale < 50 + ((Lp.Columns.Count + Lp.Rows.Count) / 20))
            return;
        Lp.Remove(
            column =>
                column >= Model.FirstArtificial
                    ? Lp.Upper[column] == 0
                    : Model.IsFlow[column] && clock - flowUsed[column] > patience,
            row =>
                cutUsed.TryGetValue(Lp.Rows[row], out var used)
                && clock - used > patience
                && cutUsed.Remove(Lp.Rows[row])
        );
    }

    public void Dispose() => Lp.Dispose();

    private void Load(IEnumerable<int> flows)
    {
        isOpen = true;
        Lp.AddColumns(Model.Always.Concat(flows));
        Lp.AddRows(Model.Rows);
    }

    /// <summary>Loads the cheapest flows and solves, with artificial supply and outlets until the flows suffice.</summary>
    private LpStatus Open(IEnumerable<int> likelyFlows)
    {
        Load(pricing.Cheapest(each: 3).Concat(likelyFlows));
        Stretch();
        Solve();
        foreach (var column in Artificials)
            Lp.Bound(column, 0, 0);
        return Solve();
    }

    private void DropLapsedCuts()
    {
        var lapsed = cutUsed.Keys.Where(cut => !Lp.Applies(cut)).ToList();
        lapsed.ForEach(cut => cutUsed.Remove(cut));
        if (lapsed.Count > 0)
            Lp.Remove(column: _ => false, row: _ => false);
    }

    private void TakeIn(List<int> flows)
    {
        foreach (var flow in flows)
            flowUsed[flow] = clock;
        Lp.AddColumns(flows);
    }

    private SortedSet<int> TouchedLazyRows()
    {
        var touched = new SortedSet<int>();
        foreach (var flow in Model.Lazy.Count == 0 ? [] : Moving)
        {
            foreach (var group in Model.LazyOn(flow))
            {
                if (!enforced.Contains(group))
                    touched.Add(group);
            }
        }
        return touched;
    }

    private double? Setting(LazyRows group) =>
        group.Violation(Values, 0) == 0 ? 0
        : group.Switch >= 0 && group.Violation(Values, 1) == 0 ? 1
        : null;
}
