using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>
/// Rows that stop a tenth of a plant from serving a whole market. A flow from a plant is at most what its destination can
/// take, times the number of plants; a flow to a plant is at most what its origin can give, times that number. Whatever
/// else comes or goes at either end is added to the right-hand side, so that the rows hold for every plan.
/// </summary>
internal sealed class LinkingCuts
{
    private const double LeastViolation = 0.02;

    private readonly SearchModel search;
    private readonly Node?[] nodes;
    private readonly Node[] gated;

    /// <param name="rows">The model's rows before artificial columns joined them.</param>
    /// <param name="search">The model.</param>
    public LinkingCuts(List<Row> rows, SearchModel search)
    {
        this.search = search;
        var gates = Gate.Of(search.Columns, rows);
        bool IsNode(Row row) =>
            row.Rule == Rule.Balance && row.Lower == row.Upper && row.Columns.All(column => search.Lower[column] >= 0);
        Node NodeOf(Row row) =>
            new(SideOf(row, 1, gates), SideOf(row, -1, gates), !search.Original.WithoutTransit.Contains(row.Key));
        nodes = [.. rows.Select(row => IsNode(row) ? NodeOf(row) : null)];
        gated = [.. nodes.OfType<Node>().Where(node => node.Sources.Gates.Length + node.Uses.Gates.Length > 0)];
    }

    /// <summary>The cuts that the values break, given the flows that are not zero.</summary>
    public List<Row> Broken(double[] values, IEnumerable<int> flows)
    {
        var (cuts, moved) = (new List<Row>(), new Dictionary<Side, double>());
        var pairs = flows
            .Where(flow => search.From[flow] >= 0 && search.To[flow] >= 0)
            .GroupBy(flow => (From: nodes[search.From[flow]], To: nodes[search.To[flow]]))
            .Select(pair => (pair.Key.From, pair.Key.To, Terms: pair.Select(flow => new Term(flow, 1)).ToArray()))
            .ToList();
        foreach (var (from, to, terms) in pairs)
        {
            if (from is not null)
                moved[from.Uses] = moved.GetValueOrDefault(from.Uses) + Total(terms, values);
            if (to is not null)
                moved[to.Sources] = moved.GetValueOrDefault(to.Sources) + Total(terms, values);
        }
        var separator = new Separator(search, values, moved, cuts);
        foreach (var (from, to, terms) in pairs)
        {
            if (from is null || to is null)
                continue;
            separator.Try(terms, from.Sources, from.HasTransit, to.Uses, to.HasTransit);
            separator.Try(terms, to.Uses, to.HasTransit, from.Sources, from.HasTransit);
        }
        foreach (var node in gated)
        {
            foreach (var gate in node.Sources.Gates)
                separator.Try(gate.Terms, gate.Alone, false, node.Uses, true);
            foreach (var gate in node.Uses.Gates)
                separator.Try(gate.Terms, gate.Alone, false, node.Sources, true);
        }
        return cuts;
    }

    private static double Total(Term[] terms, double[] values)
    {
        var total = 0.0;
        foreach (var term in terms)
            total += term.Amount * values[term.Column];
        return total;
    }

    private Side SideOf(Row balance, int sign, Dictionary<int, Gate> gates)
    {
        var (flows, terms) = (new List<int>(), new List<Term>());
        for (var at = 0; at < balance.Columns.Length; at++)
        {
            if (sign * balance.Coefficients[at] <= 0)
                continue;
            if (search.IsFlow[balance.Columns[at]])
                flows.Add(balance.Columns[at]);
            else
                terms.Add(new Term(balance.Columns[at], sign * balance.Coefficients[at]));
        }
        var behind = terms
            .Where(term => gates.ContainsKey(term.Column))
            .GroupBy(term => gates[term.Column], (gate, some) => new Gated(gate, [.. some]));
        return new Side(
            Math.Max(0, -sign * balance.Lower),
            [.. flows],
            [.. terms.Where(term => !gates.ContainsKey(term.Column))],
            [.. behind]
        );
    }

    private readonly record struct Term(int Column, double Amount);

    private sealed record Node(Side Sources, Side Uses, bool HasTransit);

