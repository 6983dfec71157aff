using System.Text.Json;
using OrleansGraph.Formats;
using OrleansGraph.Mining;
using OrleansGraph.Mining.Tests;
using OrleansGraph.Mining.Walks;
using OrleansGraph.Tests;
using OrleansGraph.Walks;

namespace OrleansGraph.Benchmarks;

internal sealed class WalkBenchmarks : IBenchmarks
{
    public IEnumerable<(string, Action<Bench>)> All() =>
    [
        ("communities-scipy-100", bench => AgainstScipy(bench, "--vertices 100 --snapshots 1000")),
        ("communities-scipy-250", bench => AgainstScipy(bench, "--vertices 250 --snapshots 400")),
        ("communities-memory", Memory),
        ("walk-step", Steps),
    ];

    private static void AgainstScipy(Bench bench, string size)
    {
        using var folder = new TempFolder();
        var path = Generate(bench, folder, size);
        var (graph, result) = (InputReader.ReadDynamicGraph([path]), default(CommunitiesResult));
        var ours =
            Bench.Alternate(3, () => result = CommunitiesAnalysis.Run(graph, new() { K = 3, Refine = false }))[0];
        using var json = JsonDocument.Parse(
            bench.Python("Walks/spectral_peer.py", path, "3", Words.Exact(result.Residual)).Output);
        var theirs = json.RootElement.GetProperty("seconds").GetDouble();
        var values = json.RootElement.GetProperty("values").Deserialize<double[]>();
        var labels = json.RootElement.GetProperty("labels").Deserialize<int[][]>();
        var pairs = result.Communities.SelectMany(community => community.Members.SelectMany(member =>
            labels[int.Parse(member.Vertex[1..])][member.First..(member.Last + 1)].Select(
                label => (label, community.Id))));
        Bench.Figure("100,000 pairs, from edges in memory to communities", ours, "s");
        Bench.Figure("the same with SciPy and scikit-learn", theirs, "s");
        bench.Agree("eigenvalues", values.Zip(result.Eigenvalues).All(
            pair => Math.Abs(1 - pair.First - pair.Second) < 1e-5 * values[^1]));
        bench.AtLeast("NMI between the two", Agreement.Nmi([.. pairs]), 0.98);
        bench.AtLeast("speed-up at equal residual", theirs / ours, 2, "x");
    }

    private static void Memory(Bench bench)
    {
        using var folder = new TempFolder();
        var cost = bench.Tool("communities", Generate(bench, folder, "--vertices 10000 --snapshots 100"));
        bench.AtMost("a million pairs, with k chosen from the eigengap", cost.PeakMegabytes, 2000, "MB");
        Bench.Figure("their time", cost.Seconds, "s");
    }

    private static void Steps(Bench bench)
    {
        const int Moves = 10_000_000;
        var plan = new PlantedCommunities { Vertices = 1000, Snapshots = 1, Degree = 12 };
        var graph = DynamicGraph.From(plan.ToDataset(1), default);
        var links = MarkovGraph.Chain(graph.Names.Length, 1, graph.Spells()).Links;
        var options = new SimulateOptions { Runs = 1, Duration = Moves, BurnIn = 0 };
        var moves = 0L;
        var seconds = Bench.Alternate(
            5, () => GC.KeepAlive(BareWalk(links, Moves)), () => moves = WalkAnalysis.Simulate(graph, options).Moves);
        Bench.Figure("a bare step to a random neighbour", 1e9 * seconds[0] / Moves, "ns");
        bench.AtMost(
            "a walker's step with its statistics, over that", seconds[1] / moves / (seconds[0] / Moves), 3, "x");
    }

    private static int BareWalk(SparseMatrix links, int moves)
    {
        var (starts, neighbours, random, vertex) = (links.Starts, links.Columns, new SeededRandom(1), 0);
        for (var move = 0; move < moves; move++)
        {
            vertex = neighbours[starts[vertex] + random.Next(starts[vertex + 1] - starts[vertex])];
        }

        return vertex;
    }

    private static string Generate(Bench bench, TempFolder folder, string size)
    {
        bench.Tool(["generate", "communities", .. size.Split(' '), "--output", folder.PathOf("contacts.csv")]);
        return folder.PathOf("contacts.csv");
    }
}
