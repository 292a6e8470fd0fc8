using BiofuelPlanner.Core.Solving.Search;

namespace BiofuelPlanner.Core.Solving.FirstOrder;

/// <summary>For very large models: one first-order relaxation gives the bound, and copies of it are rounded into plans.</summary>
internal sealed class FirstOrderRounding(SearchModel model, Scoreboard board, Workers workers)
{
    private const int Steps = 500;
    private const int MostCutRounds = 40;
    private const int MostAttempts = 8;

    private readonly FirstOrderLp lp = new(model, () => board.IsOver, workers);
    private volatile FirstOrderLp? latest;
    private double margin = 1e-5;
    private int attempts = 1;

    /// <summary>This thread makes the first plan, and the second, or this one afterwards, works on the bound.</summary>
    /// <param name="start">Plants to try first.</param>
    public void Run(IReadOnlyDictionary<int, double>? start)
    {
        workers.Post(() => _ = model.Linking);
        if (!Begin(rounds: 40))
            return;
        var rough = lp.Copy();
        workers.Post(Prove);
        var first = Finish(rough, effort: 1, start);
        first?.Offer(careful: false);
        if (!workers.IsHelped)
            Prove();
        workers.Post(() => Attempt(ownsBound: true));
        using (first)
            first?.Improve();
        Attempt(ownsBound: !workers.IsHelped);
    }

    /// <summary>Offers one quick plan, if the relaxation soon settles.</summary>
    public void Sketch()
    {
        if (!Begin(rounds: 15))
            return;
        using var finishing = Finish(lp, effort: 1);
        finishing?.Offer(careful: false);
    }

    /// <summary>Solves the relaxation roughly; false if it does not settle.</summary>
    private bool Begin(int rounds)
    {
        if (!lp.Settle(1e-2, rounds, new FarkasCertificate(model, board)))
            return false;
        Strengthen(leastGain: 5e-3, patience: 1);
        return true;
    }

    /// <summary>Each attempt takes more care than the one before.</summary>
    private void Attempt(bool ownsBound)
    {
        while (
            !board.IsOver && latest is not null && Interlocked.Increment(ref attempts) is <= MostAttempts and var effort
        )
        {
            using (var finishing = Finish(latest.Copy(), effort))
            {
                if (board.Best is null)
                    finishing?.Offer(careful: false);
                finishing?.Improve();
            }
            if (ownsBound)
                Tighten();
        }
    }

    /// <summary>Makes the plants in a copy of the relaxation nearly whole, and hands them to the simplex method.</summary>
    private Finishing? Finish(FirstOrderLp copy, int effort, IReadOnlyDictionary<int, double>? start = null)
    {
        double[] wanted = [.. copy.Values];
        copy.HoldsAll = false;
        new Consolidation(model, copy, effort).Run(start);
        copy.Settle(2e-3, 2 * effort - 1);
        return Finishing.Of(model, copy, wanted, board, workers, effort);
    }

    private void Prove()
    {
        lp.LowerCeilings();
        Strengthen(leastGain: Math.Max(0.03 * board.Gap, 2e-5), patience: 2);
        latest = lp.Copy();
        for (var tries = 0; tries < 3; tries++)
            Tighten();
    }

    /// <summary>Adds cuts until, so many times running, they have raised the cost by less than a share of it.</summary>
    private void Strengthen(double leastGain, int patience)
    {
        for (var (round, stalled) = (1, 0); round <= MostCutRounds && stalled < patience; round++)
        {
            if (board.IsOver || lp.Cut() == 0)
                return;
            var before = lp.Cost;
            for (var more = 0; more < patience || (more < 4 && lp.Error > 5e-3); more++)
                Improve();
            stalled = Math.Abs(lp.Cost - before) < leastGain * Math.Abs(before) ? stalled + 1 : 0;
        }
    }

    /// <summary>Works on the bound until little of it is lost to small errors in the prices, and chooses the margin to try next.</summary>
    private void Tighten()
    {
        if (board.IsOver || board.Bound > lp.Cost - (Math.Max(0.005 * board.Gap, 5e-6) * Math.Abs(lp.Cost)))
            return;
        lp.SetMargins(margin);
        var isTight = false;
        for (var round = 0; round < 16 && !isTight && !board.IsOver; round++)
        {
            Improve();
            isTight = lp.Lost < 2 * margin * Math.Abs(lp.Cost);
        }
        margin =
            isTight ? margin / 3
            : lp.Lost < 1e-3 * Math.Abs(lp.Cost) ? margin
            : margin * 3;
        lp.ClearMargins();
    }

    private void Improve()
    {
        lp.Improve(Steps);
        if (!board.IsOver && lp.Bound > lp.Cost - Math.Abs(lp.Cost))
            board.Prove(lp.Bound, Method.FirstOrder);
    }
}
