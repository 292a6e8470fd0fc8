namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>
/// Settles the flows and links of a large model one year at a time. A simplex step costs less the smaller the model is, and
/// the years can be shared among threads.
/// </summary>
internal static class YearlyLinks
{
    /// <summary>A switch is worth turning if its prices promise this share of the gap.</summary>
    private const double LeastGain = 4e-4;

    /// <summary>Offers a plan with the plants of a solved relaxation, and says whether it found one.</summary>
    /// <param name="whole">Its plants are whole numbers.</param>
    /// <param name="workers">Who works on the years.</param>
    /// <param name="careful">Look for better settings than the first that fit.</param>
    public static bool Run(Relaxation whole, Workers workers, bool careful)
    {
        var (board, values) = (whole.Board, whole.Values[..whole.Model.Original.Columns.Count]);
        foreach (var column in whole.Model.Integers)
            values[column] = Math.Round(values[column]);
        var parts = YearParts.Of(board.Model, values);
        foreach (
            var (part, plan) in parts.Zip(
                workers.Share(parts, part => board.IsOver ? null : Settle(whole, part, careful))
            )
        )
        {
            if (plan is null)
                return false;
            part.CopyBack(plan.Values, values);
        }
        if (!board.Offer(values))
            return false;
        if (careful && !board.IsOver && board.Repaired(values) is { } joined)
            board.Offer(joined);
        return true;
    }

    private static Incumbent? Settle(Relaxation whole, YearPart part, bool careful)
    {
        var (board, model) = (whole.Board.Apart(part.Model), new SearchModel(part.Model, withCounts: false));
        using var relaxation = new Relaxation(model, board);
        relaxation.KeepTo(model.Flows.Where(flow => whole.Lp.Holds(part.Columns[flow])));
        relaxation.Stretch();
        relaxation.Lp.Suggest(column => column < part.Columns.Count ? whole.Values[part.Columns[column]] : 0);
        if (relaxation.Solve() != LpStatus.Solved)
            return null;
        var links = new LinkRounding(relaxation, roundsBeforeFreezing: careful ? 6 : 1);
        if (links.Run() && careful)
            links.Refine(worth: LeastGain * Math.Max(board.Gap, 1e-4) * Math.Abs(whole.Objective));
        return board.Best;
    }
}
