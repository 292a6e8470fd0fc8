namespace BiofuelPlanner.Core.Solving.FirstOrder;

/// <summary>The <see cref="FirstOrderRounding"/> of a model that is too large for the simplex method to give an early plan.</summary>
internal sealed class FirstOrderSearch : ISearch
{
    /// <summary>Says that another search has already given the plans that this one would.</summary>
    public Func<bool>? Unless { get; init; }

    public bool Suits(SearchContext context) =>
        Unless?.Invoke() != true
        && context.Model.Rows.Count > Shape.MostSimplexRows
        && context.Model.Flows.Length > Shape.FewFlows;

    public void Run(SearchContext context) =>
        new FirstOrderRounding(context.Model, context.Board, context.Workers).Run(context.Start);
}
