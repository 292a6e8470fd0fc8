using BiofuelPlanner.Core.Model;

namespace BiofuelPlanner.Core.Solving.Search;

/// <summary>
/// Settles the on/off choices of links once the plants are whole. Every switch that the flows break is set the nearer way,
/// all at once. Artificial supply and outlets keep the relaxation solvable meanwhile, and a setting that leans on them is
/// turned round.
/// </summary>
internal sealed class LinkRounding(Relaxation relaxation, int roundsBeforeFreezing)
{
    private const int MostRounds = 60;
    private const int MostTurns = 2;
    private const int MostTrials = 150;

    private readonly Dictionary<int, BoundChange> before = [];
    private SortedDictionary<int, Setting> settings = [];
    private double best = double.PositiveInfinity;

    private SearchModel Model => relaxation.Model;

    private PartialLp Lp => relaxation.Lp;

    /// <summary>Offers a plan, and says whether it found one.</summary>
    public bool Run()
    {
        relaxation.Stretch();
        return Settle(0) && Keep();
    }

    /// <summary>
    /// After <see cref="Run"/>, offers better plans: without the links that carry only what they are forced to, and then
    /// with single switches turned round where their prices promise to gain at least <paramref name="worth"/>.
    /// </summary>
    public void Refine(double worth)
    {
        var (tried, gains) = (new HashSet<int>(), Gains());
        List<int> Forced() =>
            [
                .. settings
                    .Where(setting => setting.Value is { Value: 1, Turns: < MostTurns } && IsOnlyForced(setting.Key))
                    .Select(setting => setting.Key),
            ];
        for (var pass = 0; pass < 2 && Forced() is { Count: > 0 } forced && TryTurning(forced); pass++)
            gains = Gains();
        while (
            tried.Count < MostTrials
            && !relaxation.Board.IsOver
            && gains.Find(gain => !tried.Contains(gain.Index)) is var (index, most)
            && most > worth
        )
        {
            tried.Add(index);
            if (TryTurning([index]))
                gains = Gains();
        }
    }

    private bool Keep()
    {
        best = relaxation.Objective;
        return relaxation.Board.Offer(relaxation.Completed());
    }

    private bool TryTurning(List<int> some)
    {
        var kept = new SortedDictionary<int, Setting>(settings);
        foreach (var index in some)
            settings[index] = settings[index] with { Value = 1 - settings[index].Value, Turns = MostTurns };
        Apply();
        if (
            relaxation.Solve() == LpStatus.Solved
            && relaxation.Objective < best
            && Settle(roundsBeforeFreezing)
            && relaxation.Objective < best
        )
            return Keep();
        settings = kept;
        return false;
    }

    /// <summary>What turning each switch might gain at the present prices, the most first.</summary>
    private List<(int Index, double Gain)> Gains()
    {
        double Gain(int index, Setting setting) =>
            Model
                .Lazy[index]
                .Implied(setting.Value)
                .Sum(change =>
                    relaxation.ReducedCosts[change.Column] is var price && change.Lower > 0
                        ? Math.Max(0, price) * change.Lower
                    : change.Upper <= 0 && price > -Model.Penalty / 5 ? Math.Max(0, -price) * setting.Displaced / 12
                    : 0
                );
        return
        [
            .. settings
                .Select(setting => (setting.Key, Gain: Gain(setting.Key, setting.Value)))
                .OrderByDescending(setting => setting.Gain),
        ];
    }

    private bool IsOnlyForced(int index) =>
        Model.Lazy[index].Implied(1).Where(change => change.Lower > 0).ToList() is { Count: > 0 } floors
        && floors.TrueForAll(floor => relaxation.Values[floor.Column] <= floor.Lower * (1 + Tolerance.Cut))
        && floors.Sum(floor => relaxation.ReducedCosts[floor.Column]) > 0;

