using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Scenarios;
using BiofuelPlanner.Core.Solving;
using BiofuelPlanner.Core.Solving.Search;
using BiofuelPlanner.Core.Tests.Properties;
using BiofuelPlanner.Tests.Support;

namespace BiofuelPlanner.Core.Tests.Solving;

public class RoundingCutsTests
{
    private const int Rounds = 3;

    [Fact]
    public void A_cut_prices_the_part_of_a_need_that_whole_plants_leave()
    {
        // Plants of 10 cost 50 each, and what they leave of a need of 23 is bought at 8.
        var model = new LinearModel();
        var plants = model.Add(Decision.Added, default, whole: true, cost: 50);
        var bought = model.Add(Decision.Added, default, cost: 8);
        model.Require(Rule.Added, default, Sum.Of(plants, 10).Plus(bought) >= 23);

        var (before, after) = Bounds(model)!.Value;

        Assert.Equal(2.3 * 50, before, 1e-3);
        Assert.Equal((2 * 50) + (3 * 8), after, 1e-3);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void They_raise_the_bound_but_never_past_the_plain_optimum()
    {
        var raised = 0;
        Property.Holds(20, tables =>
        {
            var planning = new PlanningModel(Scenario.From(tables));
            if (
                planning.Linear.HasBigM
                || Bounds(planning.Linear) is not var (before, after)
                || Property.SolvePlain(tables) is not { Objective: { } best } plain
            )
                return null;

            raised += after > before + (1e-6 * Math.Abs(before)) ? 1 : 0;
            return after > planning.InOwnSense(best) + Property.Slack(plain) ? $"{after} passes {best}." : null;
        });
        Assert.NotEqual(0, raised);
    }

    [Fact]
    public void A_cut_that_rests_on_a_branch_is_dropped_with_it()
    {
        // Plants of 10 cost 50 and plants of 7 cost 28. What they leave of a need of 21 is bought at 8.
        var model = new LinearModel();
        var large = model.Add(Decision.Added, default, whole: true, cost: 50);
        var small = model.Add(Decision.Added, default, whole: true, cost: 28);
        var bought = model.Add(Decision.Added, default, cost: 8);
        model.Require(Rule.Added, default, Sum.Of(large, 10).Plus(small, 7).Plus(bought) >= 21);
        using var relaxed = new Relaxed(model);
        var relaxation = relaxed.Relaxation;
        relaxation.Narrow(new(small, 0, 1));
        Assert.Equal(28 + (1.4 * 50), relaxed.Cost(), 1e-3);

        Assert.True(relaxation.Add(new RoundingCuts(relaxation.Model, relaxation.Lp).AtBranch()));

        Assert.InRange(relaxed.Cost(), 28 + (1.4 * 50) + 1, 28 + 50 + (4 * 8) + 1e-3);
        relaxation.Widen();
        Assert.Equal(3 * 28, relaxed.Cost(), 1e-3);
        Assert.Empty(relaxation.Cuts);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Below_a_branch_they_never_pass_its_own_plain_optimum()
    {
        var withPremises = 0;
        foreach (var seed in Property.Seeds(4))
        {
            using var relaxed = new Relaxed(NationalCase.Make(10, seed, years: 3));
            var (relaxation, branch) = (relaxed.Relaxation, relaxed.Linear.Copy());
            Counts.AddTo(branch);
            var (rounding, cuts) = (new RoundingCuts(relaxation.Model, relaxation.Lp), new List<Row>());
            for (var depth = 0; depth < 4 && double.IsFinite(relaxed.Cost()); depth++)
            {
                var found = rounding.AtBranch();
                cuts.AddRange(found);
                foreach (
                    var column in relaxation.Fractional().Where(at => Counts.IsNational(branch.Columns[at])).Take(1)
                )
                {
                    var least = Math.Ceiling(relaxation.Values[column]);
                    relaxation.Narrow(new(column, least, double.PositiveInfinity));
                    branch.AtLeast(column, least);
                }
                relaxation.Add(found);
            }
            withPremises += cuts.Count(cut => CutPool.PremisesOf(cut).Length > 0);

            Assert.InRange(relaxed.Cost(), 0, Best(branch));
            relaxation.Widen();
            Assert.InRange(relaxed.Cost(), 0, Best(relaxed.Linear));
        }
        Assert.NotEqual(0, withPremises);

        static double Best(LinearModel model) =>
            (1 + 1e-7) * (Solver.Solve(model, Property.Exact with { Plain = true }).Cost ?? double.PositiveInfinity);
    }

    /// <summary>The relaxation's cost without cuts and with them, which is infinite if they leave no solution.</summary>
    private static (double Before, double After)? Bounds(LinearModel linear)
    {
        using var relaxed = new Relaxed(linear);
        var (relaxation, before) = (relaxed.Relaxation, relaxed.Cost());
        var (rounding, after) = (new RoundingCuts(relaxation.Model, relaxation.Lp), before);
        for (var round = 0; round < Rounds && double.IsFinite(after) && relaxation.Add(rounding.AtRoot()); round++)
            after = relaxed.Cost();
        return double.IsFinite(before) ? (before, after) : null;
    }
}
