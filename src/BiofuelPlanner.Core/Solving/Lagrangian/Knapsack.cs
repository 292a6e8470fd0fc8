using System.Runtime.CompilerServices;

namespace BiofuelPlanner.Core.Solving.Lagrangian;

/// <summary>
/// Chooses the configurations that meet a <see cref="Cover"/> at least cost. It finds the price of capacity at which the sites
/// alone would just meet the need, and then tries departures from their choices, the least regretted first, until no
/// further one can pay (after Pisinger 1995). It keeps its working memory, so each thread needs its own.
/// </summary>
internal sealed class Knapsack(Cover cover)
{
    private const int MostStates = 4000;

    private readonly int[] over = new int[cover.Sites.Length];
    private readonly int[] tried = new int[cover.Sites.Length];
    private readonly PricedArc[] doubts = new PricedArc[cover.Sites.Length];
    private readonly ArcSorter sorter = new();
    private readonly List<(int Parent, int Site, int Configuration)> departures = [];
    private State[] before = new State[64],
        states = new State[64],
        merged = new State[64];

    /// <summary>The cover's capacities, or their negatives while the choice is of too much capacity rather than too little.</summary>
    private double[][] sizes = cover.Capacities;
    private double[][] values = [];
    private (int Low, int High)[] ranges = [];

