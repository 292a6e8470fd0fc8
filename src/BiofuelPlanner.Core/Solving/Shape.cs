namespace BiofuelPlanner.Core.Solving;

/// <summary>The sizes of model at which one search gives way to another.</summary>
internal static class Shape
{
    /// <summary>HiGHS solves most models of no more columns than this at its root.</summary>
    public const int FewColumns = 5000;

    /// <summary>With more rows than this, one simplex solve takes longer than a first-order method's whole run.</summary>
    public const int MostSimplexRows = 15_000;

    /// <summary>With more flows than this, a weak relaxation needs so many linking cuts that simplex takes minutes over them.</summary>
    public const int MostSimplexFlows = 75_000;

    /// <summary>A relaxation is weak if rounding it up leaves more than this share of the cost to prove.</summary>
    public const double WideGap = 0.1;

    /// <summary>With more flows than this, HiGHS's own search seldom finds a plan.</summary>
    public const int ManyFlows = 40_000;

    /// <summary>With no more flows than this, many rows barely touch each other, and simplex is quick however many they are.</summary>
    public const int FewFlows = 5000;

    /// <summary>A search with less than this share of the cost left to prove is likely to end.</summary>
    public const double CloseGap = 0.02;
}
