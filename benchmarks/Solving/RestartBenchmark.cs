using System.CommandLine;
using System.Diagnostics;
using BiofuelPlanner.Core.Scenarios;
using BiofuelPlanner.Core.Scenarios.WhatIfs;
using BiofuelPlanner.Core.Solving;
using BiofuelPlanner.Core.Tables;
using BiofuelPlanner.Core.Tables.Files;
using static System.FormattableString;

namespace BiofuelPlanner.Benchmarks.Solving;

/// <summary>After a small edit: how soon there is a plan within 1% of the best known, from cold and from the last run's plan.</summary>
internal sealed class RestartBenchmark : IBenchmark
{
    private const double Near = 0.01;
    private const int MostRuns = 11;

    /// <summary>Short solves are repeated for about this long, and their medians are given.</summary>
    private static readonly TimeSpan RepeatFor = TimeSpan.FromSeconds(5);

    public Command Define()
    {
        var folders = new Argument<string[]>("folders") { Description = "Scenario folders.", Arity = ArgumentArity.OneOrMore };
        var limit = new Option<int>("--limit") { Description = "Seconds for each solve.", DefaultValueFactory = _ => 15 };
        var command = new Command("restart", "Times a run after transport costs rise by 3%, and after demand rises by 2%, cold and from the last plan.") { folders, limit };
        command.SetAction(parsed =>
        {
            Console.WriteLine("| Instance | Edit | Cold (s) | From the last plan (s) | Sooner | Target |\n|---|---|--:|--:|--:|--:|");
            foreach (var folder in parsed.GetRequiredValue(folders)) Measure(folder, new SolveOptions { Gap = Near / 2, TimeLimit = parsed.GetValue(limit) });
        });
        return command;
    }

    /// <summary>The last plan still fits after the first edit, and not after the second.</summary>
    private static (string Name, Change Change)[] Edits(TableSet tables) =>
    [
        ("transport", tables["links"].IndexOf("cost_per_unit") >= 0 ? Change.Scale("links", "cost_per_unit", 1.03) : Change.Set("settings", "detour_factor", Cells.Text(1.03 * Scenario.From(tables).Settings.DetourFactor))),
        ("demand", tables["mandates"].Rows.Count > 0 ? Change.Scale("mandates", "share", 1.02) : Change.Scale("demand", "quantity", 1.02)),
    ];

    private static void Measure(string folder, SolveOptions options)
    {
        var tables = ScenarioFiles.Read(folder);
        var last = Planner.Solve(Scenario.From(tables), options).Plan;
        foreach (var (name, change) in Edits(tables))
        {
            var edited = Scenario.From(WhatIf.Apply(tables, [change]));
            var (cold, warm, clock) = (new List<List<SolveProgress>>(), new List<List<SolveProgress>>(), Stopwatch.StartNew());
            while (cold.Count < MostRuns && clock.Elapsed < RepeatFor)
            {
                cold.Add(Run(edited, options));
                warm.Add(Run(edited, options with { Earlier = last }));
            }
            var sense = edited.Settings.Objective == Objective.MaxNpv ? -1 : 1;
            var best = cold.Concat(warm).SelectMany(run => run).Min(progress => sense * progress.Objective);
            double? Reached(List<List<SolveProgress>> runs) => runs
                .Select(run => run.Find(progress => sense * progress.Objective <= best + (Near * Math.Abs(best!.Value)))?.Seconds)
                .OrderBy(seconds => seconds ?? double.PositiveInfinity).ElementAt(runs.Count / 2);
            Console.WriteLine(Invariant($"| {Path.GetFileName(Path.TrimEndingDirectorySeparator(folder))} | {name} | {Reached(cold):0.000} | {Reached(warm):0.000} | {Reached(cold) / Reached(warm):0.0}× | 3× |"));
        }
    }

    private static List<SolveProgress> Run(Scenario scenario, SolveOptions options)
    {
        var seen = new List<SolveProgress>();
        GC.Collect();
        Planner.Solve(scenario, options, new SolveWatcher(seen.Add));
        return seen.FindAll(progress => progress.Objective is not null);
    }
}
