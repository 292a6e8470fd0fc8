using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace BiofuelPlanner.Core.Solving.FirstOrder;

/// <summary>The variables of one side of a saddle point: the columns' values, or the rows' prices.</summary>
internal sealed class Half
{
    private readonly int[] lines;

    /// <param name="matrix">This side's lines.</param>
    /// <param name="lines">Their numbers in the model, which the other arguments are given.</param>
    /// <param name="start">Where a line's variable starts.</param>
    /// <param name="lower">A column's or a row's lower bound.</param>
    /// <param name="upper">Its upper bound.</param>
    public Half(Slices matrix, int[] lines, Func<int, double> start, Func<int, double> lower, Func<int, double> upper)
    {
        (Matrix, this.lines) = (matrix, lines);
        Point = ForEach(start);
        Lower = ForEach(lower);
        Upper = ForEach(upper);
        (Anchor, Current) = ([.. Point], [.. Point]);
    }

    public Slices Matrix { get; }
    public double[] Lower { get; }
    public double[] Upper { get; }

    /// <summary>The latest point that is within its bounds.</summary>
    public double[] Point { get; }
    public double[] Anchor { get; }
    public double[] Current { get; }
    public double[] Steps { get; set; } = [];

    /// <summary>A value for each line, and 0 for those that only fill the matrix up.</summary>
    public double[] ForEach(Func<int, double> value)
    {
        var values = new double[Matrix.Count];
        for (var at = 0; at < lines.Length; at++)
            values[at] = value(lines[at]);
        return values;
    }

    /// <summary>Writes the point by the model's numbers, with 0 for the lines that are not held.</summary>
    public void CopyTo(double[] all)
    {
        Array.Clear(all);
        for (var at = 0; at < lines.Length; at++)
            all[lines[at]] = Point[at];
    }

    /// <summary>The distance from the anchor, in the measure that the step sizes give.</summary>
    public double Travelled() =>
        Math.Sqrt(Point.Select((value, at) => (value - Anchor[at]) * (value - Anchor[at]) / Steps[at]).Sum());

    public void Restart()
    {
        Point.CopyTo(Anchor, 0);
        Point.CopyTo(Current, 0);
    }
}

/// <summary>
/// The reflected Halpern iteration of the primal-dual hybrid gradient method (Lu and Yang 2024). A step is two passes over
/// the matrix, with no factorisation.
/// </summary>
internal sealed class SaddleSteps(Half columns, Half rows, double[] costs)
{
    private readonly double[] reflected = new double[costs.Length];

    /// <summary>Steps since the last restart.</summary>
    public int Taken { get; private set; }

    public void Restart()
    {
        columns.Restart();
        rows.Restart();
        Taken = 0;
    }

    /// <summary>Takes some steps and gives the length of the last, which falls to 0 at a solution.</summary>
    public double Take(int count)
    {
        var length = 0.0;
        for (var step = 0; step < count; step++, Taken++)
        {
            var (pull, isLast) = (1.0 / (Taken + 2), step == count - 1);
            length = Move(columns, rows.Current, pull, isLast) + Move(rows, reflected, pull, isLast);
        }
        return Math.Sqrt(length);
    }

    /// <summary>Steps one side, against the other's values. Gives the squared length of the step if it is the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe double Move(Half side, double[] against, double pull, bool isLast)
    {
        static Vector256<double> At(double[] values, int at) => Vector256.LoadUnsafe(ref values[at]);
        var (length, zero, matrix) = (Vector256<double>.Zero, Vector256<double>.Zero, side.Matrix);
        fixed (double* other = against)
        {
            for (var at = 0; at < matrix.Count; at += Slices.Width)
            {
                var now = At(side.Current, at);
                var step = At(side.Steps, at);
                var product = matrix.Times(at, other);
                Vector256<double> next;
                if (side == columns)
                {
                    var moved = now - (step * (At(costs, at) - product));
                    next = Vector256.MinNative(Vector256.MaxNative(moved, At(side.Lower, at)), At(side.Upper, at));
                    (next + (next - now)).StoreUnsafe(ref reflected[at]);
                }
                else
                    next =
                        Vector256.MaxNative(zero, now + (step * (At(side.Lower, at) - product)))
                        + Vector256.MinNative(zero, now + (step * (At(side.Upper, at) - product)));
                var change = next - now;
                (((1 - pull) * (next + change)) + (pull * At(side.Anchor, at))).StoreUnsafe(ref side.Current[at]);
                if (!isLast)
                    continue;
                next.StoreUnsafe(ref side.Point[at]);
                length += change * change / step;
            }
        }
        return Vector256.Sum(length);
    }
}
