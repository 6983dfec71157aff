using System.CommandLine;
using OrleansGraph.Formats;
using OrleansGraph.Mining;
using OrleansGraph.Mining.Stories;

namespace OrleansGraph.Cli;

/// <summary>The kinds of <c>generate</c> that belong to <c>stories</c>.</summary>
internal static class StoriesGenerators
{
    private const int TruePaths = 5;

    public static IEnumerable<Command> Create(CommandContext context) =>
    [
        GenerateCommand.Kind(
            context, "stories", "For stories: daily posts with drifting stories, as JSON Lines.", PostOptions(), Posts),
        GenerateCommand.Kind(
            context,
            "cluster-graph",
            "A random graph of keyword clusters as in the paper on stories, with its heaviest full paths.",
            GraphOptions(),
            Graph),
    ];

    private static OptionSet<PlantedStories> PostOptions() => new OptionSet<PlantedStories>(new())
        .Integer("--snapshots", "The days.", o => o.Days, (o, n) => o with { Days = n })
        .Integer("--documents", "The posts of each day.", o => o.Posts, (o, n) => o with { Posts = n })
        .Integer("--words", "The distinct filler words of a post.", o => o.Length, (o, n) => o with { Length = n })
        .Integer("--vocabulary", "The filler words in all.", o => o.Vocabulary, (o, n) => o with { Vocabulary = n })
        .Integer("--stories", "The stories.", o => o.Stories, (o, n) => o with { Stories = n })
        .Number("--share", "The share of a day's posts for each.", o => o.Share, (o, x) => o with { Share = x });

    private static OptionSet<RandomClusterGraph> GraphOptions() => new OptionSet<RandomClusterGraph>(new())
        .Integer("--snapshots", "The intervals.", o => o.Intervals, (o, n) => o with { Intervals = n })
        .Integer("--clusters", "The clusters of each.", o => o.Clusters, (o, n) => o with { Clusters = n })
        .Integer("--degree", "Half the most links to one interval.", o => o.Degree, (o, n) => o with { Degree = n })
        .Integer("--gap", "The most intervals that a link skips.", o => o.Gap, (o, n) => o with { Gap = n });

    private static Generated Posts(PlantedStories plan, int seed)
    {
        return new Generated(Write, new { Snapshots = plan.Days, Stories = plan.Plant(seed) });

        void Write(TextWriter output)
        {
            foreach (var (id, time, text) in plan.Write(seed))
            {
                output.WriteLine(ModelJson.ToText(new { id, Time = time.UtcDateTime, text }));
            }
        }
    }

    private static Generated Graph(RandomClusterGraph plan, int seed)
    {
        var layers = plan.Generate(new SeededRandom(seed));
        var query = new PathQuery(TruePaths, plan.Intervals - 1, plan.Intervals - 1);
        var paths = BreadthFirstSearch.Find(layers, query, long.MaxValue, default)
            .Select(path => new { Weight = path.Weight / ClusterLink.One, Clusters = path.Clusters.Select(Name) });
        var rows = layers.SelectMany(
            layer => layer.Links,
            (layer, link) =>
                new object?[] { Name(link.Parent), Name(link.Child), layer.Snapshot, link.Weight / ClusterLink.One });
        return new Generated(
            output => new CsvWriter(output).WriteRows(rows.Prepend(["source", "target", "time", "weight"])),
            new { Snapshots = plan.Intervals, Paths = paths });

        string Name(int cluster) => $"c{Words.Exact(cluster / plan.Clusters)}-{Words.Exact(cluster % plan.Clusters)}";
    }
}
