using System.Collections.Concurrent;
using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Clusters the changed edges of one window (section 3.5), with the same result as measuring every pair.
/// </summary>
/// <remarks>
/// Under each linkage, an edge joins a cluster only if some member is within the width. So no cluster spans two parts
/// that are out of one another's lag or reach, and those parts can be found without pairs. Single linkage is then
/// usually done; otherwise pairs are measured within each part alone. Leader-follower takes edges in the order of
/// <see cref="WaveformClass.Group"/>, and average linkage breaks ties in it.
/// </remarks>
internal sealed class RegionDiscovery(TemporalGraph graph, ChangeIndex changes, ChangesOptions options)
{
    private readonly ConcurrentBag<Scratch> idle = [];

    /// <summary>
    /// An edge on its own matters only if it is reported as it is, or if it can merge with a larger region: a region of
    /// two differs from it by a half.
    /// </summary>
    private readonly int minSize = options is { Raw: true, MinSize: 1 } or { MergeEdges: >= 0.5 - 1e-6 } ? 1 : 2;

    public WindowRegions Discover(Window window, CancellationToken cancellation)
    {
        var scratch = idle.TryTake(out var spare) ? spare : new Scratch(graph, options.Depth);
        var unions = new UnionGraphs(graph, window, options.UnionWindow);
        var metric = new EdgeMetric(options, window.Length, unions.Count);
        var classes = WaveformClass.GroupAll(changes, window, scratch.Nodes);
        var regions = new List<ChangedEdge[]>();
        foreach (var alike in ClusterByTime(classes, metric, window.Length, cancellation))
        {
            cancellation.ThrowIfCancellationRequested();
            var edges = EdgesOf(Pick(classes, alike));
            var clusters = options.Method == CombinationMethod.TimeOnly
                ? [edges]
                : ClusterBySpace(edges, metric, unions, scratch, cancellation);
            regions.AddRange(clusters.Where(cluster => cluster.Length >= minSize));
        }

        // Scratch space is left clean only by a search that ran to its end.
        idle.Add(scratch);
        return WindowRegions.Of(regions);
    }

    private static T[] Pick<T>(T[] items, int[] positions)
    {
        var picked = new T[positions.Length];
        for (var index = 0; index < picked.Length; index++)
        {
            picked[index] = items[positions[index]];
        }

        return picked;
    }

    private static ChangedEdge[] EdgesOf(WaveformClass[] classes)
    {
        var (edges, count) = (new ChangedEdge[classes.Sum(group => group.Edges.Count)], 0);
        foreach (var (waveform, members) in classes)
        {
            foreach (var edge in members)
            {
                edges[count++] = new(edge, waveform);
            }
        }

        return edges;
    }

    /// <summary>In a loop of their own, the reads from all over the graph wait for memory together.</summary>
    private (int Source, int Target)[] EndsOf(ChangedEdge[] edges)
    {
        var ends = new (int Source, int Target)[edges.Length];
        for (var index = 0; index < ends.Length; index++)
        {
            ends[index] = graph.EndsOf(edges[index].Number);
        }

        return ends;
    }

    private IEnumerable<int[]> ClusterByTime(
        WaveformClass[] classes, EdgeMetric metric, int length, CancellationToken cancellation)
    {
        var all = Enumerable.Range(0, classes.Length);
        if (metric.Lag == 0 || metric.Lag == length)
        {
            return metric.Lag == 0 ? all.Select(index => new[] { index }) : [[.. all]];
        }

        var lag = new Width(metric.Lag, 1);
        var parts = all
            .GroupBy(index => options.TimeDistance == TemporalDistance.Shape ? classes[index].Waveform.Shape : 0)
            .SelectMany(shape => Cluster([.. shape], Linkage.Single, lag));
        return metric.CombinesTime || options.Linkage == Linkage.Single
            ? parts
            : parts.SelectMany(part => Cluster(part, options.Linkage, new Width(options.TimeWidth!.Value, length)));

        IEnumerable<int[]> Cluster(int[] indexes, Linkage linkage, Width width) =>
            Clustering.Run(
                new TimeDistances(Pick(classes, indexes), options.TimeDistance),
                linkage,
                width,
                cancellation).Select(cluster => Pick(indexes, cluster));
    }

    private IEnumerable<ChangedEdge[]> ClusterBySpace(
        ChangedEdge[] edges, EdgeMetric metric, UnionGraphs unions, Scratch scratch, CancellationToken cancellation)
    {
        var everywhere = metric.Reach == options.Depth;
        var parts = everywhere
            ? [edges]
            : scratch.Proximity.Join(EndsOf(edges), metric.Reach, unions)
                .ToSets(minSize)
                .ConvertAll(part => Pick(edges, part));

        // Being within reach means being within the width, unless time counts too or several graphs are averaged.
        var reachDecides = (!metric.CombinesTime || metric.Lag == 0)
            && (unions.Count == 1 || metric.Reach == 1 || everywhere);
        return parts.SelectMany(part =>
            part.Length < 2 || (reachDecides && (options.Linkage == Linkage.Single || everywhere || part.Length == 2))
                ? [part]
                : Clustering.Run(
                        new EdgeDistances(part, EndsOf(part), metric, options.TimeDistance, unions, scratch.Paths),
                        options.Linkage,
                        metric.Width,
                        cancellation)
                    .ConvertAll(cluster => Pick(part, cluster)));
    }

    private sealed class Scratch(TemporalGraph graph, int depth)
    {
        public int[] Nodes { get; } = new int[graph.EdgeCount];

        public Proximity Proximity { get; } = new(graph);

        public ShortestPaths Paths => field ??= new(graph, depth);
    }

    private sealed class TimeDistances(WaveformClass[] classes, TemporalDistance measure) : IDistances
    {
        public int Count => classes.Length;

        public int WeightOf(int item) => classes[item].Edges.Count;

        public void Measure(int item, Span<double> row)
        {
            for (var other = 0; other < item; other++)
            {
                row[other] = classes[item].Waveform.DistanceTo(classes[other].Waveform, measure);
            }
        }
    }
}
