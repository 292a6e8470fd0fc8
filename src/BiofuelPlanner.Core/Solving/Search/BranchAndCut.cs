using BiofuelPlanner.Core.Solving.Engines;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>The <see cref="TreeSearch"/> of a whole model, on one thread or two.</summary>
internal sealed class BranchAndCut : ISearch
{
    /// <summary>After this many nodes HiGHS's own search takes over: the second thread, or else the only one.</summary>
    private const int NodesBeforeHighs = 5000;

    /// <summary>If set, the second thread runs HiGHS's own search before it joins the tree, and the tree hands over.</summary>
    public HighsRace? Race { get; init; }

    /// <summary>Called before any cuts if the relaxation proves weak, and has many flows but too few rows for the first-order search to have run.</summary>
    public Action? IfWeak { get; init; }

    public void Run(SearchContext context)
    {
        var isMiddling =
            context.Model is { Flows.Length: > Shape.MostSimplexFlows, Rows.Count: <= Shape.MostSimplexRows };
        var (tree, board) = (new TreeSearch(context.Model, context.Board, isMiddling ? IfWeak : null), context.Board);
        var race = context.Model.Flows.Length > Shape.ManyFlows ? null : Race;
        context.Workers.Post(() =>
        {
            race?.Run();
            if (!board.IsOver)
                tree.Help(race is null ? int.MaxValue : NodesBeforeHighs);
            if (!board.IsOver && race is not null)
                HighsSearch.Run(board);
        });
        tree.Run(Race is null || context.Workers.IsHelped ? int.MaxValue : NodesBeforeHighs, context.Start);
    }
}
