using System.Globalization;
using System.Text.RegularExpressions;
using OrleansGraph.Formats;
using OrleansGraph.Mining.Patterns;
using OrleansGraph.Mining.Tests;
using OrleansGraph.Patterns;
using OrleansGraph.Tests;

namespace OrleansGraph.Benchmarks;

/// <summary>The peer needs <c>--subdue PATH</c>, the binary of C Subdue 5.2.3, and ORLEANSGRAPH_TEST_DATA.</summary>
internal sealed class PatternsBenchmarks : IBenchmarks
{
    private const int PeerLimit = 40;

    public IEnumerable<(string, Action<Bench>)> All() =>
        [("patterns-speed", WithPeer(Speed)), ("patterns-values", WithPeer(Values)), ("patterns-stream", Stream)];

    private static string Data => Bench.RealData("");

    private static Action<Bench> WithPeer(Action<Bench> run) => bench =>
        (bench.Setting("subdue") is null || Data is null ? Skip : run)(bench);

    private static void Skip(Bench bench) =>
        Console.WriteLine("  Skipped: give --subdue PATH and ORLEANSGRAPH_TEST_DATA.");

    private static void Speed(Bench bench)
    {
        foreach (var file in new[] { "citeseer.g", "subgen_4CLIQ_20.g", "subgen_5PATH_20.g" })
        {
            var path = Path.Join(Data, "labelled", file);
            var ours = Bench.Alternate(3, () => bench.Tool("patterns", path, "--top", "3"))[0];
            var start = new System.Diagnostics.ProcessStartInfo(bench.Setting("subdue"), ["-eval", "2", path]);
            start.RedirectStandardOutput = true;
            using var peer = System.Diagnostics.Process.Start(start);
            peer.BeginOutputReadLine();
            var theirs = Bench.Seconds(() => peer.WaitForExit(PeerLimit * 1000));
            var bound = peer.HasExited ? "" : $", a lower bound: C Subdue was stopped at {PeerLimit} s";
            peer.Kill();
            Bench.Figure($"{file}: the whole command", ours, "s");
            bench.AtLeast($"{file}: speed-up{bound}", theirs / ours, 20, "x");
        }
    }

    /// <summary>Values the very instances that the peer prints, and counts its pattern afresh.</summary>
    private static void Values(Bench bench)
    {
        foreach (var (file, measure) in
            from file in new[] { "carbon.g", "groups.g", "house.g", "mutag.g", "overlap.g", "sample.g" }
            from measure in new[] { Measure.Size, Measure.Mdl }
            select (file, measure))
        {
            var path = Path.Join(Data, "labelled", file);
            var text = Bench.Process(
                bench.Setting("subdue"), "-eval", measure == Measure.Mdl
                    ? "1"
                    : "2", "-nsubs", "1", "-output", "3", path).Output;
            var graph = InputReader.ReadLabelledGraph([path]);
            var host = HostGraph.Of(graph, new PatternsOptions());
            var instances =
                PeerInstances(text[text.LastIndexOf("(1) Substructure", StringComparison.Ordinal)..], graph);
            var printed = double.Parse(Regex.Matches(text, @"\(1\) Substructure: value = (\S+)")[^1].Groups[1].Value);
            var value = new Evaluation(host.Graph, overlap: false).Value(measure, instances);
            bench.Agree(
                $"{file}, {measure}: {printed} printed, {value:G6} here", Math.Abs((value / printed) - 1) < 1e-5);
            if (measure == Measure.Size)
            {
                var known =
                    new PatternsOptions { Predefined = [instances.Pattern.ToStructure(graph.Labels)], Limit = 1 };
                var recounted = PatternsAnalysis.Run(graph, known).Predefined[0];
                var negatives = $"{recounted.NegativeInstances.Count} negative instances";
                Bench.Figure($"{file}: the peer's pattern, recounted with {negatives}", recounted.Value);
                bench.Agree($"{file}: that recount and the verifier", PlainGraphs.IsRealAndDisjoint(recounted, graph));
                bench.AtLeast(
                    $"{file}: our best", PatternsAnalysis.Run(graph).Patterns[0].Value, Math.Round(printed - 5e-6, 6));
            }
        }
    }

    /// <summary>The peer numbers the examples of each sign, and the vertices within each example.</summary>
    private static Instances PeerInstances(string text, LabelledGraph graph)
    {
        var examples = graph.Vertices.Index()
            .GroupBy(one => one.Item.Example, one => one.Index)
            .ToLookup(example => example.Key > 0, example => example.ToArray());
        var blocks = Regex.Split(text, @"Instance \d+");
        var instances = new Instances(new(
            [.. Lines(blocks[0], "v").Select(words => Array.IndexOf(graph.Labels, words[2]))],
            [.. Lines(blocks[0], "d", "u").Select(words => LinkOf(words, id => id))]));
        foreach (var block in blocks.Skip(1))
        {
            var place = Regex.Match(block, @"^ in (\w+) example (\d+)");
            var vertices = examples[place.Groups[1].Value != "negative"]
                .ElementAt(place.Success ? Number(place.Groups[2].Value) : 0);
            var links = Lines(block, "d", "u").Select(words => LinkOf(words, id => vertices[id]));
            instances.Add(
            [
                .. Lines(block, "v").Select(words => vertices[Number(words[1])]),
                .. links.Select(link => Array.IndexOf(graph.Links, link)),
            ]);
        }

        return instances;

        static IEnumerable<string[]> Lines(string block, params string[] kinds) => block.Split('\n')
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Length > 0 && kinds.Contains(words[0]));

        static int Number(string id) => int.Parse(id, CultureInfo.InvariantCulture) - 1;

        Link LinkOf(string[] words, Func<int, int> vertex) =>
            new Link(0, 0, Array.IndexOf(graph.Labels, words[3]), words[0] == "d")
                .Between(vertex(Number(words[1])), vertex(Number(words[2])));
    }

    private static void Stream(Bench bench)
    {
        var graph = LabelledGraph.From(new BoundaryExperiment(Increments: 505).Generate(1).ToDataset());
        var (stage, seconds) = (new Stage(graph, new(), 0), new double[graph.Axis.Count]);
        for (var pass = 0; pass < 2; pass++)
        {
            for (var ranking = new GlobalRanking(); ranking.Increments < seconds.Length;)
            {
                var (increment, clock) = (ranking.Increments, System.Diagnostics.Stopwatch.StartNew());
                var part = FlatGraph.OfIncrement(graph, increment, withBoundary: true);
                stage.Stream.Add(ranking, LocalDiscovery.Of(part, new PatternsOptions(), default), default);
                seconds[increment] = clock.Elapsed.TotalSeconds;
            }
        }

        bench.AtMost(
            "the 500th increment over the 10th, as medians of the 11 around each", Around(499) / Around(9), 1.5, "x");
        using var folder = new TempFolder();
        bench.Tool("generate", "boundary", "--increments", "850", "--output", folder.PathOf("stream.csv"));
        var cost = bench.Tool("patterns", folder.PathOf("stream.csv"));
        bench.AtMost(cost.Output.Split('\n')[0], cost.PeakMegabytes, 2000, "MB");
        Bench.Figure("its time", cost.Seconds, "s");

        double Around(int increment) => seconds[(increment - 5)..(increment + 6)].Order().ElementAt(5);
    }
}
