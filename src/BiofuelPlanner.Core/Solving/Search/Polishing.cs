namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>
/// Dives, and improves the plants of a plan of several years with <see cref="PlantMoves"/>. A dive often builds at the
/// right sites in the wrong years, so even one that ends a little worse than the best plan is worth mending.
/// </summary>
internal sealed class Polishing(SearchModel model, Scoreboard board) : IDisposable
{
    /// <summary>By this share of its cost a dive may end worse than the best plan.</summary>
    private const double Slack = 0.005;

    private const int MostPasses = 3;

    /// <summary>With plants fixed, the tree's counts and cuts would only slow each step.</summary>
    private Relaxation? own;
    private PlantMoves? moves;

    /// <param name="tree">Solved.</param>
    public void DiveFrom(Relaxation tree)
    {
        double[] wanted = [.. tree.Values];
        var reached = new Diving(tree, model.HasYears ? Slack : 0).Dive(Diving.Careful);
        if (reached is null || !model.HasYears || board.IsOver)
            return;
        own ??= new Relaxation(new SearchModel(model.Original, withCounts: false), board);
        moves ??= new PlantMoves(own, between: () => { });
        if (moves.Run(reached, wanted, MostPasses))
            new Diving(own).Complete();
        own.Tidy(1);
    }

    public void Dispose() => own?.Dispose();
}