    /// <summary>All that comes into a balance, or all that goes out.</summary>
    private sealed class Side(double constant, int[] flows, Term[] open, Gated[] gates)
    {
        public double Constant => constant;
        public int[] Flows => flows;
        public Term[] Open => open;
        public Gated[] Gates => gates;
        public Term[] All { get; } = [.. open, .. gates.SelectMany(gate => gate.Terms)];
    }

    /// <summary>The terms of a balance that share one site's capacity.</summary>
    private sealed class Gated(Gate gate, Term[] terms)
    {
        public Gate Gate => gate;
        public Term[] Terms => terms;
        public double Amount { get; } = terms.Max(term => term.Amount / gate.Uses[term.Column]);
        public Side Alone => field ??= new Side(0, [], [], [this]);
    }

    private sealed class Separator(SearchModel search, double[] values, Dictionary<Side, double> moved, List<Row> cuts)
    {
        private readonly List<Term> loose = [];
        private readonly List<Gated> shut = [];

        /// <summary>Bounds a flow by the plants on its near side and the size of its far side.</summary>
        public void Try(Term[] flow, Side near, bool nearFlows, Side far, bool farFlows)
        {
            if (near.Gates.Length == 0)
                return;
            var (carried, plants) = (Total(flow, values), 0.0);
            if (carried < Tolerance.Cut)
                return;
            foreach (var gated in near.Gates)
            {
                foreach (var plant in gated.Gate.Plants)
                    plants += values[plant.Column];
            }
            if (plants is 0 or > 0.98)
                return;

            // Each term on the far side counts by its ceiling or by its value, whichever gives the tighter row here.
            loose.Clear();
            var (most, free) = (far.Constant, farFlows ? moved.GetValueOrDefault(far) : 0);
            foreach (var term in far.All)
            {
                if (search.Ceilings[term.Column] * plants <= values[term.Column])
                    most += term.Amount * search.Ceilings[term.Column];
                else
                    loose.Add(term);
            }
            foreach (var term in loose)
                free += term.Amount * values[term.Column];
            var limit = 0.0;
            foreach (var term in flow)
                limit += term.Amount * search.Ceilings[term.Column];
            if (limit * plants < (most * plants) + free)
            {
                most = limit;
                free = 0;
                farFlows = false;
                loose.Clear();
            }
            Finish(flow, carried, near, nearFlows, farFlows ? far.Flows : [], most, free);
        }

        private void Finish(
            Term[] flow,
            double carried,
            Side near,
            bool nearFlows,
            int[] farFlows,
            double most,
            double free
        )
        {
            shut.Clear();
            var standing = near.Constant;
            free += Total(near.Open, values) + (nearFlows ? moved.GetValueOrDefault(near) : 0);
            loose.AddRange(near.Open);
            foreach (var gated in near.Gates)
            {
                var (own, used) = (gated.Amount * gated.Gate.Standing, Total(gated.Terms, values));
                if (own + Opened(gated, most - own) <= used)
                {
                    shut.Add(gated);
                    standing += own;
                }
                else
                {
                    loose.AddRange(gated.Terms);
                    free += used;
                }
            }
            var allowed = standing + free;
            foreach (var gated in shut)
                allowed += Opened(gated, most - standing);
            if (shut.Count == 0 || carried - allowed < Tolerance.Cut + (LeastViolation * carried))
                return;

            var opened =
                from gated in shut
                from plant in gated.Gate.Plants
                select (plant.Column, -Math.Clamp(most - standing, 0, gated.Amount * plant.Capacity));
            (int, double)[] terms =
            [
                .. flow.Select(term => (term.Column, term.Amount)),
                .. loose.Select(term => (term.Column, -term.Amount)),
                .. (nearFlows ? farFlows.Concat(near.Flows) : farFlows).Select(column => (column, -1.0)),
                .. opened,
            ];
            cuts.Add(CutPool.AtMost(terms, standing));
        }

        private double Opened(Gated gated, double most)
        {
            var total = 0.0;
            foreach (var (column, capacity, _, _) in gated.Gate.Plants)
                total += Math.Clamp(most, 0, gated.Amount * capacity) * values[column];
            return total;
        }
    }
}
