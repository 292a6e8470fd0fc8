using BiofuelPlanner.Core.Model;
using BiofuelPlanner.Core.Scenarios;
using BiofuelPlanner.Tests.Support;

namespace BiofuelPlanner.Core.Tests.Solving;

[Trait("Speed", "Slow")]
public class RelaxationTests
{
    [Fact]
    public void A_solve_that_stops_at_a_cutoff_claims_no_more_than_the_finished_one()
    {
        var linear = new PlanningModel(Scenario.From(NationalCase.Make(20, seed: 1, years: 3))).Linear;
        var sites = linear
            .Columns.Index()
            .Where(column => column.Item.Decision == Decision.Built)
            .GroupBy(column => column.Item.Key.Subject, column => column.Index);
        var stoppedEarly = 0;
        foreach (var (site, share) in sites.Select((site, at) => (site, 0.2 + (0.3 * (at % 4)))))
        {
            using var relaxed = new Relaxed(linear);
            var (relaxation, root) = (relaxed.Relaxation, relaxed.Cost());
            using var finished = new Relaxed(linear);
            foreach (var order in site)
            {
                relaxation.Narrow(new(order, 0, 0));
                finished.Relaxation.Narrow(new(order, 0, 0));
            }
            var cost = finished.Cost();
            var cutoff = root + (share * (cost - root));

            relaxation.Solve(cutoff / relaxed.Scaling.Money);

            var claimed = relaxation.Objective * relaxed.Scaling.Money;
            Assert.InRange(claimed, Math.Min(cutoff, cost) - 1, cost + 1);
            stoppedEarly += claimed < cost - 1 ? 1 : 0;
        }
        Assert.NotEqual(0, stoppedEarly);
    }
}
