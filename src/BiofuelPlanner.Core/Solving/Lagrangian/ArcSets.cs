using System.Runtime.CompilerServices;
using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Solving.Search;

namespace BiofuelPlanner.Core.Solving.Lagrangian;

/// <summary>
/// Gives each flow to the sites that use it at its end or, failing those, to the sites that make it at its start.
/// A flow also stays loose if anything else at that end could account for it.
/// </summary>
internal sealed class ArcSets
{
    private readonly SearchModel model;
    private readonly (End Sources, End Uses)[] ends;
    private readonly Dictionary<int, List<ArcSet>> arcSets;

    public ArcSets(SearchModel model, HashSet<int> made)
    {
        (this.model, arcSets) = (model, made.ToDictionary(column => column, _ => new List<ArcSet>()));
        ends = new (End, End)[model.Rows.Count];
        for (var row = 0; row < ends.Length; row++)
            ends[row] = (Read(model.Rows[row], 1, made), Read(model.Rows[row], -1, made));
        for (var row = 0; row < ends.Length; row++)
        {
            var (sources, uses) = ends[row];
            foreach (var (column, amount) in uses.Sites)
                arcSets[column].Add(Make(row, amount, 1, sources.Flows, sources.Most));
            if (sources.Sites.Count == 0)
                continue;
            var owned = uses.Flows.FindAll(flow => ends[model.To[flow]].Uses.Sites.Count == 0);
            var local = owned.Count < uses.Flows.Count ? double.PositiveInfinity : uses.Most;
            foreach (var (column, amount) in sources.Sites)
                arcSets[column].Add(Make(row, amount, -1, owned, local));
        }
        LooseFlows =
        [
            .. model
                .Flows.Where(IsLoose)
                .Select(flow => new LooseFlow(flow, model.From[flow], model.To[flow], model.Costs[flow], Limit(flow))),
        ];
    }

    public LooseFlow[] LooseFlows { get; }

    public ArcSet[] Of(int made) => [.. arcSets[made]];

    private bool IsLoose(int flow) =>
        (ends[model.To[flow]].Uses is { Sites.Count: > 0 } head ? head : ends[model.From[flow]].Sources) is var owner
        && (owner.Sites.Count == 0 || owner.HasOthers || owner.PassesOn);

    private double Limit(int flow) =>
        Math.Min(model.Ceilings[flow], Math.Min(ends[model.From[flow]].Sources.Reach, ends[model.To[flow]].Uses.Reach));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ArcSet Make(int row, double amount, int sign, List<int> flows, double local)
    {
        var (arcs, far) = (new Arc[flows.Count + 1], sign > 0 ? model.From : model.To);
        for (var at = 0; at < flows.Count; at++)
            arcs[at] = new Arc(far[flows[at]], flows[at], model.Costs[flows[at]], Limit(flows[at]));
        arcs[^1] = new Arc(row, -1, 0, local);
        return new ArcSet(row, amount, sign, Array.FindAll(arcs, arc => arc.Limit > 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private End Read(Row row, int sign, HashSet<int> made)
    {
        var end = new End { Most = Math.Max(0, -sign * row.Lower), HasOthers = -sign * row.Lower > 0 };
        if (row.Rule != Rule.Balance)
            return end;
        for (var at = 0; at < row.Columns.Length; at++)
        {
            var (column, amount) = (row.Columns[at], sign * row.Coefficients[at]);
            if (amount <= 0 || column >= model.FirstArtificial)
                continue;
            if (model.IsFlow[column])
            {
                end.Flows.Add(column);
                continue;
            }
            end.Most += amount * model.Ceilings[column];
            if (made.Contains(column))
                end.Sites.Add((column, amount));
            else
                end.HasOthers = true;
        }
        end.PassesOn = end.Flows.Count > 0 && !model.Original.WithoutTransit.Contains(row.Key);
        return end;
    }

    /// <summary>All that comes into a balance, or all that goes out.</summary>
    private sealed class End
    {
        public List<int> Flows { get; } = [];
        public List<(int Column, double Amount)> Sites { get; } = [];
        public bool HasOthers { get; set; }

        /// <summary>Its flows may feed flows on the other side.</summary>
        public bool PassesOn { get; set; }

        /// <summary>The most that it can be, flows aside.</summary>
        public double Most { get; set; }
        public double Reach => PassesOn ? double.PositiveInfinity : Most;
    }
}
