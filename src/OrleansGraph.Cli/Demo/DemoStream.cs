using OrleansGraph.Mining;
using OrleansGraph.Mining.Anomalies;
using OrleansGraph.Mining.Changes;
using OrleansGraph.Mining.Incidents;
using OrleansGraph.Mining.Stories;
using OrleansGraph.Stories;

namespace OrleansGraph.Cli;

/// <summary>A generated live graph: round after round of snapshots, each round with newly planted events.</summary>
/// <param name="Graph">The name of the graph.</param>
/// <param name="Analysis">That of the monitor that should find the events.</param>
/// <param name="Options">The monitor's options.</param>
/// <param name="History">The snapshots that the graph starts with, from which its monitor learns what is usual.</param>
/// <param name="Round">Gives the snapshots of a round from its seed, each as rows for any time.</param>
internal sealed record DemoStream(
    string Graph, string Analysis, string Options, int History, Func<int, IEnumerable<Func<double, Dataset>>> Round)
{
    /// <summary>Jams are so frequent here that the default μ would take them for usual.</summary>
    private const string JamOptions = """{"tail": "low", "recent": 12, "mu": 0.06, "minScore": 6}""";

    /// <summary>Whether an edge has a direction.</summary>
    public bool Directed { get; private init; }

    public static DemoStream[] All(int seed)
    {
        var (network, roads) = (Topology.ScaleFree(400, new SeededRandom(seed)), Topology.Grid(220));
        return
        [
            Services(seed),
            new("network", "changes", """{"window": 6, "minSize": 4}""", 20, round => Outages(network, round)),
            new("roads", "anomalies", JamOptions, 120, round => Jams(roads, round)),
            new("posts", "stories", "{}", 20, Posts),
        ];
    }

    /// <summary>Its snapshots, without end.</summary>
    public IEnumerable<Func<double, Dataset>> Snapshots(int seed) =>
        Enumerable.InfiniteSequence(seed, 1).SelectMany(Round);

    /// <summary>A shop with a fault about every 40 snapshots. Its history ends as the first of them begins.</summary>
    private static DemoStream Services(int seed)
    {
        var plan = new PlantedFaults { Snapshots = 40_000, Faults = 1000 };
        return new("services", "incidents", "{}", plan.Record(seed).Faults[0].First, Round) { Directed = true };

        IEnumerable<Func<double, Dataset>> Round(int round) => plan.Record(round).Snapshots()
            .Select(rows => (Func<double, Dataset>)(time => ShopRecording.ToDataset([(time, rows)], new())));
    }

    private static IEnumerable<Func<double, Dataset>> Outages(Topology network, int seed)
    {
        var plan = new PlantedOutages { Regions = 5, MinSize = 6, MaxSize = 24, Noise = 0.001 };
        var links = plan.On(network, new SeededRandom(seed)).Intervals().ToList();
        return Enumerable.Range(0, plan.Snapshots).Select(snapshot => Links(
            links.Where(link => link.Start <= snapshot && snapshot < link.End).Select(link => (link.Edge, 1f)),
            hasValues: false));
    }

    private static IEnumerable<Func<double, Dataset>> Jams(Topology roads, int seed) =>
        new PlantedAnomalies { Snapshots = 30, Regions = 3, Strength = -5 }.On(roads, new SeededRandom(seed)).Rows()
            .GroupBy(row => row.Time, row => (row.Edge, row.Value))
            .Select(speeds => Links(speeds, hasValues: true));

    private static IEnumerable<Func<double, Dataset>> Posts(int seed) => new PlantedStories().Write(seed)
        .GroupBy(post => post.Time.Date)
        .Select(posts => (Func<double, Dataset>)(time =>
        {
            var rows = new DocumentRows(TimeKind.Date);
            foreach (var post in posts)
            {
                rows.Add(time, Document.OfText(post.Text, $"{Words.Exact(seed)}-{post.Id}"));
            }

            return new Dataset(new(), new(rows.Count, 0)).With(DocumentRows.Part, rows);
        }));

    private static Func<double, Dataset> Links(IEnumerable<(Edge Edge, float Value)> links, bool hasValues) => time =>
    {
        var rows = new EdgeRows(EdgeForm.Events, TimeKind.Date, hasValues);
        foreach (var (edge, value) in links)
        {
            rows.Add(edge.Source, edge.Target, time, value: value);
        }

        return new Dataset(new(), new(rows.Entries, 0)).With(EdgeRows.Part, rows);
    };
}
