using BiofuelPlanner.Core.Plans;

namespace BiofuelPlanner.Core.Solving;

public enum SolverKind
{
    Highs,
    Scip,
}

/// <summary>How hard and with what to search.</summary>
public sealed record SolveOptions
{
    /// <summary>Stop once the plan is proven to be within this share of the best possible.</summary>
    public double Gap { get; init; } = 0.0001;

    /// <summary>Seconds; null is no limit.</summary>
    public double? TimeLimit { get; init; }

    public SolverKind Solver { get; init; } = SolverKind.Highs;

    /// <summary>Hand the textbook formulation to the solver with its defaults.</summary>
    public bool Plain { get; init; }

    /// <summary>How many cores one solve may use: 1 or 2. With 1 and no time limit, a solve always gives the same plan.</summary>
    public int Threads { get; init; } = 2;

    /// <summary>The builds of an earlier plan, tried first. They never limit the search.</summary>
    public IReadOnlyList<BuildRow>? Start { get; init; }

    /// <summary>
    /// A plan for an earlier version of the scenario. If it still fits, it is the plan to beat, and in any case its
    /// builds are tried first. It never limits the search, and <see cref="Plain"/> does not use it.
    /// </summary>
    public Plan? Earlier { get; init; }

    /// <summary>Tests use this to try a method on models for which it would not be chosen.</summary>
    internal Method? Method { get; init; }

    /// <summary>Tests use this to start a model of any size from a shortlist of so many legs at each end.</summary>
    internal int? Nearest { get; init; }

    /// <summary>Decisions to keep as they are.</summary>
    public Commitments? Committed { get; init; }
}
