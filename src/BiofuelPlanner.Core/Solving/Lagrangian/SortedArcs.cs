using System.Runtime.CompilerServices;

namespace BiofuelPlanner.Core.Solving.Lagrangian;

/// <summary>
/// An arc set's arcs at some prices, cheapest first. Only those up to about the last one needed at the prices before are
/// taken down and sorted; more are fetched if that falls short, so the order is always exact.
/// </summary>
internal sealed class SortedArcs(ArcSet arcSet)
{
    /// <summary>An arc set this small is always taken whole.</summary>
    private const int FewArcs = 8;

    private readonly PricedArc[] pricedArcs = new PricedArc[arcSet.Arcs.Length];
    private double[] prices = [];
    private int count;
    private int current;
    private double cheapest;

    /// <summary>Every arc that costs less than this is among the priced arcs.</summary>
    private double edge;
    private double lastNeeded = double.NegativeInfinity;
    private double slack;
    private int fetches;

    public ArcSet ArcSet => arcSet;

    /// <summary>The level of processing at which the current arc runs out.</summary>
    public double LastsUntil { get; private set; }

    /// <summary>Starts afresh, and gives what the cheapest arc costs more than the price in the site's own region.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Open(double[] newPrices)
    {
        if (prices != newPrices)
            prices = newPrices;
        count = 0;
        current = 0;
        fetches = 0;
        edge = double.NegativeInfinity;
        Fetch(arcSet.Arcs.Length <= FewArcs ? double.PositiveInfinity : lastNeeded + slack);
        return cheapest - (arcSet.Sign * prices[arcSet.Row]);
    }

    /// <summary>Moves to the cheapest arc.</summary>
    /// <param name="room">No arc will be wanted that costs this much more than the cheapest.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(double room, ArcSorter sorter)
    {
        if (count > 1)
            sorter.Sort(pricedArcs.AsSpan(0, count));
        else if (count == 0)
            FetchMore(Math.Max(cheapest + room, Math.BitIncrement(cheapest)), sorter);
        LastsUntil = arcSet.Arcs[pricedArcs[0].Arc].Limit / arcSet.Amount;
    }

    /// <summary>Moves to the next arc, and gives how much more it costs; infinite if none is left within the room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Advance(double room, ArcSorter sorter)
    {
        var price = pricedArcs[current].Price;
        if (current + 1 == count && !FetchMore(price + room, sorter))
            return double.PositiveInfinity;
        var next = pricedArcs[++current];
        LastsUntil += arcSet.Arcs[next.Arc].Limit / arcSet.Amount;
        return next.Price - price;
    }

    /// <summary>Notes how far the trade went, for the next prices.</summary>
    /// <param name="room">How much more than the current arc it would still have paid.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish(double room)
    {
        var needed = pricedArcs[current].Price + (double.IsFinite(room) ? room : 0);
        slack =
            fetches == 0
                ? 0.97 * slack
                : Math.Max(1.5 * slack, double.IsFinite(lastNeeded) ? needed - lastNeeded : 0.1 * (needed - cheapest));
        lastNeeded = needed;
    }

    /// <summary>Adds the flows that carry an amount to the balances, and notes them if asked to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Ship(double amount, double[] activity, HashSet<int>? used)
    {
        var left = amount;
        for (var at = 0; at < count && left > 0; at++)
        {
            var arc = arcSet.Arcs[pricedArcs[at].Arc];
            var moved = double.MinNative(left, arc.Limit);
            activity[arc.Far] -= arcSet.Sign * moved;
            left -= moved;
            if (arc.Flow >= 0)
                used?.Add(arc.Flow);
        }
        activity[arcSet.Row] += arcSet.Sign * (amount - left);
    }

    // Two short reaches are tried before all that could pay.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FetchMore(double dearest, ArcSorter sorter)
    {
        var before = count;
        while (count == before && edge < dearest)
        {
            fetches++;
            Fetch(
                fetches > 2 || slack == 0
                    ? dearest
                    : Math.Min(dearest, Math.Max(edge, cheapest) + (2 * fetches * fetches * slack))
            );
        }
        sorter.Sort(pricedArcs.AsSpan(before..count));
        return count > before;
    }

    /// <summary>Takes down the arcs from the edge up to a new one, and finds the cheapest of all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fetch(double newEdge)
    {
        var (sign, old, found, least) = ((double)arcSet.Sign, edge, count, double.PositiveInfinity);
        var (arcs, there, taken) = (arcSet.Arcs, prices, pricedArcs);
        for (var at = 0; at < arcs.Length; at++)
        {
            var price = arcs[at].Cost + (sign * there[arcs[at].Far]);
            least = double.MinNative(least, price);
            if (price < newEdge && price >= old)
                taken[found++] = new PricedArc(price, at);
        }
        (count, edge, cheapest) = (found, newEdge, least);
    }
}
