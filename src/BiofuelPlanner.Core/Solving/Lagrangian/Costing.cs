using System.Collections.Concurrent;
using BiofuelPlanner.Core.Solving.Search;

namespace BiofuelPlanner.Core.Solving.Lagrangian;

/// <summary>
/// Turns choices of configurations into plans. That takes a linear program, so a choice is first bounded by prices: most are
/// turned away there, and for the rest the prices show which flows the program will need.
/// </summary>
/// <param name="model">The model by site.</param>
/// <param name="relaxation">Where the linear programs are solved.</param>
/// <param name="seen">The choices that any worker has tried.</param>
internal sealed class Costing(SiteModel model, Relaxation relaxation, ConcurrentDictionary<string, bool> seen)
{
    private const int Steps = 25;
    private const double Boldness = 0.3;

    /// <summary>The flows that are used in this many further steps start the linear program.</summary>
    private const int NotedSteps = 12;

    private readonly VolumeAlgorithm bound = new(model, () => relaxation.Board.IsOver);

    private Scoreboard Board => relaxation.Board;

    /// <summary>Offers the best plan with these configurations, unless it is seen to gain next to nothing.</summary>
    public void Try(int[] configurations, double[] prices)
    {
        if (!seen.TryAdd(new string(Array.ConvertAll(configurations, configuration => (char)configuration)), true))
            return;
        var worth = Board.Best is { } best ? best.Cost - (0.05 * (best.Cost - Board.Cutoff)) : double.PositiveInfinity;
        for (var site = 0; site < configurations.Length; site++)
            bound.Choices.Ranges[site] = (configurations[site], configurations[site]);
        bound.Prices = prices;
        var value = bound.Raise(Board.ToBeat, worth, Steps, Boldness);
        if (value >= worth)
            return;

        var flows = bound.Choices.UsedFlows = [];
        value = bound.Resume(Board.ToBeat, worth, NotedSteps);
        bound.Choices.UsedFlows = null;
        if (value < worth)
            Exactly(configurations, flows);
    }

    /// <summary>Offers the best plan with these configurations, and gives a bound on its cost.</summary>
    public double Exactly(int[] configurations, IEnumerable<int> likelyFlows)
    {
        var plants = new List<BoundChange>();
        for (var site = 0; site < configurations.Length; site++)
        {
            var (orders, counts) = (
                model.Sites[site].Orders,
                model.Sites[site].Configurations[configurations[site]].Plants
            );
            for (var order = 0; order < orders.Length; order++)
                plants.Add(new(orders[order], counts[order], counts[order]));
        }
        return relaxation.OfferWith(plants, likelyFlows);
    }
}
