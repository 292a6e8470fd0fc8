namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>A part of the search: its parent's, with some columns narrowed. Nothing in it costs less than <paramref name="Bound"/>.</summary>
internal sealed record Branch(Branch? Parent, BoundChange[] Changes, double Bound)
{
    /// <summary>How many splits lie above it.</summary>
    public int Depth { get; init; }

    /// <summary>The split that made it, and whether this is its upper side.</summary>
    public (Split Split, bool Up)? Origin { get; init; }

    /// <summary>The bound that it is expected to have, and the sum of the fractions in its parent's solution.</summary>
    public (double Bound, double Fractions) Outlook { get; init; }

    /// <summary>Where a search by prices left off in its parent.</summary>
    public double[]? Prices { get; init; }

    /// <summary>Where the simplex method left off in its parent.</summary>
    public Vertex? Vertex { get; init; }

    public IEnumerable<BoundChange> Path()
    {
        for (var branch = this; branch is not null; branch = branch.Parent)
        {
            foreach (var change in branch.Changes)
                yield return change;
        }
    }
}

/// <summary>The parts of the search that are still open, shared by its workers. The least bound among them holds for the whole model.</summary>
internal sealed class NodeQueue(Scoreboard board, Method by)
{
    private const int MostWithVertices = 2000;

    /// <summary>Fractions are expected to cost this share of what the root's have cost the best plan so far.</summary>
    private const double Optimism = 0.4;

    /// <summary>A child is explored at once if it is no further than this share of the way from the least bound to the cutoff.</summary>
    private const double Plunge = 0.2;

    private readonly PriorityQueue<Branch, double> waiting = new();
    private readonly Dictionary<object, double> working = new(ReferenceEqualityComparer.Instance);
    private Branch? first;
    private int takes;
    private bool hasBegun;
    private volatile bool isAbandoned;
    private double leastClosed = double.PositiveInfinity;

    public int Explored { get; private set; }

    public bool IsEmpty
    {
        get
        {
            lock (waiting)
                return waiting.Count == 0 && working.Count == 0;
        }
    }

    /// <summary>So many parts are open that a <see cref="Vertex"/> for each new one would fill the memory.</summary>
    public bool IsCrowded
    {
        get
        {
            lock (waiting)
                return waiting.Count > MostWithVertices;
        }
    }

    private double LeastWaiting
    {
        get
        {
            lock (waiting)
                return waiting.TryPeek(out _, out var bound) ? bound : double.PositiveInfinity;
        }
    }

    public void Add(Branch branch)
    {
        lock (waiting)
        {
            waiting.Enqueue(branch, branch.Bound);
            hasBegun = true;
            Monitor.Pulse(waiting);
        }
    }

    /// <summary>Sends away the workers that wait for a part, as they would for ever if the root could not be solved.</summary>
    public void Abandon() => isAbandoned = true;

    /// <summary>Notes the bound of a part that will not be looked at again.</summary>
    public void Close(double bound)
    {
        lock (waiting)
            leastClosed = Math.Min(leastClosed, bound);
    }

    /// <summary>Explores open parts until none is left or <paramref name="goOn"/> says no. Each exploration gives the child to go on with, if any.</summary>
    public void Work(Func<Branch, Branch?> explore, Func<bool> goOn)
    {
        while (goOn() && Take(explore) is { } taken)
        {
            for (var branch = taken; branch is not null; branch = explore(branch))
                Hold(explore, branch.Bound);
        }
        lock (waiting)
        {
            working.Remove(explore);
            Publish();
        }
    }

    /// <summary>
    /// Whether a part is likely to hold a better plan. It is then worth exploring even past the cutoff, as
    /// each gain lowers the cutoff for all other parts.
    /// </summary>
    public bool IsPromising(Branch branch) => Projection(branch) < board.ToBeat;

    /// <summary>Puts back the less likely child of a part, and gives the other unless that too has fallen behind the open parts.</summary>
    public Branch? Follow(Branch likely, Branch other)
    {
        var least = Math.Min(LeastWaiting, likely.Bound);
        first ??= likely;
        Add(other);
        if (board.Best is null || likely.Bound <= least + (Plunge * (board.Cutoff - least)) || IsPromising(likely))
            return likely;
        Add(likely);
        return null;
    }

    /// <summary>What a part's best plan may cost, by the best-projection rule (Linderoth and Savelsbergh 1999).</summary>
    private double Projection(Branch branch) =>
        first is { Bound: var root, Outlook.Fractions: > 0 and var atRoot } && branch.Origin is not null
            ? branch.Outlook.Bound + (Optimism * (board.ToBeat - root) * branch.Outlook.Fractions / atRoot)
            : double.PositiveInfinity;

    /// <summary>Notes that a worker has moved on to a part with this bound.</summary>
    private void Hold(object worker, double bound)
    {
        lock (waiting)
        {
            working[worker] = bound;
            Explored++;
            Publish();
        }
    }

    /// <summary>
    /// By turns the open part with the least bound and the most promising one; null when none is left and no worker can add
    /// one, or the solve is over.
    /// </summary>
    private Branch? Take(object worker)
    {
        lock (waiting)
        {
            var seeks = ++takes % 2 == 0 && !IsCrowded && !board.IsOver;
            var open = waiting.UnorderedItems.Select(item => item.Element);
            if (seeks && open.Where(IsPromising).MinBy(Projection) is { } likeliest)
            {
                waiting.Remove(likeliest, out _, out _, ReferenceEqualityComparer.Instance);
                working[worker] = likeliest.Bound;
                return likeliest;
            }
            working.Remove(worker);
            while (true)
            {
                Publish();
                if (board.IsOver || isAbandoned || (hasBegun && IsEmpty))
                    return null;
                if (!waiting.TryDequeue(out var branch, out var bound))
                    Monitor.Wait(waiting, 20);
                else if (bound >= board.Cutoff)
                    leastClosed = Math.Min(leastClosed, bound);
                else
                {
                    working[worker] = bound;
                    return branch;
                }
            }
        }
    }

    private void Publish()
    {
        if (!hasBegun)
            return;
        var bound = working.Values.Append(leastClosed).Append(LeastWaiting).Min();
        if (double.IsPositiveInfinity(bound) && board.Best is null)
            board.Conclude(Verdict.Infeasible, by);
        else
            board.Prove(by == Method.Lagrangian ? Math.Min(bound, board.ToBeat) : bound, by);
    }
}
