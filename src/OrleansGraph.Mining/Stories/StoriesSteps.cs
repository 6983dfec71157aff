using MemoryPack;
using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>
/// A unit clusters one interval, and the fold extends the paths by it. A large interval is first counted in parts, each
/// for its share of the keywords, and its unit then carries the links that they found.
/// </summary>
internal sealed class StoriesSteps : IAnalysisSteps<StoriesState, StoriesUnit, StoriesOutput>
{
    private const int MostParts = 64;

    private readonly Corpus corpus;
    private readonly StoriesOptions options;
    private readonly ClusterGeneration generation;
    private readonly int[] snapshots;
    private readonly Lock reading = new();

    /// <summary>The large interval that was read last, which its parts share.</summary>
    private (int Snapshot, KeywordSets Sets)? large;

    public StoriesSteps(Corpus corpus, StoriesOptions options)
    {
        this.corpus = corpus;
        this.options = StoriesAnalysis.Resolve(options);
        generation = new ClusterGeneration(this.options);
        snapshots = [.. corpus.Filled];
    }

    public StoriesState Start() => new(StoryTracker.Start(options, snapshots.LastOrDefault()), []);

    public IReadOnlyList<StoriesUnit> Plan(StoriesState state)
    {
        var units = new List<StoriesUnit>();
        foreach (var snapshot in snapshots.Skip(state.Tracker.Intervals))
        {
            var parts = PartsOf(snapshot);
            var counted = units.Count == 0 ? state.Parts.Count : 0;
            if (parts > 1 && counted < parts)
            {
                var uncounted = Enumerable.Range(counted, parts - counted);
                return [.. units, .. uncounted.Select(part => new StoriesUnit(snapshot, part, null))];
            }

            units.Add(new StoriesUnit(snapshot, null, parts > 1 ? [.. state.Parts.SelectMany(links => links)] : null));
        }

        return units;
    }

    public UnitHost HostOf(StoriesUnit unit) => unit.Part is null ? UnitHost.Window : UnitHost.Worker;

    public StoriesOutput Run(StoriesUnit unit, CancellationToken cancellation)
    {
        if (unit is { Part: null, Links: null })
        {
            return new(generation.Cluster(unit.Snapshot, corpus.In(unit.Snapshot), cancellation), null);
        }

        var sets = ReadLarge(unit.Snapshot, cancellation);
        return unit.Part is { } part
            ? new(null, [.. new KeywordGraph(sets, options).Links(part, PartsOf(unit.Snapshot), cancellation)])
            : new(generation.Cluster(unit.Snapshot, sets, unit.Links!, cancellation), null);
    }

    public void Fold(StoriesState state, StoriesUnit unit, StoriesOutput output, CancellationToken cancellation)
    {
        if (output.Interval is null)
        {
            state.Parts.Add(output.Links!);
            KeywordGraph.RefuseTooMany(state.Parts.Sum(links => (long)links.Length));
        }
        else
        {
            state.Tracker.Add(output.Interval, options, cancellation);
            state.Parts.Clear();
        }
    }

    public WorkProgress Progress(StoriesState state) =>
        state.Parts.Count == 0
            ? new("snapshots", state.Tracker.Intervals, snapshots.Length)
            : new("parts of a snapshot", state.Parts.Count, PartsOf(snapshots[state.Tracker.Intervals]));

    public AnalysisResult Finish(StoriesState state, CancellationToken cancellation) =>
        new StoryDescription(state.Tracker, options, corpus.Axis).Result(corpus.Rows, corpus.Warnings, cancellation);

    private int PartsOf(int snapshot) =>
        Math.Min(MostParts, 1 + ((corpus.In(snapshot).Count - 1) / (options.PartSize ?? StoriesOptions.UsualPartSize)));

    private KeywordSets ReadLarge(int snapshot, CancellationToken cancellation)
    {
        lock (reading)
        {
            if (large?.Snapshot != snapshot)
            {
                // The old interval can be collected while the new one is read.
                large = null;
                large = (snapshot, generation.Read(corpus.In(snapshot), cancellation));
            }

            return large.Value.Sets;
        }
    }
}

/// <summary>The intervals so far, and the links from those parts of the next that have been counted.</summary>
[MemoryPackable]
internal sealed partial record StoriesState(StoryTracker Tracker, List<KeywordLink[]> Parts);

/// <summary>One part of an interval to count, or an interval to cluster, with its links if parts found them.</summary>
[MemoryPackable]
internal sealed partial record StoriesUnit(int Snapshot, int? Part, KeywordLink[]? Links);

/// <summary>The clusters of an interval, or the links of a part.</summary>
[MemoryPackable]
internal sealed partial record StoriesOutput(IntervalClusters? Interval, KeywordLink[]? Links);
