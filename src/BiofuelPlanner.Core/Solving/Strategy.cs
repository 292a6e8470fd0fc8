using BiofuelPlanner.Core.Solving.Engines;
using BiofuelPlanner.Core.Solving.FirstOrder;
using BiofuelPlanner.Core.Solving.Lagrangian;
using BiofuelPlanner.Core.Solving.Search;

namespace BiofuelPlanner.Core.Solving;

/// <summary>
/// Runs in turn the searches that suit a model, until one settles it, and gives the second core its work. A method that
/// the options name runs alone, whether it suits or not.
/// </summary>
internal sealed class Strategy(Scoreboard board, SolveOptions options, IReadOnlyDictionary<int, double>? start)
{
    private readonly HighsRace race = new(board);
    private volatile bool isLeading = true;

    private SearchContext Context { get; } = new(board, new Workers(isHelped: options.Threads > 1), start);

    private Workers Workers => Context.Workers;

    /// <summary>A solver may end with the gap open, having taken a millionth of a plant for none. The tree splits such a fraction too.</summary>
    private static ISearch[] LastResorts => [new BranchAndCut(), new HighsSearch { IsLastResort = true }];

    /// <summary>Quick answers for a large model: a rough plan, or a proof that there is none.</summary>
    private static ISearch[] Previews => [new LevelStart(), new PooledCheck()];

    /// <summary>The work of each thread.</summary>
    public IReadOnlyList<Action> Threads()
    {
        if (options.Method is { } method)
            return Workers.IsHelped
                ? [() => Lead([Named(method)], any: true), Serve]
                : [() => Lead([Named(method)], any: true)];
        if (options.Solver == SolverKind.Scip)
            return [() => Lead([new ScipSearch(), .. LastResorts])];
        if (options.Plain)
            return [() => Lead([new HighsSearch(), .. LastResorts])];
        return Workers.IsHelped ? [() => Lead(OwnSearches()), Help] : [() => Lead([.. Previews, .. OwnSearches()])];
    }

    private static ISearch Named(Method method) =>
        method switch
        {
            Method.Tree => new BranchAndCut(),
            Method.Lagrangian => new LagrangianSearch(),
            Method.FirstOrder => new FirstOrderSearch(),
            Method.Pooled => new PooledCheck(),
            Method.Highs => new HighsSearch(),
            Method.Scip => new ScipSearch(),
            _ => throw new ArgumentOutOfRangeException(nameof(method), method, "It is no search of its own."),
        };

    private ISearch[] OwnSearches()
    {
        var lagrangian = new LagrangianSearch { HandsOver = true };
        return
        [
            lagrangian,
            new FirstOrderSearch { Unless = () => lagrangian.HasRun },
            new BranchAndCut { Race = race, IfWeak = RoundByFirstOrder },
            new HighsSearch { UsesStart = false },
            .. LastResorts,
        ];
    }

    /// <summary>The second thread is busy with the tree's root by now, so this does without it.</summary>
    private void RoundByFirstOrder() =>
        new FirstOrderRounding(Context.Model, board, new Workers(isHelped: false)).Run(Context.Start);

    private void Lead(ISearch[] searches, bool any = false)
    {
        RunEach(searches, any);
        isLeading = false;
    }

    private void RunEach(ISearch[] searches, bool any = false)
    {
        foreach (var search in searches)
        {
            if (!board.IsOver && (any || search.Suits(Context)))
                search.Run(Context);
        }
    }

    // HiGHS is done with a tiny model before our own code is even compiled.
    private void Help()
    {
        if (board.Model.Columns.Count <= Shape.FewColumns)
            race.Run();
        RunEach(Previews);
        Serve();
    }

    private void Serve() => Workers.Serve(() => isLeading && !board.IsOver);
}