    /// <summary>True if it ends with a solution that breaks no switch.</summary>
    private bool Settle(int firstRound)
    {
        for (var round = firstRound; round < MostRounds; round++)
        {
            var (broken, stretched) = (relaxation.BrokenLazyRows(), relaxation.Stretched > 0);
            var turned = stretched ? TurnRound(Pressure, 1 + (relaxation.Stretched / 4)) : 0;
            if (broken.Count + turned == 0)
                return !stretched;
            var again = broken.FindAll(settings.ContainsKey);
            foreach (var index in broken)
                settings.TryAdd(index, Nearer(Model.Lazy[index], round));
            if (round >= roundsBeforeFreezing)
                Freeze();
            relaxation.Enforce(again);
            LpStatus outcome;
            do
            {
                Apply();
                outcome = relaxation.Solve();
            } while (
                outcome == LpStatus.Infeasible
                && TurnRound(change => relaxation.IsToBlame(change.Column) ? change.Lower : 0, 1) > 0
            );
            if (outcome != LpStatus.Solved || relaxation.Objective >= best)
                return false;
        }
        return false;
    }

    // A trickle that still appears after the freeze is needed, and would only move on to the next link if this one were shut.
    // That is better than forcing much more on to a link with a high minimum.
    private Setting Nearer(LazyRows group, int round)
    {
        var (off, on) = (group.Violation(relaxation.Values, 0), group.Violation(relaxation.Values, 1));
        var isNeeded =
            round > roundsBeforeFreezing
            && Model.Columns[group.Switch].Decision != Decision.Forward
            && group.Floor <= 2 * Model.LowestFloor;
        return isNeeded || on < off ? new(1, on) : new(0, off);
    }

    private IEnumerable<BoundChange> Changes(int index, double value) =>
        Model.Lazy[index].Implied(value).Append(new(Model.Lazy[index].Switch, value, value));

    /// <summary>
    /// How much a bound is to blame for artificial supply or outlets: its price, if that is on the scale of the
    /// penalty. Bounds that force flows count double.
    /// </summary>
    private double Pressure(BoundChange change)
    {
        var price = relaxation.ReducedCosts[change.Column];
        var blame =
            change.Lower > 0 && Lp.Holds(change.Column) ? 2 * price
            : change.Upper <= 0 ? -price
            : 0;
        return blame > Model.Penalty / 5 ? blame : 0;
    }

    /// <summary>Turns the few settings whose bounds on flows are most to blame, and gives their number.</summary>
    private int TurnRound(Func<BoundChange, double> blame, int most)
    {
        double Blame(int index) =>
            Model.Lazy[index].Implied(settings[index].Value).Select(blame).DefaultIfEmpty().Max();
        var blamed = settings
            .Where(setting => setting.Value.Turns < MostTurns)
            .Select(setting => (setting.Key, Blame: Blame(setting.Key)))
            .Where(setting => setting.Blame > 0)
            .OrderByDescending(setting => setting.Blame)
            .Take(most)
            .ToList();
        foreach (var (index, _) in blamed)
            settings[index] = settings[index] with
            {
                Value = 1 - settings[index].Value,
                Turns = settings[index].Turns + 1,
            };
        return blamed.Count;
    }

    /// <summary>Keeps the links in use as they are and drops the idle flows, so that mending one link no longer breaks the next.</summary>
    private void Freeze()
    {
        foreach (var (index, value) in relaxation.SoundSwitches())
            settings.TryAdd(index, new(value, 0));
        Lp.Remove(column => Model.IsFlow[column] && IsUnsettled(column), _ => false);
    }

    private bool IsUnsettled(int flow)
    {
        foreach (var index in Model.LazyOn(flow))
        {
            if (Model.Lazy[index].Switch >= 0 && !settings.ContainsKey(index))
                return true;
        }
        return false;
    }

    // Directions come first, and a link that cannot then be on is off.
    private void Apply()
    {
        foreach (var (column, lower, upper) in before.Values)
            Lp.Bound(column, lower, upper);
        bool IsDirection(int index) => Model.Columns[Model.Lazy[index].Switch].Decision == Decision.Forward;
        foreach (var index in settings.Keys.OrderByDescending(IsDirection).ToList())
        {
            if (!Changes(index, settings[index].Value).All(relaxation.Allows))
                settings[index] = settings[index] with { Value = 1 - settings[index].Value };
            foreach (var change in Changes(index, settings[index].Value))
            {
                before.TryAdd(change.Column, new(change.Column, Lp.Lower[change.Column], Lp.Upper[change.Column]));
                relaxation.Narrow(change);
            }
        }
    }

    /// <summary>A switch's value, how far the flows had to move for it, and how often it has been turned round.</summary>
    private readonly record struct Setting(double Value, double Displaced, int Turns = 0);
}
