using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Solving.Search;

namespace BiofuelPlanner.Core.Solving.FirstOrder;

/// <summary>
/// From an approximate solution with nearly whole plants to exact plans. The simplex method solves the model on the sites
/// and links in use, mends what the approximation got wrong, and settles the links' switches.
/// </summary>
internal sealed class Finishing(Relaxation relaxation, Workers workers, double[] wanted) : IDisposable
{
    /// <summary>Solves with whole plants; null if it finds none that fit.</summary>
    /// <param name="model">The whole model.</param>
    /// <param name="lp">The approximate solution.</param>
    /// <param name="wanted">The values that it was rounded from.</param>
    /// <param name="board">Where the plans go.</param>
    /// <param name="workers">Who may help.</param>
    /// <param name="effort">1 is the quickest; more keeps more links in view.</param>
    public static Finishing? Of(
        SearchModel model,
        FirstOrderLp lp,
        double[] wanted,
        Scoreboard board,
        Workers workers,
        int effort
    )
    {
        // Where a subsidy pays for plants without end, their counts run off to where no solver takes them as bounds.
        if (board.IsOver || !Array.TrueForAll(model.Integers, column => lp.Values[column] < int.MaxValue))
            return null;

        // The balances' prices are moved into the costs. No plan's cost changes, but the simplex method starts beside the answer.
        var sites = model
            .Integers.Where(column => lp.Values[column] > 0 || wanted[column] > 0.05)
            .Select(column => model.Columns[column].Key.Subject)
            .ToHashSet();
        var part = SubModel.Of(lp.WithBalancesPriced(), column =>
            model.Columns[column].Decision == Decision.Built && !sites.Contains(model.Columns[column].Key.Subject)
                ? 0
                : null
        );
        if (part is null)
            return null;

        var search = new SearchModel(part, withCounts: false);
        var relaxation = new Relaxation(search, board.For(part));
        relaxation.KeepTo(
            search.Flows.Where(flow => lp.Values[flow] > 0 || search.Costs[flow] < 0.05 * effort * model.Costs[flow])
        );
        var plants = search.Integers.ToDictionary(at => at, at => Math.Ceiling(lp.Values[at] - 0.01) + 0.0);
        if (new Diving(relaxation).ToWholePlants(plants))
            return new Finishing(relaxation, workers, wanted);
        relaxation.Dispose();
        return null;
    }

    /// <summary>Offers a plan with the plants as they are.</summary>
    public void Offer(bool careful)
    {
        var isDone =
            relaxation.OfferIfSound() || (relaxation.Model.HasYears && YearlyLinks.Run(relaxation, workers, careful));
        if (!isDone && !relaxation.Board.IsOver)
            new LinkRounding(relaxation, roundsBeforeFreezing: 6).Run();
    }

    /// <summary>Offers plans with better plants. Where links have switches, they are settled only once the plants have come to rest.</summary>
    public void Improve()
    {
        relaxation.IsKept = relaxation.Model.HasSwitches;
        if (new PlantMoves(relaxation, between: workers.Assist).Run(relaxation.Values, wanted, passes: 1))
            Offer(careful: true);
    }

    public void Dispose() => relaxation.Dispose();
}
