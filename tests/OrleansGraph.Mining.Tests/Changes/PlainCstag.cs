using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Tests.Changes;

/// <summary>
/// cSTAG as the paper gives it: waveforms as text, a bidirectional search for every pair of changed edges, and a matrix
/// of distances. It is the twin of the fast code in the tests, and its baseline in the benchmark.
/// </summary>
internal sealed class PlainCstag(TemporalGraph graph, ChangesOptions options)
{
    private const double Slack = 1e-9;

    private readonly string[] waveforms =
    [
        .. Enumerable.Range(0, graph.EdgeCount).Select(edge => string.Concat(Enumerable.Range(0, graph.Axis.Count)
            .Select(snapshot => graph.SpellsOf(edge).Overlaps(snapshot, snapshot) ? '1' : '0'))),
    ];

    /// <summary>Each associated region as its lifetime and edges, in a fixed order.</summary>
    public static List<string> Regions(TemporalGraph graph, ChangesOptions options) =>
        [.. new PlainCstag(graph, options.Resolve()).Associate().Order(StringComparer.Ordinal)];

    public static List<string> Regions(ChangesResult result) =>
        [.. result.Regions.Select(region =>
            Show(region.First, region.Last, region.Edges)).Order(StringComparer.Ordinal)];

    private static string Show(int first, int last, IEnumerable<Edge> edges) =>
        $"{first}..{last} {string.Join(' ', edges.Select(edge => $"{edge.Source}-{edge.Target}"))}";

    private static string Transitions(string waveform) =>
        string.Concat(waveform.Where((state, index) => index == 0 || state != waveform[index - 1]));

    private IEnumerable<string> Associate()
    {
        var length = Math.Min(options.Window, graph.Axis.Count);
        var starts = Enumerable.Range(0, graph.Axis.Count - length + 1)
            .Where(start => start % options.Increment == 0 || start == graph.Axis.Count - length);
        var regions = starts
            .SelectMany((start, window) => Discover(start, length).Select(edges => (window, start, edges)))
            .ToList();
        var components = new DisjointSets(regions.Count);
        foreach (var (a, before) in regions.Index())
        {
            foreach (var (b, after) in regions.Index().Where(other => other.Item.window == before.window + 1))
            {
                if (Merge(before.edges, after.edges, after.start..(before.start + length)))
                {
                    components.Union(a, b);
                }
            }
        }

        return
            from component in components.ToSets()
            let edges = component.SelectMany(region => regions[region].edges).Distinct().Order().ToList()
            where edges.Count >= options.MinSize
            select Show(
                regions[component[0]].start, regions[component[^1]].start + length - 1, edges.Select(graph.NameOf));
    }

    private bool Merge(List<int> before, List<int> after, Range common)
    {
        var shared = before.Intersect(after).Count();
        return shared > 0
            && 1 - ((double)shared / Math.Max(before.Count, after.Count)) <= options.MergeEdges + Slack
            && before.SelectMany(_ => after, (a, b) => InTime(waveforms[a][common], waveforms[b][common])).Average()
                <= options.MergeTime + Slack;
    }

    private double InTime(string a, string b)
    {
        if (a == b)
        {
            return 0;
        }

        var otherShape = options.TimeDistance == TemporalDistance.Shape && Transitions(a) != Transitions(b);
        return otherShape ? 1 : (double)a.Zip(b).Count(states => states.First != states.Second) / a.Length;
    }

    private List<List<int>> Discover(int start, int length)
    {
        var classes = Enumerable.Range(0, graph.EdgeCount)
            .GroupBy(edge => waveforms[edge].Substring(start, length))
            .Where(group => group.Key.Contains('0') && group.Key.Contains('1'))
            .OrderByDescending(group => group.Count())
            .ToList();
        var edges = classes.SelectMany(group => group).ToArray();
        var classOf = classes.SelectMany((group, index) => group.Select(_ => index)).ToArray();
        var inTime = classes.Select(a => classes.Select(b => InTime(a.Key, b.Key)).ToArray()).ToArray();
        var inSpace = SpatialDistances(edges, start, length);
        var (all, weight) = (Enumerable.Range(0, edges.Length).ToList(), options.SpaceWeight);
        var (timeWidth, spaceWidth) = (options.TimeWidth.Value, options.SpaceWidth.Value);
        var clusters = options.Method switch
        {
            CombinationMethod.TimeOnly => Cluster(all, Time, timeWidth),
            CombinationMethod.SpaceOnly => Cluster(all, Space, spaceWidth),
            CombinationMethod.Hard =>
                Cluster(all, (a, b) => Space(a, b) <= spaceWidth + Slack ? Time(a, b) : 1, timeWidth),
            CombinationMethod.Soft =>
                Cluster(all, (a, b) => ((1 - weight) * Time(a, b)) + (weight * Space(a, b)), options.Width.Value),
            _ => Cluster(all, Time, timeWidth).SelectMany(alike => Cluster(alike, Space, spaceWidth)),
        };
        return [.. clusters.Select(cluster => cluster.ConvertAll(item => edges[item]))];

        double Time(int a, int b) => inTime[classOf[a]][classOf[b]];
        double Space(int a, int b) => inSpace[Math.Max(a, b)][Math.Min(a, b)];
    }

    private double[][] SpatialDistances(int[] edges, int start, int length)
    {
        var snapshots = Enumerable.Range(0, graph.Axis.Count);
        var spans = options.UnionWindow is { } block
            ? snapshots.Chunk(block).Where(span => span[0] < start + length && span[^1] >= start).ToList()
            : [[.. Enumerable.Range(start, length)]];
        var distances = edges.Select((_, index) => new double[index]).ToArray();
        foreach (var span in spans)
        {
            var present = Enumerable.Range(0, graph.EdgeCount)
                .Where(edge => span.Any(at => waveforms[edge][at] == '1'));
            var search = new BidirectionalSearch(new Adjacency(graph.Vertices.Count, [.. present], graph.EndsOf));
            for (var a = 0; a < edges.Length; a++)
            {
                for (var b = 0; b < a; b++)
                {
                    var vertices =
                        search.VerticesBetween(graph.EndsOf(edges[a]), graph.EndsOf(edges[b]), options.Depth);
                    distances[a][b] += (double)vertices / options.Depth / spans.Count;
                }
            }
        }

        return distances;
    }

    private List<List<int>> Cluster(List<int> items, Func<int, int, double> distance, double width) =>
        PlainClustering.Run(options.Linkage, items, distance, width + Slack);
}
