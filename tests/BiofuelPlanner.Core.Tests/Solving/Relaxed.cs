using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Scenarios;
using BiofuelPlanner.Core.Solving;
using BiofuelPlanner.Core.Solving.Search;
using BiofuelPlanner.Core.Tables;

namespace BiofuelPlanner.Core.Tests.Solving;

/// <summary>A model's relaxation as a search holds it, not yet solved.</summary>
internal sealed class Relaxed : IDisposable
{
    public Relaxed(TableSet tables)
        : this(new PlanningModel(Scenario.From(tables)).Linear) { }

    public Relaxed(LinearModel linear)
    {
        (Linear, Scaling) = (linear, new Scaling(linear));
        Relaxation = new(new SearchModel(Scaling.Model), new Scoreboard(Scaling.Model, Scaling, gap: 0, () => false));
    }

    public LinearModel Linear { get; }

    public Scaling Scaling { get; }

    public Relaxation Relaxation { get; }

    /// <summary>Solves, and gives the cost in the model's money; infinite with no solution.</summary>
    public double Cost() =>
        Relaxation.Solve() == LpStatus.Solved ? Relaxation.Objective * Scaling.Money : double.PositiveInfinity;

    /// <summary>The column for how many plants of a size are ordered in a region, in a year from 0.</summary>
    public int Order(string region, string size, int year = 0) =>
        Linear.Columns.FindIndex(column =>
            column is { Decision: Decision.Built, Key: { Subject: Site site, Detail: Size own } }
            && (site.Region.Name, own.Name, column.Key.Year) == (region, size, year)
        );

    public void Dispose() => Relaxation.Dispose();
}
