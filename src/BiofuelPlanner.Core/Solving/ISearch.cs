using BiofuelPlanner.Core.Solving.Search;

namespace BiofuelPlanner.Core.Solving;

/// <summary>The ways of searching, and of proving a bound or that there is no best plan.</summary>
internal enum Method
{
    /// <summary>Branch, price and cut on a simplex relaxation.</summary>
    Tree,

    /// <summary>Branch and bound on a Lagrangian relaxation that falls apart by site.</summary>
    Lagrangian,

    /// <summary>A first-order relaxation and its rounding. It does not branch, so it may leave the gap open.</summary>
    FirstOrder,

    /// <summary>The pooled model, which can only prove that there is no plan.</summary>
    Pooled,
    Highs,
    Scip,

    /// <summary>Branching on the gates of big-M rows, above the other searches.</summary>
    Disjunctive,
}

/// <summary>One way of searching a model. It tells the scoreboard its plans, and its bounds under its own <see cref="Method"/>.</summary>
internal interface ISearch
{
    /// <summary>Whether it is likely to pay on a model of this shape.</summary>
    bool Suits(SearchContext context) => true;

    /// <summary>Returns when the scoreboard is settled, or when it has no more to give.</summary>
    void Run(SearchContext context);
}

/// <summary>What the searches of one solve share.</summary>
/// <param name="Board">The model, the incumbent and the bound.</param>
/// <param name="Workers">The second thread, if there is one.</param>
/// <param name="Start">Values of some whole-number columns, tried first.</param>
internal sealed record SearchContext(Scoreboard Board, Workers Workers, IReadOnlyDictionary<int, double>? Start)
{
    /// <summary>The model sorted for our own searches, when first asked for.</summary>
    public SearchModel Model => field ??= new SearchModel(Board.Model);
}
