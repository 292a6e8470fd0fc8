namespace BiofuelPlanner.Core.Solving.Lagrangian;

/// <summary>One way to equip a site: how many plants of each size, and the least and most that they then process.</summary>
internal sealed record Configuration(double[] Plants, double Least, double Most);

/// <summary>A site on its own: what it may build, and where each thing that it uses or makes can come from or go.</summary>
/// <param name="Made">The column of what it processes.</param>
/// <param name="Orders">The columns of its plants.</param>
/// <param name="Configurations">From the smallest to the largest.</param>
/// <param name="ArcSets">One for each ingredient.</param>
internal sealed record SiteBlock(int Made, int[] Orders, Configuration[] Configurations, ArcSet[] ArcSets);
