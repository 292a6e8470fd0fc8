using System.Runtime.CompilerServices;

namespace BiofuelPlanner.Core.Solving.Lagrangian;

/// <summary>What a unit costs by one of an arc set's arcs, with the price at its far end.</summary>
internal readonly record struct PricedArc(double Price, int Arc);

/// <summary>
/// Sorts priced arcs by price. Prices are spread fairly evenly, so dealing them into as many bins as there are priced arcs leaves
/// little to compare: several times quicker than the library's sort, which was most of the search's time.
/// </summary>
internal sealed class ArcSorter
{
    private const int Few = 10;
    private const int FullestBin = 48;

    private PricedArc[] spare = [];
    private int[] starts = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(Span<PricedArc> pricedArcs)
    {
        if (pricedArcs.Length > Few && !Deal(pricedArcs))
        {
            pricedArcs.Sort(static (one, other) => one.Price.CompareTo(other.Price));
            return;
        }
        for (var at = 1; at < pricedArcs.Length; at++)
        {
            var (pricedArc, place) = (pricedArcs[at], at);
            for (; place > 0 && pricedArcs[place - 1].Price > pricedArc.Price; place--)
                pricedArcs[place] = pricedArcs[place - 1];
            pricedArcs[place] = pricedArc;
        }
    }

    /// <summary>Puts the priced arcs in the order of their bins; false if a bin is too full to be put right by insertion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Deal(Span<PricedArc> pricedArcs)
    {
        if (spare.Length < pricedArcs.Length)
            (spare, starts) = (new PricedArc[2 * pricedArcs.Length], new int[(4 * pricedArcs.Length) + 2]);
        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var pricedArc in pricedArcs)
            (least, most) = (double.MinNative(least, pricedArc.Price), double.MaxNative(most, pricedArc.Price));
        var scale = ((2 * pricedArcs.Length) - 1) / (most - least);
        if (scale is not (> 0 and < double.PositiveInfinity))
            return most == least;

        var bins = starts.AsSpan(0, (2 * pricedArcs.Length) + 1);
        var copy = spare.AsSpan(0, pricedArcs.Length);
        bins.Clear();
        pricedArcs.CopyTo(copy);
        foreach (var pricedArc in copy)
            bins[double.ConvertToIntegerNative<int>((pricedArc.Price - least) * scale) + 1]++;
        var (total, sizes) = (0, 0);
        foreach (ref var bin in bins)
            (sizes, bin) = (Math.Max(sizes, bin), total += bin);
        foreach (var pricedArc in copy)
            pricedArcs[bins[double.ConvertToIntegerNative<int>((pricedArc.Price - least) * scale)]++] = pricedArc;
        return sizes <= FullestBin;
    }
}
