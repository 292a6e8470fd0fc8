using BiofuelPlanner.Core.Solving.Lagrangian;
using BiofuelPlanner.Core.Tests.Properties;

namespace BiofuelPlanner.Core.Tests.Solving;

public class KnapsackTests
{
    [Fact]
    public void It_finds_the_cheapest_of_all_choices_with_enough_capacity()
    {
        foreach (var seed in Property.Seeds(400))
        {
            var problem = new Problem(seed);
            var (needed, chosen) = (problem.SomeTotal(), problem.SomeChoice());

            var cost = problem.Knapsack.Choose(
                problem.Values,
                problem.Ranges,
                (needed, double.PositiveInfinity),
                chosen
            );

            Assert.Equal(problem.Cheapest(needed, double.PositiveInfinity), cost, 1e-6);
            if (double.IsFinite(cost))
                Assert.True(
                    problem.Capacity(chosen) >= needed && Math.Abs(problem.Cost(chosen) - cost) < 1e-6,
                    $"Seed {seed}"
                );
        }
    }

    [Fact]
    public void Between_two_limits_it_keeps_one_and_never_passes_the_cheapest_choice()
    {
        foreach (var seed in Property.Seeds(400))
        {
            var problem = new Problem(seed);
            var (one, other) = (problem.SomeTotal(), problem.SomeTotal());
            var (least, most) = (Math.Min(one, other), Math.Max(one, other));

            var cost = problem.Knapsack.Choose(problem.Values, problem.Ranges, (least, most), problem.SomeChoice());

            Assert.Equal(
                Math.Max(problem.Cheapest(least, double.PositiveInfinity), problem.Cheapest(0, most)),
                cost,
                1e-6
            );
            Assert.True(cost <= problem.Cheapest(least, most) + 1e-6, $"Seed {seed}");
        }
    }

    [Fact]
    public void Asked_about_a_mark_it_still_gives_a_true_bound()
    {
        foreach (var seed in Property.Seeds(400))
        {
            var problem = new Problem(seed);
            var needed = problem.SomeTotal();
            var cheapest = problem.Cheapest(needed, double.PositiveInfinity);
            if (double.IsInfinity(cheapest))
                continue;
            double Bound(double mark) =>
                problem.Knapsack.Choose(
                    problem.Values,
                    problem.Ranges,
                    (needed, double.PositiveInfinity),
                    problem.SomeChoice(),
                    mark
                );

            Assert.InRange(Bound(cheapest - 0.5), cheapest - 0.5 - 1e-6, cheapest + 1e-6);
            Assert.InRange(Bound(cheapest + 5), double.MinValue, cheapest + 1e-6);
        }
    }

    [Fact]
    public void With_too_many_ways_to_compare_it_gives_a_true_bound()
    {
        // Cost is capacity, and every capacity is a multiple of 1/8, so a need of 1/16 more costs at least that 1/16 again.
        var random = new Random(1);
        double[][] capacities = [.. Enumerable.Range(0, 60).Select(_ => new[] { 0, random.Next(8000, 80_000) / 8.0 })];
        var reachable = capacities.Take(30).Sum(site => site[1]);

        var cost = Of(capacities)
            .Choose(
                capacities,
                [.. capacities.Select(_ => (0, 1))],
                (reachable - 0.0625, double.PositiveInfinity),
                new int[60]
            );

        Assert.InRange(cost, reachable - 0.0625 - 1e-6, reachable);
    }

    private static Knapsack Of(double[][] capacities) =>
        new(
            new Cover(
                Array.ConvertAll(capacities, site => new SiteBlock(
                    0,
                    [],
                    Array.ConvertAll(site, most => new Configuration([], 0, most)),
                    []
                )),
                [.. Enumerable.Range(0, capacities.Length)],
                0
            )
        );

    /// <summary>A few sites, so that every choice can be listed. Some configurations are impossible, and some ranges are narrowed.</summary>
    private sealed class Problem
    {
        private readonly Random random;
        private readonly double[][] capacities;

        public Problem(int seed)
        {
            random = new Random(seed);
            capacities =
            [
                .. Enumerable
                    .Range(0, random.Next(1, 8))
                    .Select(_ =>
                        Enumerable
                            .Range(0, random.Next(1, 4))
                            .Select(_ => 10.0 * random.Next(1, 9))
                            .Append(0)
                            .Order()
                            .ToArray()
                    ),
            ];
            Values = Array.ConvertAll(capacities, site => Array.ConvertAll(site, most => most == 0 ? 0
                    : random.Next(12) == 0 ? double.PositiveInfinity
                    : (most * random.NextDouble()) - 15));
            Ranges = Array.ConvertAll(capacities, site => random.Next(6) switch
                {
                    0 => (1, site.Length - 1),
                    1 => (0, site.Length - 2),
                    _ => (0, site.Length - 1),
                });
            Knapsack = Of(capacities);
        }

        public double[][] Values { get; }

        public (int Low, int High)[] Ranges { get; }

        public Knapsack Knapsack { get; }

        public double SomeTotal() => 5 * random.Next((int)capacities.Sum(site => site[^1]) / 5);

        public int[] SomeChoice() => Array.ConvertAll(capacities, site => random.Next(site.Length));

        public double Capacity(int[] choice) =>
            choice.Select((configuration, site) => capacities[site][configuration]).Sum();

        public double Cost(int[] choice) => choice.Select((configuration, site) => Values[site][configuration]).Sum();

        public double Cheapest(double least, double most) =>
            Ranges
                .Aggregate(
                    (IEnumerable<int[]>)
                        [
                            [],
                        ],
                    (choices, range) =>
                        choices.SelectMany(choice =>
                            Enumerable
                                .Range(range.Low, range.High - range.Low + 1)
                                .Select(configuration => (int[])[.. choice, configuration])
                        )
                )
                .Where(choice => Capacity(choice) >= least && Capacity(choice) <= most)
                .Select(Cost)
                .DefaultIfEmpty(double.PositiveInfinity)
                .Min();
    }
}
