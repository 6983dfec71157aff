using System.Text.Json;
using OrleansGraph.Mining;
using OrleansGraph.Tests;

namespace OrleansGraph.Benchmarks;

/// <summary>
/// The whole <c>inspect</c> command, from start-up to a temporal graph, against the time that pandas itself reports for
/// <c>read_csv</c> and <c>factorize</c>.
/// </summary>
internal sealed class ReadingBenchmarks : IBenchmarks
{
    public const int Rows = 10_000_000;
    private const int Vertices = 200_000;
    private const int Edges = 2_000_000;

    public IEnumerable<(string, Action<Bench>)> All() =>
    [
        ("reading-text", bench => Compare(bench, "host-", "object")),

        // Left to itself, pandas reads such names as integers. That is quicker, and merges 007 with 7.
        ("reading-integers", bench => Compare(bench, "", "int64")),
    ];

    private static void Compare(Bench bench, string prefix, string type)
    {
        using var folder = new TempFolder();
        var path = folder.PathOf("events.csv");
        Write(path, prefix);
        var rounds = Enumerable.Range(0, 3)
            .Select(_ => (
                Ours: bench.Tool("inspect", path, "--format", "json"),
                Peer: bench.Python("Reading/pandas_reader.py", path, type)))
            .ToList();
        var input = JsonDocument.Parse(rounds[0].Ours.Output).RootElement.GetProperty("input");
        var ours = rounds.Select(round => round.Ours.Seconds).Order().ElementAt(1);
        var peer = rounds.Select(round => double.Parse(round.Peer.Output.Split(' ')[0])).Order().ElementAt(1);
        var counts = $" {input.GetProperty("rows")} {input.GetProperty("vertices")}\n";
        bench.Agree("rows and vertices", rounds[0].Peer.Output.EndsWith(counts, StringComparison.Ordinal));
        Bench.Figure("ours", ours, "s");
        Bench.Figure("pandas", peer, "s");
        bench.AtLeast("speed-up", peer / ours, 2, "x");
        bench.AtMost(
            "peak memory, against pandas'",
            rounds.Max(round => round.Ours.PeakMegabytes),
            Math.Round(rounds.Min(round => round.Peer.PeakMegabytes)),
            "MB");
    }

    /// <summary>Events in order of time, each on a random edge of a fixed random network.</summary>
    public static void Write(string path, string prefix)
    {
        var random = new SeededRandom(1);
        var edges = Enumerable.Range(0, Edges)
            .Select(_ => (Source: random.Next(Vertices), Step: random.Between(1, Vertices - 1)))
            .ToArray();
        using var text = new StreamWriter(path) { NewLine = "\n" };
        text.WriteLine("source,target,time");
        for (var row = 0; row < Rows; row++)
        {
            var (source, step) = edges[random.Next(Edges)];
            text.WriteLine($"{prefix}{source},{prefix}{(source + step) % Vertices},{1_700_000_000 + row}");
        }
    }
}
