namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>Branch and bound: takes the most promising open part, follows it down while it stays promising, and puts the rest back.</summary>
internal sealed class TreeWorker(Relaxation relaxation, NodeQueue nodes, Branching branching, Polishing polishing)
{
    /// <summary>A flow is held for this many nodes after its last use. With fewer, a branch can seldom be ruled out half solved.</summary>
    private const int Patience = 50;

    /// <summary>A dive waits no more than this many nodes for the national counts to be whole.</summary>
    private const int LongestWait = 10;

    private readonly RoundingCuts rounding = new(relaxation.Model, relaxation.Lp);
    private int nextDive = 10;

    /// <summary>The vertex that the relaxation is known to be at.</summary>
    private Vertex? current;

    private Scoreboard Board => relaxation.Board;

    /// <summary>Explores until nothing is open or the tree has about this many branches; what is left stays in the queue.</summary>
    public void Run(int branches)
    {
        current = null;
        nodes.Work(Explore, () => nodes.Explored < branches);
    }

    /// <summary>Solves one part, and gives the child to go on with, if any.</summary>
    private Branch? Explore(Branch branch)
    {
        relaxation.Widen();
        if (!branch.Path().All(relaxation.Narrow))
            return null;
        if (branch.Vertex is { } vertex && vertex != current)
            relaxation.ReturnTo(vertex);
        current = null;
        for (var round = 0; ; round++)
        {
            var cutoff = nodes.IsPromising(branch) ? Board.ToBeat : Board.Cutoff;
            var outcome = relaxation.Solve(cutoff);
            var bound =
                outcome == LpStatus.Solved ? Math.Max(branch.Bound, relaxation.Objective)
                : outcome == LpStatus.Infeasible ? double.PositiveInfinity
                : branch.Bound;
            var fractional = outcome == LpStatus.Solved && bound < cutoff ? relaxation.Fractional() : null;
            if (fractional is { Count: > 0 } && round == 0 && Cut(branch))
                continue;
            if (fractional is { Count: 0 } && relaxation.Enforce(relaxation.BrokenLazyRows()))
                continue;
            if (branch.Origin is var (split, up))
                branching.Record(split, up, bound - branch.Bound);

            // What only looks whole, such as a millionth of a very large plant, is split like any other fraction.
            if (fractional is { Count: 0 })
                Board.Offer(relaxation.Completed());
            if (fractional is { Count: 0 } && bound < Board.Cutoff)
                fractional = relaxation.Fractional(0);
            if (fractional is { Count: > 0 })
                return Divide(branch, bound, fractional);
            nodes.Close(bound);
            return null;
        }
    }

    /// <summary>Rounding cuts are sought below the root where they have paid at the root.</summary>
    private bool Cut(Branch branch)
    {
        var own = branch.Depth > 0 && relaxation.Pool.Cuts.Count > 0 ? rounding.AtBranch() : [];
        return relaxation.Cut() | relaxation.Add(own);
    }

    private Branch? Divide(Branch branch, double bound, List<int> fractional)
    {
        var parent = new Branch(branch with { Vertex = null }, [.. ByReducedCost()], bound);
        var fractions = fractional.Sum(relaxation.Lp.Fraction);
        relaxation.Tidy(Patience);
        var vertex = current = nodes.IsCrowded ? null : relaxation.Lp.Mark();
        var split = branching.Choose(relaxation, fractional, branch.Depth);
        var isRough = fractional.Exists(column => Counts.IsNational(relaxation.Model.Columns[column]));
        if (nodes.Explored >= nextDive + (isRough ? LongestWait : 0))
        {
            (current, nextDive) = (null, 2 * nodes.Explored);
            polishing.DiveFrom(relaxation);
        }
        Branch Child(bool up) =>
            new(parent, [BoundChange.Rounding(split.Column, split.Value, up)], bound)
            {
                Origin = (split, up),
                Vertex = vertex,
                Depth = branch.Depth + 1,
                Outlook = (bound + (up ? split.Up : split.Down), fractions),
            };
        var isUpLikely = split.Up <= split.Down || (Board.Best is null && split.Up < 4 * split.Down);
        return nodes.Follow(Child(isUpLikely), Child(!isUpLikely));
    }

    /// <summary>A whole number at its bound cannot move further than its reduced cost lets the objective stay under the best plan's.</summary>
    private IEnumerable<BoundChange> ByReducedCost()
    {
        var (lp, room) = (relaxation.Lp, Board.ToBeat - relaxation.Objective);
        foreach (var column in double.IsFinite(room) ? relaxation.Model.Integers : [])
        {
            var cost = relaxation.ReducedCosts[column];
            var steps = Math.Floor((room / Math.Abs(cost)) + Tolerance.Relative);
            if (
                Math.Abs(cost) < Tolerance.ReducedCost
                || steps >= lp.Upper[column] - lp.Lower[column]
                || steps > 10
                || lp.Values[column] != (cost > 0 ? lp.Lower : lp.Upper)[column]
            )
                continue;
            nodes.Close(relaxation.Objective + ((steps + 1) * Math.Abs(cost)));
            yield return cost > 0
                ? new(column, lp.Lower[column], lp.Lower[column] + steps)
                : new(column, lp.Upper[column] - steps, lp.Upper[column]);
        }
    }
}
