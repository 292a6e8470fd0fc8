using BiofuelPlanner.Core.Solving.Lagrangian;
using BiofuelPlanner.Core.Tests.Properties;

namespace BiofuelPlanner.Core.Tests.Solving;

public class SiteSubproblemTests
{
    private const int Balances = 150;

    [Fact]
    public void A_site_buys_from_the_cheapest_and_stops_when_that_no_longer_pays()
    {
        // A unit takes 2 of seed and earns 25. Seed costs 4 + 1 (6 to be had), 9 + 2 (10) and 14 + 0 (any amount).
        var subproblem = new SiteSubproblem(
            [new ArcSet(Row: 3, Amount: 2, Sign: 1, [new(2, 12, 0, 1000), new(0, 10, 1, 6), new(1, 11, 2, 10)])],
            new ArcSorter()
        );
        var (activity, used) = (new double[4], new HashSet<int>());

        subproblem.Trade([4, 9, 14, 0], unitCost: -25, forced: 10, most: 20);
        subproblem.Ship(8, activity, used);

        Assert.Equal((8, (6 * 5) + (10 * 11) - (8 * 25)), subproblem.Best(new Configuration([], 0, 20)));
        Assert.Equal((10, (6 * 5) + (10 * 11) + (4 * 14) - (10 * 25)), subproblem.Best(new Configuration([], 10, 20)));
        Assert.Equal([-6, -10, 0, 16], activity);
        Assert.Equal([10, 11], used.Order());
    }

    [Fact]
    public void As_prices_drift_and_jump_it_does_what_sorting_every_way_would()
    {
        foreach (var seed in Property.Seeds(40))
        {
            var random = new Random(seed);
            Arc[] Ways() =>
                [
                    .. Enumerable
                        .Range(0, random.Next(1, 120))
                        .Select(flow => new Arc(random.Next(Balances), flow, random.Next(30), random.Next(12))),
                ];
            (int Row, double Amount, int Sign, Arc[] Ways)[] arcSets = [(0, 2, 1, Ways()), (1, 1, -1, Ways())];
            var subproblem = new SiteSubproblem(
                Array.ConvertAll(arcSets, arcSet => new ArcSet(arcSet.Row, arcSet.Amount, arcSet.Sign, arcSet.Ways)),
                new ArcSorter()
            );
            var prices = new double[Balances];
            for (var step = 0; step < 20; step++)
            {
                for (var row = 0; row < Balances; row++)
                    prices[row] += (random.NextDouble() - 0.5) * (step % 7 == 0 ? 30 : 1);
                var (unitCost, configuration) = (
                    -random.Next(80),
                    new Configuration([], random.Next(3) == 0 ? random.Next(60) : 0, random.Next(60, 150))
                );

                // Limits are whole and a unit takes 2 or 1, so the cost bends only at multiples of a half.
                var units = Array.ConvertAll(arcSets, arcSet =>
                    arcSet
                        .Ways.SelectMany(arc =>
                            Enumerable.Repeat(
                                arc.Cost + (arcSet.Sign * (prices[arc.Far] - prices[arcSet.Row])),
                                2 * (int)arc.Limit
                            )
                        )
                        .Order()
                        .ToList()
                );
                double Cost(int halves) =>
                    (unitCost * halves / 2.0)
                    + arcSets
                        .Zip(units, (arcSet, sorted) =>
                            arcSet.Amount * halves > sorted.Count
                                ? double.PositiveInfinity
                                : sorted.Take((int)arcSet.Amount * halves).Sum() / 2
                        )
                        .Sum();
                subproblem.Trade(prices, unitCost, configuration.Least, configuration.Most);

                Assert.Equal(
                    Enumerable
                        .Range(2 * (int)configuration.Least, (2 * (int)(configuration.Most - configuration.Least)) + 1)
                        .Min(Cost),
                    subproblem.Best(configuration).Cost,
                    1e-6
                );
            }
        }
    }

    [Theory]
    [InlineData(7, 100, 1)]
    [InlineData(500, 100_000, 1)]
    [InlineData(500, 1, 1)]
    [InlineData(500, 3, 1)]
    [InlineData(500, 100_000, 1e12)]
    [InlineData(500, 100_000, double.PositiveInfinity)]
    public void Arcs_are_sorted_however_they_are_spread(int count, int levels, double lastPrice)
    {
        var random = new Random(count);
        PricedArc[] given =
        [
            .. Enumerable.Range(0, count).Select(arc => new PricedArc(1 - random.Next(levels), arc)),
            new(lastPrice, count),
        ];
        PricedArc[] sorted = [.. given];

        new ArcSorter().Sort(sorted);

        Assert.Equal(given.Select(pricedArc => pricedArc.Price).Order(), sorted.Select(pricedArc => pricedArc.Price));
        Assert.Equal(given, sorted.OrderBy(pricedArc => pricedArc.Arc));
    }
}
