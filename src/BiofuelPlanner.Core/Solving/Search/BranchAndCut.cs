using BiofuelPlanner.Core.Solving.Engines;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>The <see cref="TreeSearch"/> of a whole model, on one thread or two.</summary>
internal sealed class BranchAndCut : ISearch
{
    public int MostNodes { get; init; } = int.MaxValue;

    /// <summary>If set, the second thread runs HiGHS's own search before it joins the tree, and again if the tree stalls.</summary>
    public HighsRace? Race { get; init; }

    public void Run(SearchContext context)
    {
        var (tree, board) = (new TreeSearch(context.Model, context.Board), context.Board);
        var race = context.Model.Flows.Length > Shape.ManyFlows ? null : Race;
        context.Workers.Post(() =>
        {
            race?.Run();

            if (!board.IsOver)
                tree.Help(race?.WhileClosing() ?? (() => true));
            if (!board.IsOver && race is not null)
                HighsSearch.Run(board);
        });
        tree.Run(MostNodes, context.Start);
    }
}
