using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace BiofuelPlanner.Core.Solving.FirstOrder;

/// <summary>
/// A sparse matrix stored by its lines, which are its rows or its columns. Lines of like length lie interleaved in fours,
/// so that the processor multiplies four at once and seldom mistakes where one ends. Short lines are filled up with zeros.
/// </summary>
internal sealed class Slices
{
    public const int Width = 4;

    private readonly int[] starts;
    private readonly int[] indices;
    private readonly double[] values;
    private readonly int[] filled;

    /// <param name="lengths">The entries that each line will get. Neighbours should be alike.</param>
    public Slices(int[] lengths)
    {
        starts = new int[((lengths.Length + Width - 1) / Width) + 1];
        for (var line = 0; line < lengths.Length; line++)
            starts[(line / Width) + 1] = Math.Max(
                starts[(line / Width) + 1],
                starts[line / Width] + (Width * lengths[line])
            );
        indices = new int[starts[^1]];
        values = new double[starts[^1]];
        filled = new int[lengths.Length];
    }

    /// <summary>The number of lines, with the empty ones that fill the last slice.</summary>
    public int Count => Width * (starts.Length - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int line, int index, double value)
    {
        var at = starts[line / Width] + (Width * filled[line]++) + (line % Width);
        (indices[at], values[at]) = (index, value);
    }

    /// <summary>The products of the four lines from <paramref name="line"/> with a vector that has a place for every index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe Vector256<double> Times(int line, double* vector)
    {
        var total = Vector256<double>.Zero;
        var slice = (uint)line / Width;
        for (int at = starts[slice], end = starts[slice + 1]; at < end; at += Width)
        {
            ref var index = ref indices[at];
            var gathered = Vector256.Create(
                vector[index],
                vector[Unsafe.Add(ref index, 1)],
                vector[Unsafe.Add(ref index, 2)],
                vector[Unsafe.Add(ref index, 3)]
            );
            total += gathered * Vector256.LoadUnsafe(ref values[at]);
        }
        return total;
    }

    /// <summary>For each line, the sum of its entries' sizes times the weights of their positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Weighed(double[] weights, bool largestOnly = false)
    {
        var totals = new double[Count];
        for (var slice = 0; slice < starts.Length - 1; slice++)
        {
            for (var at = starts[slice]; at < starts[slice + 1]; at++)
            {
                ref var total = ref totals[(Width * slice) + (at % Width)];
                var size = Math.Abs(values[at]) * weights[indices[at]];
                total = largestOnly ? double.MaxNative(total, size) : total + size;
            }
        }
        return totals;
    }
}
