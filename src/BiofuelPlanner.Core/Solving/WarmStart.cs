using BiofuelPlanner.Core.Solving.Search;

namespace BiofuelPlanner.Core.Solving;

/// <summary>
/// Fits the values of an earlier plan to a model that has changed a little. It is meant for a model of only that plan's
/// sites and contracts, which is quick to build and to solve, so it offers plans and proves nothing.
/// </summary>
internal sealed class WarmStart(Scoreboard board, Crew crew, double[] values)
{
    /// <summary>A model with more rows than this is solved sooner a year at a time.</summary>
    public const int MostRowsAtOnce = 5000;

    public void Run()
    {
        var years = 1 + board.Model.Rows.Select(row => row.Key.Year).Append(0).Max();
        if (board.Model.Rows.Count > Strategy.MostSimplexRows * years) return;
        var guide = new Guide(values, flow => values[flow] > 0, KeepsLinks: true);
        if (years > 1 && board.Model.Rows.Count > MostRowsAtOnce) YearlyLinks.Fit(board, crew, guide with { Holds = _ => true });
        else guide.Dive(board, takesBetterFlows: true);
    }
}
