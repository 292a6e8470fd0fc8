using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Solving;
using BiofuelPlanner.Core.Solving.Search;

namespace BiofuelPlanner.Core.Tests.Solving;

public class DivingTests
{
    [Fact]
    public void A_dive_gives_up_on_counts_that_can_be_rounded_up_in_turn_for_ever()
    {
        // No whole numbers have 2x - 2y = 1, yet each rounding leaves a solution in halves.
        var model = new LinearModel();
        var (x, y) = (
            model.Add(Decision.Built, default, whole: true, cost: 1),
            model.Add(Decision.Built, default, whole: true, cost: 1)
        );
        model.Require(Rule.Added, default, Sum.Of(x, 2).Plus(y, -2).EqualTo(1));
        var asked = 0;
        var board = new Scoreboard(model, new Scaling(model), gap: 0, shouldStop: () => ++asked > 10_000);
        using var relaxation = new Relaxation(new SearchModel(model, withCounts: false), board);

        new Diving(relaxation).Dive(1);

        Assert.False(board.IsOver, "The dive had to be stopped.");
        Assert.Null(board.Best);
    }

    /// <summary>A need of 10 is bought for 105, or made for 50 at a plant that holds 20 and costs 100. Half a plant and its making cost 100.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_relaxation_that_rounds_badly_is_weak_however_good_the_plan_in_hand(bool hasPlan)
    {
        var model = new LinearModel();
        var plants = model.Add(Decision.Built, default, whole: true, cost: 100);
        var (made, bought) = (
            model.Add(Decision.Added, default, cost: 5),
            model.Add(Decision.Added, default, cost: 10.5)
        );
        model.Require(Rule.Added, default, Sum.Of(made).Plus(plants, -20) <= 0);
        model.Require(Rule.Added, default, Sum.Of(made).Plus(bought) >= 10);
        var (board, isWeak) = (new Scoreboard(model, new Scaling(model), gap: 0, () => false), false);
        Assert.True(!hasPlan || board.Offer([0, 0, 10]));

        new TreeSearch(new SearchModel(model, withCounts: false), board, () => isWeak = true).Run(100, start: null);

        Assert.True(isWeak);
        Assert.Equal(105, board.ToBeat, 1e-6);
    }
}
