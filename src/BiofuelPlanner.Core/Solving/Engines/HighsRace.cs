using System.Diagnostics;

namespace BiofuelPlanner.Core.Solving.Engines;

/// <summary>Decides whether the second core is better spent on HiGHS's own search or on our tree.</summary>
internal sealed class HighsRace(Scoreboard board)
{
    /// <summary>HiGHS solves most small models at its root, within about this time.</summary>
    private static readonly TimeSpan HeadStart = TimeSpan.FromSeconds(0.7);

    private bool hasRun;

    /// <summary>Runs HiGHS once, unless and until our search is close to the end with a better bound.</summary>
    public void Run()
    {
        if (hasRun)
            return;
        hasRun = true;
        var clock = Stopwatch.StartNew();
        HighsSearch.Run(board, givesUp: bound =>
            clock.Elapsed > HeadStart
            && board.OpenShare < Shape.CloseGap
            && board.ToBeat - bound > 1.1 * (board.ToBeat - board.Bound)
        );
    }
}
