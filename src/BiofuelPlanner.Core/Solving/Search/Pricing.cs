namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>Chooses the flows that a partial relaxation should take in.</summary>
internal sealed class Pricing(SearchModel model, PartialLp lp)
{
    private readonly FlowPicker picker = new(model);
    private double[] harm = [];
    private double noise;

    /// <summary>Of every column, at the duals last priced.</summary>
    public double[] ReducedCosts { get; } = new double[model.Columns.Count];

    /// <summary>How much the flows that are left out could lower the objective at most, at the duals last priced.</summary>
    public double Unseen { get; private set; }

    /// <summary>The cheapest few flows into and out of each balance.</summary>
    public List<int> Cheapest(int each) => picker.Cheapest(each, CanMove);

    /// <summary>
    /// For each balance, the flows in and out that would lower the objective fastest, by more than a threshold for each unit; none if the relaxation is solved.
    /// Past a threshold, where only a trickle is missing, links with a low minimum come first.
    /// </summary>
    public List<int> Improving(double threshold)
    {
        model.Costs.CopyTo(ReducedCosts, 0);
        Subtract(lp.Duals, ReducedCosts);
        Unseen = 0;
        foreach (var flow in model.Flows)
        {
            if (ReducedCosts[flow] >= -Tolerance.Pricing - threshold || lp.Holds(flow) || !CanMove(flow))
                continue;
            Unseen -= ReducedCosts[flow] * model.Ceilings[flow];
            picker.Propose(flow, threshold > 0 ? ReducedCosts[flow] / Burden(flow) : ReducedCosts[flow]);
        }
        return picker.Winners();
    }

    /// <summary>What the duals last priced prove of the whole relaxation, whether or not they are the best ones.</summary>
    public double LagrangianBound()
    {
        static double Least(double rate, double lower, double upper, double level) =>
            rate
            * (
                Math.Abs(rate) <= Tolerance.Pricing ? level
                : rate > 0 ? lower
                : upper
            );
        var bound = model.Original.Offset - Unseen;
        foreach (var (row, dual) in lp.Rows.Zip(lp.Duals).Where(row => row.Second != 0))
            bound += Least(dual, row.Lower, row.Upper, Math.Clamp(row.ValueAt(lp.Values), row.Lower, row.Upper));
        foreach (var at in lp.Columns)
            bound += Least(ReducedCosts[at], lp.Lower[at], lp.Upper[at], lp.Values[at]);
        return bound;
    }

    /// <summary>The cheapest flows that a proof of infeasibility overlooks; none if it holds for the whole model.</summary>
    public List<int> Rescuing(double[] ray)
    {
        (harm, noise) = (new double[model.Columns.Count], Tolerance.Relative * ray.Max(Math.Abs));
        Subtract(ray, harm);
        foreach (var flow in model.Flows)
        {
            if (harm[flow] < -noise && !lp.Holds(flow) && CanMove(flow))
                picker.Propose(flow, model.Costs[flow]);
        }
        return picker.Winners();
    }

    public bool IsInProof(int column) => column < harm.Length && Math.Abs(harm[column]) > noise;

    private bool CanMove(int flow) => lp.Upper[flow] > 0;

    /// <summary>What a flow's link must carry once it is used, as a multiple of the lowest such minimum; at least 1.</summary>
    private double Burden(int flow)
    {
        var floor = 0.0;
        foreach (var group in model.LazyOn(flow))
            floor = Math.Max(floor, model.Lazy[group].Floor);
        return floor > 0 ? floor / model.LowestFloor : 1;
    }

    private void Subtract(double[] multipliers, double[] from)
    {
        for (var row = 0; row < multipliers.Length; row++)
        {
            var multiplier = multipliers[row];
            if (multiplier == 0)
                continue;
            var (columns, coefficients) = (lp.Rows[row].Columns, lp.Rows[row].Coefficients);
            for (var at = 0; at < columns.Length; at++)
                from[columns[at]] -= multiplier * coefficients[at];
        }
    }
}
