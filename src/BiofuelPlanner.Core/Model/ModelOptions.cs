using BiofuelPlanner.Core.Scenarios;
using BiofuelPlanner.Core.Solving;

namespace BiofuelPlanner.Core.Model;

/// <summary>How a scenario is written as a model. Every choice but <see cref="Shortlist"/> and <see cref="Committed"/> gives the same best plan.</summary>
internal sealed record ModelOptions
{
    /// <summary>The textbook model: every leg for every product, and no bound on how many plants are worth building.</summary>
    public bool Plain { get; init; }

    /// <summary>Take no bound from the scenario's limits, so that rows can be relaxed and their duals read.</summary>
    public bool Loose { get; init; }

    /// <summary>Keep contracts as bands, for a model that goes straight to the solver and whose rows nobody reads.</summary>
    public bool Banded { get; init; }

    /// <summary>Other scenarios that the same plants must be able to serve.</summary>
    public IReadOnlyList<Scenario> Futures { get; init; } = [];

    public Commitments? Committed { get; init; }

    /// <summary>Null for every leg that can matter.</summary>
    public Shortlist? Shortlist { get; init; }
}
