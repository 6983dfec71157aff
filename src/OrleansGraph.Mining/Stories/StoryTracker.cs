using MemoryPack;
using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>
/// All that is known after some intervals. It takes one more without redoing the past, can give the stories at any
/// point, and is the checkpoint. Every call must pass the same resolved options.
/// </summary>
[MemoryPackable]
internal sealed partial class StoryTracker
{
    /// <summary>The share of the memory budget for each archive. Half of the budget is for counting.</summary>
    private const int ArchiveShare = 8;

    /// <summary>How many intervals have been added.</summary>
    public int Intervals { get; private set; }

    public long Documents { get; private set; }

    public long Copies { get; private set; }

    public long KeywordLinks { get; private set; }

    public int Clusters { get; private set; }

    /// <summary>The documents that have each stem, over all intervals.</summary>
    public Dictionary<string, long> Usage { get; private set; } = [];

    public SortedDictionary<int, Keyword[]> Related { get; private set; } = [];

    /// <summary>The <see cref="NumberedClusters"/> of each interval.</summary>
    public Archive PastClusters { get; private set; } = new();

    /// <summary>The <see cref="ClusterLayer"/> of each interval.</summary>
    public Archive PastLayers { get; private set; } = new();

    [MemoryPackInclude]
    private List<NumberedClusters> Recent { get; set; } = [];

    /// <summary>The search that keeps pace with the intervals, if the options ask for one.</summary>
    [MemoryPackInclude]
    private BreadthFirstSearch? Search { get; set; }

    /// <param name="options">The resolved options.</param>
    /// <param name="lastSnapshot">The last interval there will be, if that is known. It saves work.</param>
    public static StoryTracker Start(StoriesOptions options, int lastSnapshot = int.MaxValue) => new()
    {
        Search = options is { Distinct: false, Search: PathSearch.Bfs }
            ? new BreadthFirstSearch(QueryOf(options), options.Gap, lastSnapshot)
            : null,
    };

    /// <summary>Takes a later interval than the last. Empty ones may be left out.</summary>
    public void Add(IntervalClusters interval, StoriesOptions options, CancellationToken cancellation)
    {
        var budget = options.MemoryBytes / ArchiveShare;
        var next = new NumberedClusters(interval.Snapshot, Clusters, interval.Documents, interval.Clusters);
        Recent.RemoveAll(earlier => next.Snapshot - earlier.Snapshot > options.Gap + 1);
        var layer = AffinityJoin.Join(Recent, next, options, cancellation);
        Search?.Extend(layer, budget, cancellation);
        Recent.Add(next);
        PastClusters.Add(next, budget);
        PastLayers.Add(layer, budget);
        foreach (var (stem, count) in interval.Stems.Zip(interval.Counts))
        {
            Usage[stem] = Usage.GetValueOrDefault(stem) + count;
        }

        if (interval.Related.Length > 0)
        {
            Related[interval.Snapshot] = interval.Related;
        }

        Intervals++;
        Documents += interval.Documents;
        Copies += interval.Copies;
        KeywordLinks += interval.Links;
        Clusters += layer.Count;
    }

    /// <summary>The paths that the options ask for, through the intervals so far.</summary>
    public List<ClusterPath> Paths(StoriesOptions options, CancellationToken cancellation)
    {
        if (Search is not null)
        {
            return Search.Paths();
        }

        var whole = new ClusterGraph(Enumerable.Range(0, Intervals).Select(PastLayers.Read<ClusterLayer>));
        if (!options.HasLength)
        {
            return DistinctPaths.Heaviest(whole, cancellation);
        }

        var asked = QueryOf(options);
        return options.Distinct
            ? DistinctPaths.Repeat(whole, asked.Count, graph => Find(graph, asked with { Count = 1 }))
            : Find(whole, asked);

        List<ClusterPath> Find(ClusterGraph graph, PathQuery query) => options.Search switch
        {
            PathSearch.Dfs => new DepthFirstSearch(graph, query, cancellation).Find(),
            PathSearch.Ta => new ThresholdAlgorithm(graph, query, options.WorkLimit, cancellation).Find(),
            _ => BreadthFirstSearch.Find(graph.Layers, query, options.MemoryBytes / ArchiveShare, cancellation),
        };
    }

    private static PathQuery QueryOf(StoriesOptions options) =>
        new(options.Top!.Value, options.Length ?? options.MinLength!.Value, options.Length ?? int.MaxValue);
}
