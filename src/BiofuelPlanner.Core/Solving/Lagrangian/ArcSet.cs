namespace BiofuelPlanner.Core.Solving.Lagrangian;

/// <summary>
/// A way for a site to trade with a balance: its flow, or -1 for the site's own region, its cost, and the most that the
/// balance has or takes.
/// </summary>
internal readonly record struct Arc(int Far, int Flow, double Cost, double Limit);

/// <summary>The arcs by which a site can take in or send out one product.</summary>
/// <param name="Row">The balance of the site's own region.</param>
/// <param name="Amount">Units of the product for each unit processed.</param>
/// <param name="Sign">1 for an input, -1 for an output.</param>
/// <param name="Arcs">In any order; two may lead to the same balance.</param>
internal sealed record ArcSet(int Row, double Amount, int Sign, Arc[] Arcs);
