using MemoryPack;
using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>
/// Follows stories. Each new cluster continues the path that it makes heaviest, unless a heavier pairing has taken
/// that path. What has been reported is never rerouted, so stories can differ from those of a run that sees the end.
/// </summary>
internal sealed class StoriesMonitor(StoriesOptions options, StoriesMonitorOptions own, byte[] checkpoint) : IMonitor
{
    /// <summary>The megabytes for counting. A sixteenth of them bounds the words that stay cached.</summary>
    private const int Memory = 32;

    private readonly ClusterGeneration generation = new(options with { Memory = Memory });
    private readonly StoriesMonitorState state = Packing.Resume<StoriesMonitorState>(checkpoint);

    public static MonitorKind Kind { get; } = MonitorKind.Of<StoriesOptions, StoriesMonitorOptions, Story>(
        StoriesResult.Name,
        [DocumentRows.Part],
        StoriesMonitorOptions.Parse,
        (options, own, checkpoint) => new StoriesMonitor(options, own, checkpoint));

    public IReadOnlyList<FindingUpdate> Advance(ClosedSpan span, CancellationToken cancellation)
    {
        var (corpus, updates) = (Corpus.From(span), new List<FindingUpdate>());
        for (var snapshot = span.First; snapshot <= span.Last; snapshot++)
        {
            if (corpus.In(snapshot - span.First) is { Count: > 0 } documents)
            {
                foreach (var path in Extend(generation.Cluster(snapshot, documents, cancellation), cancellation))
                {
                    if (path.IsOpen || path.Stages.Sum(stage => stage.Surprise) >= own.MinScore)
                    {
                        updates.Add(Report(path, path.IsOpen ? AlertKind.Updated : AlertKind.Opened, snapshot));
                        path.IsOpen = true;
                    }
                }
            }

            var ended = state.Paths.Where(path => HasEnded(path, snapshot) && path.IsOpen);
            updates.AddRange(ended.Select(path => Report(path, AlertKind.Closed, snapshot)));
            state.Paths.RemoveAll(path => HasEnded(path, snapshot));
        }

        return updates;

        FindingUpdate Report(GrowingStory path, AlertKind kind, int snapshot)
        {
            var axis = span.Axis.Slice(path.Stages[0].Snapshot, snapshot).CalledFrom(path.Stages[0].Snapshot);
            return new(snapshot, kind, StoryWording.Describe([.. path.Stages], isDistinct: true, axis));
        }
    }

    public byte[] Checkpoint() => Packing.Pack(state);

    private bool HasEnded(GrowingStory path, int snapshot) =>
        snapshot - path.Stages[^1].Snapshot > options.Gap || snapshot - path.Stages[0].Snapshot + 1 >= own.Window;

    /// <summary>Adds each cluster to a path or starts one with it. Returns the paths that grew.</summary>
    private List<GrowingStory> Extend(IntervalClusters interval, CancellationToken cancellation)
    {
        state.Usage.Add(interval, own.Window);
        var paths = state.Paths;
        var tips = paths.Select((path, index) =>
            new NumberedClusters(path.Stages[^1].Snapshot, index, 0, [path.Stages[^1].Cluster]));
        var next = new NumberedClusters(interval.Snapshot, 0, interval.Documents, interval.Clusters);
        var links = AffinityJoin.Join(tips, next, options, cancellation).Links
            .OrderByDescending(link => link.Weight + paths[link.Parent].Stages.Sum(stage => (long)stage.Affinity))
            .ThenBy(link => (link.Child, link.Parent));
        var (grown, placed) = (new List<GrowingStory>(), new bool[interval.Clusters.Length]);
        foreach (var link in links)
        {
            if (!placed[link.Child] && paths[link.Parent] is var path && path.Stages[^1].Snapshot < interval.Snapshot)
            {
                placed[link.Child] = true;
                path.Stages.Add(StageOf(interval.Clusters[link.Child]) with { Affinity = link.Weight });
                grown.Add(path);
            }
        }

        paths.AddRange(interval.Clusters.Where((_, index) => !placed[index])
            .Select(cluster => new GrowingStory([StageOf(cluster)])));
        return grown;

        StoryStage StageOf(KeywordCluster cluster) =>
            StoryStage.Of(interval.Snapshot, cluster, stem => state.Usage.Expected(stem, interval.Documents));
    }
}

/// <summary>The checkpoint of a <see cref="StoriesMonitor"/>.</summary>
[MemoryPackable]
internal sealed partial class StoriesMonitorState
{
    public KeywordUsage Usage { get; init; } = new();

    /// <summary>The paths that can still grow, oldest first.</summary>
    public List<GrowingStory> Paths { get; init; } = [];
}

/// <summary>A path of clusters, which is a finding once it has been surprising enough.</summary>
[MemoryPackable]
internal sealed partial record GrowingStory(List<StoryStage> Stages)
{
    public bool IsOpen { get; set; }
}
