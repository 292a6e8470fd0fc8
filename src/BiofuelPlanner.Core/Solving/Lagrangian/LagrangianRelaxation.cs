using System.Runtime.CompilerServices;
using BiofuelPlanner.Core.Solving.Search;

namespace BiofuelPlanner.Core.Solving.Lagrangian;

/// <summary>What all the sites of a <see cref="SiteModel"/> choose at given prices. The total is the Lagrangian bound, which is true at any prices.</summary>
internal sealed class LagrangianRelaxation
{
    private readonly SiteModel model;
    private readonly SiteSubproblem[] subproblems;
    private readonly PricedColumn[] made;
    private readonly PricedColumn[][] orders;
    private readonly double[][] values;
    private readonly Knapsack[] knapsacks;
    private readonly int[] coverOf;
    private readonly double[] costs;
    private readonly int[] spare;

    public LagrangianRelaxation(SiteModel model)
    {
        var (sites, sorter) = (model.Sites, new ArcSorter());
        (this.model, subproblems) = (model, Array.ConvertAll(sites, site => new SiteSubproblem(site.ArcSets, sorter)));
        (made, orders) = (
            Array.ConvertAll(sites, site => model.Rows.Column(site.Made)),
            Array.ConvertAll(sites, site => Array.ConvertAll(site.Orders, model.Rows.Column))
        );
        (values, Activity) = (
            Array.ConvertAll(sites, site => new double[site.Configurations.Length]),
            new double[model.Rows.Count]
        );
        Ranges = new (int, int)[sites.Length];
        Chosen = new int[sites.Length];
        spare = new int[sites.Length];
        (knapsacks, coverOf) = (Array.ConvertAll(model.Covers, cover => new Knapsack(cover)), new int[sites.Length]);
        for (var cover = 0; cover < knapsacks.Length; cover++)
        {
            foreach (var site in model.Covers[cover].Sites)
                coverOf[site] = cover;
        }
        (Totals, costs) = (new (double, double)[knapsacks.Length], new double[knapsacks.Length]);
        Reset();
    }

    /// <summary>The configurations that each site may have.</summary>
    public (int Low, int High)[] Ranges { get; }

    /// <summary>The capacity that each cover's sites may have together.</summary>
    public (double Least, double Most)[] Totals { get; }

    /// <summary>Each site's configuration at the last prices.</summary>
    public int[] Chosen { get; }

    /// <summary>What the last choices put into each row.</summary>
    public double[] Activity { get; }

    /// <summary>While set, the flows that are used are added to it.</summary>
    public HashSet<int>? UsedFlows { get; set; }

    public void Reset()
    {
        for (var site = 0; site < Ranges.Length; site++)
            Ranges[site] = (0, model.Sites[site].Configurations.Length - 1);
        for (var cover = 0; cover < Totals.Length; cover++)
            Totals[cover] = (model.Covers[cover].Needed, double.PositiveInfinity);
    }

    /// <summary>Narrows a site's range of configurations or, for a number after the last site's, a cover's total in its steps.</summary>
    public void Narrow(BoundChange change)
    {
        var (at, cover) = (change.Column, change.Column - Ranges.Length);
        if (cover < 0)
            Ranges[at] = ((int)Math.Max(Ranges[at].Low, change.Lower), (int)Math.Min(Ranges[at].High, change.Upper));
        else
            Totals[cover] = (
                Math.Max(Totals[cover].Least, change.Lower * model.Covers[cover].Step),
                Math.Min(Totals[cover].Most, change.Upper * model.Covers[cover].Step)
            );
    }

    /// <param name="prices">Of each row.</param>
    /// <param name="places">Where they lie on the rows' curves.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(double[] prices, int[] places)
    {
        var activity = Activity;
        Array.Clear(activity);
        var total = model.Rows.Evaluate(prices, places, activity);
        foreach (var (flow, from, to, cost, limit) in model.LooseFlows)
        {
            if (cost + prices[from] - prices[to] is not (< 0 and var reduced))
                continue;
            total += reduced * limit;
            (activity[from], activity[to]) = (activity[from] - limit, activity[to] + limit);
            UsedFlows?.Add(flow);
        }
        for (var site = 0; site < subproblems.Length; site++)
            Value(site, prices);
        for (var cover = 0; cover < knapsacks.Length; cover++)
            total += costs[cover] = knapsacks[cover].Choose(values, Ranges, Totals[cover], Chosen);
        for (var site = 0; site < subproblems.Length; site++)
        {
            var configuration = model.Sites[site].Configurations[Chosen[site]];
            for (var order = 0; order < configuration.Plants.Length; order++)
            {
                if (configuration.Plants[order] != 0)
                    orders[site][order].Use(configuration.Plants[order], activity);
            }
            if (subproblems[site].Best(configuration).Level is not (> 0 and var level))
                continue;
            made[site].Use(level, activity);
            subproblems[site].Ship(level, activity, UsedFlows);
        }
        return total;
    }

    /// <summary>
    /// How much the bound at the last prices would rise if a site had to have a configuration, as far as is needed to
    /// tell if that is enough.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double CostOfForcing(int site, int configuration, double enough)
    {
        var (range, cover) = (Ranges[site], coverOf[site]);
        Ranges[site] = (configuration, configuration);
        var after = knapsacks[cover].Choose(values, Ranges, Totals[cover], spare, costs[cover] + enough);
        Ranges[site] = range;
        return after - costs[cover];
    }

    /// <summary>The configurations with enough capacity that cost least by some other measure.</summary>
    public int[] Cheapest(double[][] measure)
    {
        var configurations = new int[Chosen.Length];
        for (var cover = 0; cover < knapsacks.Length; cover++)
            knapsacks[cover].Choose(measure, Ranges, Totals[cover], configurations);
        return configurations;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Value(int site, double[] prices)
    {
        var configurations = model.Sites[site].Configurations;
        var own = values[site];
        var (low, high) = Ranges[site];
        var forced = 0.0;
        for (var configuration = low; configuration <= high; configuration++)
            forced = double.MaxNative(forced, configurations[configuration].Least);
        if (configurations[high].Most > 0)
            subproblems[site].Trade(prices, made[site].ReducedCost(prices), forced, configurations[high].Most);
        for (var configuration = low; configuration <= high; configuration++)
            own[configuration] = subproblems[site].Best(configurations[configuration]).Cost;
        for (var order = 0; order < orders[site].Length; order++)
        {
            var cost = orders[site][order].ReducedCost(prices);
            for (var configuration = low; configuration <= high; configuration++)
                own[configuration] += cost * configurations[configuration].Plants[order];
        }
    }
}
