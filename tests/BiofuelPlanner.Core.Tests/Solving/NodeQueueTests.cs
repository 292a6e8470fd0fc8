using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Model.Linear;
using BiofuelPlanner.Core.Solving;
using BiofuelPlanner.Core.Solving.Search;

namespace BiofuelPlanner.Core.Tests.Solving;

public class NodeQueueTests
{
    /// <summary>The best plan costs 100, so a gap of 5% puts the cutoff at 95. The root's bound is 80, with 10 fractions.</summary>
    [Fact]
    public void A_nearly_whole_part_is_explored_past_the_cutoff_and_the_bound_waits_for_all_parts()
    {
        var model = new LinearModel();
        model.Add(Decision.Built, default, whole: true, cost: 1);
        var board = new Scoreboard(model, new Scaling(model), gap: 0.05, () => false);
        board.Offer([100]);
        var nodes = new NodeQueue(board, Method.Tree);
        static Branch Part(double bound, double fractions) =>
            new(null, [], bound) { Origin = (default, true), Outlook = (bound, fractions) };

        // A fraction is expected to cost 0.7 × (100 - 80) / 10 = 1.4: these may hold plans of 104, 97.4 and 103.
        var (rough, nearlyWhole, hopeless) = (Part(90, 10), Part(96, 1), Part(96, 5));
        nodes.Add(nodes.Follow(Part(80, 10), rough)!);
        nodes.Add(hopeless);
        nodes.Add(nearlyWhole);
        var seen = new List<(double Part, double Proven)>();
        nodes.Work(
            part =>
            {
                seen.Add((part.Bound, board.Bound));
                nodes.Close(99);
                return null;
            },
            () => true
        );

        Assert.Equal([(80, 80), (96, 90), (90, 90)], seen);
        Assert.Equal(96, board.Bound);
    }
}
