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
            length = MoveColumns(pull, isLast) + MoveRows(pull, isLast);
        }
        return Math.Sqrt(length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe double MoveColumns(double pull, bool isLast)
    {
        var (length, matrix) = (Vector256<double>.Zero, columns.Matrix);
        fixed (
            double* prices = rows.Current,
                cost = costs,
                current = columns.Current,
                point = columns.Point,
                anchor = columns.Anchor
        )
        fixed (
            double* steps = columns.Steps,
                lower = columns.Lower,
                upper = columns.Upper,
                mirror = reflected
        )
        {
            for (var at = 0; at < matrix.Count; at += Slices.Width)
            {
                var (now, step) = (Vector256.Load(current + at), Vector256.Load(steps + at));
                var moved = now - (step * (Vector256.Load(cost + at) - matrix.Times(at, prices)));
                var next = Vector256.MinNative(
                    Vector256.MaxNative(moved, Vector256.Load(lower + at)),
                    Vector256.Load(upper + at)
                );
                var change = next - now;
                (next + change).Store(mirror + at);
                (((1 - pull) * (next + change)) + (pull * Vector256.Load(anchor + at))).Store(current + at);
                if (!isLast)
                    continue;
                next.Store(point + at);
                length += change * change / step;
            }
        }
        return Vector256.Sum(length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe double MoveRows(double pull, bool isLast)
    {
        var (length, matrix) = (Vector256<double>.Zero, rows.Matrix);
        fixed (
            double* mirror = reflected,
                current = rows.Current,
                point = rows.Point,
                anchor = rows.Anchor,
                steps = rows.Steps,
                lower = rows.Lower,
                upper = rows.Upper
        )
        {
            for (var at = 0; at < matrix.Count; at += Slices.Width)
            {
                var now = Vector256.Load(current + at);
                var step = Vector256.Load(steps + at);
                var activity = matrix.Times(at, mirror);
                var next =
                    Vector256.MaxNative(Vector256<double>.Zero, now + (step * (Vector256.Load(lower + at) - activity)))
                    + Vector256.MinNative(
                        Vector256<double>.Zero,
                        now + (step * (Vector256.Load(upper + at) - activity))
                    );
                var change = next - now;
                (((1 - pull) * (next + change)) + (pull * Vector256.Load(anchor + at))).Store(current + at);
                if (!isLast)
                    continue;
                next.Store(point + at);
                length += change * change / step;
            }
        }
        return Vector256.Sum(length);
    }
}
