using System.Reflection;
using BiofuelPlanner.Core.Routing;

namespace BiofuelPlanner.App.Basics;

/// <summary>The files that come with the program: beside it once published, and in the checkout above it otherwise.</summary>
internal static class Shipped
{
    private static readonly Lazy<WorldMap> LazyWorld = new(() => new(Path.Combine(Root, "wwwroot", "lib")));

    /// <summary>Found when first asked for: from a static initialiser, a failure would reach the user as a stack trace.</summary>
    public static string Root => field ??= FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string Examples => Path.Combine(Root, "examples");

    public static WorldMap World => LazyWorld.Value;

    /// <summary>One <c>NAME.geojson</c> a country, whose features have <c>NAME_1</c> and <c>ISO</c>.</summary>
    public static string Countries => Path.Combine(Root, "wwwroot", "lib", "countries");

    /// <summary>The program's version, without its commit.</summary>
    public static string Version { get; } =
        typeof(Shipped)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    private static string FindRoot(DirectoryInfo? folder) =>
        folder is null
            ? throw new DirectoryNotFoundException(
                $"There is no wwwroot folder in or above {AppContext.BaseDirectory}."
            )
        : Directory.Exists(Path.Combine(folder.FullName, "wwwroot", "js")) ? folder.FullName
        : FindRoot(folder.Parent);
}
