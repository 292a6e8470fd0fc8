using BiofuelPlanner.Core.Model.Linear;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>
/// Rows that stop a site from growing by a sliver of a plant each year: the (l, S) inequalities of lot sizing (Barany,
/// Van Roy and Wolsey 1984), written for capacity. What stood before a new plant held the use of the year before, so
/// beyond that the plant can serve only the growth since then, and whatever that year's use fell short of its ceiling.
/// </summary>
internal sealed class LotSizingCuts(SearchModel model, IEnumerable<Gate> gates)
{
    private const double LeastViolation = 1e-3;

    /// <summary>Each gate, and for each of its plants the same gate in the year before that plant came.</summary>
    private readonly List<(Gate Gate, Gate?[] Before)> years =
    [
        .. from gate in gates
        where gate.Uses.Keys.All(use => double.IsFinite(model.Ceilings[use]))
        orderby gate.Row.Key.Year
        group gate by (gate.Row.Rule, gate.Row.Key with { Year = 0 }) into site
        from gate in site.Skip(1)
        select (gate, Array.ConvertAll(gate.Plants, plant => Before(site, gate, plant))),
    ];

    public IEnumerable<Row> Broken(double[] values) =>
        years
            .Where(year => Array.Exists(year.Gate.Plants, plant => values[plant.Column] is > Tolerance.Zero and < 1))
            .Select(year => Cut(year.Gate, year.Before, values))
            .OfType<Row>();

    /// <summary>None if some of what stood then has worn out, or may stand idle, by the later gate's year.</summary>
    private static Gate? Before(IEnumerable<Gate> site, Gate later, NewPlant plant) =>
        site.TakeWhile(gate => gate.Plants.All(one => one.Column != plant.Column)).LastOrDefault() is { } before
        && before.Plants.All(old => later.Plants.Any(one => one.Size == old.Size && one.Share >= old.Share))
            ? before
            : null;

    /// <summary>Each plant counts by its size or by the growth that it can serve, whichever gives the tighter row here.</summary>
    private Row? Cut(Gate gate, Gate?[] before, double[] values)
    {
        var use = Sum.Of(gate.Uses.Select(term => Sum.Of(term.Key, term.Value)));
        var room = Sum.Fixed(gate.Standing);
        foreach (var (plant, earlier) in gate.Plants.Zip(before))
        {
            var (count, served) = (values[plant.Column], new Sum());
            var growth = use.ValueAt(model.Ceilings) - gate.Standing + (earlier?.Standing ?? 0);
            foreach (var (column, amount) in earlier?.Uses ?? [])
            {
                var (least, most) = (model.Lower[column], model.Ceilings[column]);
                var isFull = most - values[column] <= (most - least) * count;
                growth -= amount * (isFull ? most : least);
                if (isFull)
                    served.Plus(Sum.Fixed(most) - Sum.Of(column), amount);
            }
            served.Plus(plant.Column, Math.Max(growth, 0));
            var built = Sum.Of(plant.Size, plant.Share);
            room.Plus(growth < plant.Capacity && served.ValueAt(values) < built.ValueAt(values) ? served : built);
        }
        var excess = use - room;
        if (excess.ValueAt(values) <= Tolerance.Cut + (LeastViolation * use.ValueAt(values)))
            return null;
        return CutPool.AtMost(excess.Terms, -excess.Constant);
    }
}
