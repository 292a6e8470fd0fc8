using System.Collections.Concurrent;
using BiofuelPlanner.Core.Solving.Search;

namespace BiofuelPlanner.Core.Solving.Lagrangian;

/// <summary>
/// Branch and bound on the sites' configurations, with Lagrangian bounds, on one thread or two. A step costs one pass over
/// the flows and no factorisation, so it is far quicker than the simplex method where flows far outnumber sites.
/// </summary>
internal sealed class LagrangianSearch : ISearch
{
    private const int FewestFlowsPerSite = 40;

    /// <summary>The search is judged after this many nodes, and alone it goes on for no more than <see cref="NodesAlone"/>.</summary>
    private const int TrialNodes = 3000;

    private const int NodesAlone = 50_000;

    private SiteModel? sites;

    /// <summary>Multipliers bound some models poorly, so the search may stop where it stalls and leave the rest to the tree.</summary>
    public bool HandsOver { get; init; }

    public bool HasRun { get; private set; }

    public bool Suits(SearchContext context) =>
        context.Model.Flows.Length >= FewestFlowsPerSite * context.Model.Integers.Length
        && (sites = SiteModel.Of(context.Model)) is { Rows.IsSmooth: true };

    public void Run(SearchContext context)
    {
        if ((sites ?? SiteModel.Of(context.Model)) is not { } bySite)
            return;
        var (board, isHelped) = (context.Board, context.Workers.IsHelped);
        var (nodes, branching, seen) = (
            new NodeQueue(board, Method.Lagrangian),
            new SiteBranching(bySite),
            new ConcurrentDictionary<string, bool>()
        );
        SiteWorker Worker(Relaxation own) => new(bySite, nodes, branching, new Costing(bySite, own, seen), board);
        context.Workers.Post(() =>
        {
            using var own = new Relaxation(context.Model, board);
            nodes.Work(Worker(own).Explore, () => !HasRun);
        });

        using var relaxation = new Relaxation(context.Model, board);
        if (context.Start is { } start)
            new Diving(relaxation).From(start);
        var worker = Worker(relaxation);
        nodes.Add(worker.Begin());
        nodes.Work(worker.Explore, () =>
            !HandsOver
            || nodes.Explored < TrialNodes
            || ((isHelped || nodes.Explored < NodesAlone) && board.OpenShare < Shape.CloseGap)
        );
        HasRun = true;
    }
}
