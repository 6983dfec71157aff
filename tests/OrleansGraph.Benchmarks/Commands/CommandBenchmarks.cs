using OrleansGraph.Tests;

namespace OrleansGraph.Benchmarks;

/// <summary>
/// The command as a user runs it, from its start to its last byte. <c>--tool</c> names an installed one.
/// </summary>
internal sealed class CommandBenchmarks : IBenchmarks
{
    /// <summary>A command, and the generator of its input with the option that sets its size.</summary>
    private static readonly (string Command, string Generator, int Small, int Usual)[] Cases =
    [
        ("inspect", "scale-free --regions 2 --edges", 200, 30_000),
        ("changes", "scale-free --regions 2 --edges", 200, 10_000),
        ("anomalies --permutations 19", "anomalies --snapshots 300 --regions 1 --edges", 30, 2000),
        ("stories", "stories --snapshots 10 --stories 1 --words 30 --documents", 30, 3000),
        ("patterns", "boundary --vertices 200 --increments", 3, 200),
        ("drift", "cycle --vertices 200 --increments", 6, 200),
        ("walk steady", "communities --snapshots 5 --vertices", 30, 2000),
        ("walk simulate", "communities --snapshots 5 --vertices", 30, 20_000),
        ("communities", "communities --snapshots 10 --vertices", 30, 1000),
    ];

    public IEnumerable<(string, Action<Bench>)> All() => [("command-start", Start), ("command-sizes", Sizes)];

    private static void Start(Bench bench)
    {
        using var folder = new TempFolder();
        folder.Write("Program.cs", "System.Console.WriteLine(\"Hello\");");
        var project = folder.Write(
            "Bare.csproj",
            "<Project Sdk=\"Microsoft.NET.Sdk\"><PropertyGroup><OutputType>Exe</OutputType>"
            + "<TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>");
        Bench.Process(
            "dotnet", "build", project, "-c", "Release", "-o", folder.PathOf("out"), "--disable-build-servers");
        foreach (var (command, generator, size, _) in Cases)
        {
            string[] arguments = [.. command.Split(' '), Generate(bench, folder, generator, size)];
            var times = Bench.Alternate(9, () => Bench.Process(folder.PathOf("out/Bare")), () => bench.Tool(arguments));
            bench.AtMost(
                $"{command}: {times[1]:F3} s, against a bare program's {times[0]:F3} s", times[1] / times[0], 3, "x");
        }
    }

    private static void Sizes(Bench bench)
    {
        using var folder = new TempFolder();
        foreach (var (command, generator, _, size) in Cases)
        {
            foreach (var scaled in new[] { size, 10 * size })
            {
                var path = Generate(bench, folder, generator, scaled);
                var cost = bench.Tool([.. command.Split(' '), path, "--format", "json"]);
                var rows = System.Text.Json.JsonElement.Parse(cost.Output).GetProperty("input").Number("rows");
                Bench.Figure($"{command}: {rows:N0} rows, {cost.PeakMegabytes:F0} MB", cost.Seconds, "s");
            }
        }
    }

    private static string Generate(Bench bench, TempFolder folder, string generator, int size)
    {
        var path = folder.PathOf("input");
        bench.Tool(["generate", .. generator.Split(' '), $"{size}", "--output", path]);
        return path;
    }
}