    /// <summary>
    /// A bound on the total of the values, by site and configuration, within each site's range and with a total capacity within
    /// limits; infinite if there is no such choice. It keeps only the limit that the sites would break by themselves,
    /// and is otherwise exact unless there are too many ways to compare.
    /// </summary>
    /// <param name="values">By site and configuration.</param>
    /// <param name="ranges">By site.</param>
    /// <param name="capacity">Of all the sites together.</param>
    /// <param name="chosen">Gets the best choice, by site.</param>
    /// <param name="mark">If finite, all that is asked is whether the bound reaches it, and the choice means nothing.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Choose(
        double[][] values,
        (int Low, int High)[] ranges,
        (double Least, double Most) capacity,
        int[] chosen,
        double mark = double.PositiveInfinity
    )
    {
        var sites = cover.Sites;
        var needed = capacity.Least * (1 - Tolerance.Digits);
        (this.values, this.ranges, sizes) = (values, ranges, cover.Capacities);
        var small = AtPrice(0);
        if (small.Capacity > capacity.Most * (1 + Tolerance.Digits))
        {
            small.Capacity = -small.Capacity;
            needed = -capacity.Most * (1 + Tolerance.Digits);
            sizes = cover.Negated;
        }
        var isEnough = small.Capacity >= needed || double.IsPositiveInfinity(small.Value);
        var large = isEnough ? small : Largest();
        if (isEnough || large.Capacity < needed)
        {
            for (var at = 0; at < sites.Length; at++)
                chosen[sites[at]] = tried[at];
            return isEnough ? small.Value : double.PositiveInfinity;
        }

        // Where the lines of a choice that is too small and of one that is large enough cross, no third may lie below them.
        double price,
            floor;
        while (true)
        {
            price = Math.Max(0, (large.Value - small.Value) / (large.Capacity - small.Capacity));
            var found = AtPrice(price);
            floor = found.Value + (price * (needed - found.Capacity));
            if (found.Capacity <= small.Capacity || found.Capacity >= large.Capacity)
            {
                small = found;
                break;
            }
            if (found.Capacity < needed)
                small = found;
            else
            {
                large = found;
                tried.CopyTo(over, 0);
            }
        }
        if (double.IsFinite(mark) && (floor >= mark || large.Value < mark))
            return floor;
        var least = Math.Min(large.Value, mark) - floor;
        return floor + Depart(price, small.Capacity - needed, least, chosen, isAnyEnough: double.IsFinite(mark));
    }

    /// <summary>The least that a choice costs over the floor: its regrets, and the price of the capacity that it has to spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Depart(double price, double spare, double least, int[] chosen, bool isAnyEnough)
    {
        var sites = cover.Sites;
        var doubted = 0;
        var count = 1;
        var widest = double.Epsilon;
        int? best = null;
        double Regret(int at, int configuration) =>
            values[sites[at]][configuration]
            - values[sites[at]][tried[at]]
            - (price * (sizes[at][configuration] - sizes[at][tried[at]]));
        for (var at = 0; at < sites.Length; at++)
        {
            var (regret, (low, high)) = (double.PositiveInfinity, ranges[sites[at]]);
            for (var configuration = low; configuration <= high; configuration++)
                regret = configuration == tried[at] ? regret : double.MinNative(regret, Regret(at, configuration));
            if (regret < least)
                (doubts[doubted++], widest) = (
                    new PricedArc(regret, at),
                    double.MaxNative(widest, Math.Abs(sizes[at][high] - sizes[at][low]))
                );
        }
        sorter.Sort(doubts.AsSpan(0, doubted));
        departures.Clear();
        states[0] = new State(spare, price * spare, -1);
        if (spare >= 0 && price * spare < least)
            (least, best) = (price * spare, -1);

        for (var next = 0; next < doubted && count > 0; next++)
        {
            var (smallest, at) = doubts[next];
            if (departures.Count > MostStates || (isAnyEnough && best is not null))
            {
                least = Math.Min(least, smallest);
                break;
            }

            // A state goes on only if it can afford one more departure, and as many as its distance from the need calls for.
            var held = 0;
            var (low, high) = ranges[sites[at]];
            var rate = smallest / widest;
            if (before.Length < count)
                before = new State[2 * count];
            foreach (var state in states.AsSpan(0, count))
            {
                var rest = double.MaxNative(
                    smallest,
                    state.Spare < 0 ? -state.Spare * rate : state.Spare * double.MinNative(rate, price)
                );
                if (state.Cost - (price * state.Spare) + rest < least)
                    before[held++] = state;
            }
            count = held;
            for (var (configuration, kept) = (low, before); configuration <= high; configuration++)
            {
                if (configuration == tried[at] || Regret(at, configuration) >= least)
                    continue;
                var step = new State(
                    sizes[at][configuration] - sizes[at][tried[at]],
                    values[sites[at]][configuration] - values[sites[at]][tried[at]],
                    configuration
                );
                count = Merge(kept.AsSpan(0, count), before.AsSpan(0, held), step, at, price, ref least, ref best);
                (states, merged) = (merged, states);
                kept = states;
            }
        }

        for (var at = 0; at < sites.Length; at++)
            chosen[sites[at]] = (best is null ? over : tried)[at];
        for (var last = best ?? -1; last >= 0; last = departures[last].Parent)
            chosen[sites[departures[last].Site]] = departures[last].Configuration;
        return least;
    }

    /// <summary>Merges some states with others after a step, from the most capacity down, and keeps those that are cheaper than all before them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Merge(
        ReadOnlySpan<State> kept,
        ReadOnlySpan<State> moved,
        State step,
        int site,
        double price,
        ref double least,
        ref int? best
    )
    {
        if (merged.Length < kept.Length + moved.Length)
            merged = new State[2 * (kept.Length + moved.Length)];
        var into = merged;
        var count = 0;
        var one = 0;
        var cheapest = double.PositiveInfinity;
        foreach (var from in moved)
        {
            var (spare, cost) = (from.Spare + step.Spare, from.Cost + step.Cost);
            if (cost - (price * spare) >= least)
                continue;
            for (
                ;
                one < kept.Length && (kept[one].Spare > spare || (kept[one].Spare == spare && kept[one].Cost <= cost));
                one++
            )
            {
                if (kept[one].Cost < cheapest)
                    (into[count++], cheapest) = (kept[one], kept[one].Cost);
            }
            if (cost >= cheapest)
                continue;
            (into[count++], cheapest) = (new State(spare, cost, departures.Count), cost);
            if (spare >= 0 && cost < least)
                (least, best) = (cost, departures.Count);
            departures.Add((from.Last, site, step.Last));
        }
        for (; one < kept.Length; one++)
        {
            if (kept[one].Cost < cheapest)
                (into[count++], cheapest) = (kept[one], kept[one].Cost);
        }
        return count;
    }

    /// <summary>What the sites choose alone when capacity earns a price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Value, double Capacity) AtPrice(double price)
    {
        var (total, capacity) = (0.0, 0.0);
        for (var at = 0; at < tried.Length; at++)
        {
            var own = values[cover.Sites[at]];
            var capacities = sizes[at];
            var (best, high) = ranges[cover.Sites[at]];
            for (var configuration = best + 1; configuration <= high; configuration++)
                best =
                    own[configuration] - own[best] <= price * (capacities[configuration] - capacities[best])
                    || double.IsPositiveInfinity(own[best])
                        ? configuration
                        : best;
            tried[at] = best;
            total += own[best];
            capacity += capacities[best];
        }
        return (total, capacity);
    }

    /// <summary>The cheapest choice with the most capacity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Value, double Capacity) Largest()
    {
        var (total, capacity) = (0.0, 0.0);
        for (var at = 0; at < over.Length; at++)
        {
            var own = values[cover.Sites[at]];
            var configuration = tried[at];
            var (low, high) = ranges[cover.Sites[at]];
            for (var other = low; other <= high; other++)
            {
                if (
                    sizes[at][other] == sizes[at][configuration]
                        ? own[other] < own[configuration]
                        : sizes[at][other] > sizes[at][configuration] && !double.IsPositiveInfinity(own[other])
                )
                    configuration = other;
            }
            over[at] = configuration;
            total += own[configuration];
            capacity += sizes[at][configuration];
        }
        return (total, capacity);
    }

    /// <summary>Some departures: the capacity over the need, the cost over the floor, and the last of them.</summary>
    private readonly record struct State(double Spare, double Cost, int Last);
}
