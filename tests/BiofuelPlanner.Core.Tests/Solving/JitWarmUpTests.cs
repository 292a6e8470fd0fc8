using BiofuelPlanner.Core.Solving;

namespace BiofuelPlanner.Core.Tests.Solving;

public class JitWarmUpTests
{
    [Fact]
    public void The_warm_up_goes_all_the_way_to_a_plan()
    {
        // Plants at A and C. A's makes 3 and sends 1 by rail. C's makes 2, from A's last 3 of crop by rail and 1 of B's by road.
        const double Plants = 2 * 10,
            Crop = (9 * 1) + (1 * 2),
            Transport = ((1 + 3) * 0.5) + (1 * 1);

        Assert.Equal(Plants + Crop + Transport, JitWarmUp.Run(CancellationToken.None).Cost!.Value, 1e-6);
    }
}
