using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace BiofuelPlanner.Core.Solving;

/// <summary>Runs engines on threads of their own until the scoreboard is settled, the time is up or all have ended.</summary>
internal static class Race
{
    /// <summary>Solvers recurse deeply.</summary>
    private const int StackBytes = 64 << 20;

    /// <summary>HiGHS can take seconds to notice a stop. Its plans are on the scoreboard already, so it is left to end by itself.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(50);

    /// <param name="board">What the engines share.</param>
    /// <param name="engines">Each is run once.</param>
    /// <param name="patient">Wait for the engines to end, because they give their solution only then.</param>
    /// <param name="report">Called on this thread after changes, and never for more than a fifth of the time.</param>
    public static void Run(Scoreboard board, IReadOnlyList<Action> engines, bool patient, Action? report)
    {
        var signal = new SemaphoreSlim(0);
        var (running, changed) = (engines.Count, 0);
        ExceptionDispatchInfo? failure = null;
        board.Changed = () =>
        {
            if (Interlocked.Exchange(ref changed, 1) == 0 || board.IsOver)
                signal.Release();
        };
        void Guard(Action engine)
        {
            try
            {
                engine();
            }
            catch (Exception error)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
                board.Close();
            }
            Interlocked.Decrement(ref running);
            signal.Release();
        }
        List<Thread> threads =
        [
            .. engines.Select(run => new Thread(() => Guard(run), StackBytes) { IsBackground = true }),
        ];
        threads.ForEach(thread => thread.Start());

        try
        {
            var (clock, next) = (Stopwatch.StartNew(), TimeSpan.Zero);
            while (Volatile.Read(ref running) > 0 && (patient || !board.IsOver))
            {
                signal.Wait(20, CancellationToken.None);
                if (report is null || board.IsOver || clock.Elapsed < next || Interlocked.Exchange(ref changed, 0) == 0)
                    continue;
                var began = clock.Elapsed;
                report();
                next = clock.Elapsed + (4 * (clock.Elapsed - began));
            }
        }
        finally
        {
            board.Close();
        }
        threads.ForEach(thread => thread.Join(Grace));
        failure?.Throw();
    }
}
