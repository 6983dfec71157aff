namespace OrleansGraph.Mining.Tests.Monitors;

/// <summary>A live graph to replay. By default its snapshot n holds the times from n up to n + 1.</summary>
/// <param name="First">Its first snapshot.</param>
/// <param name="Last">Its last.</param>
/// <param name="RowsOf">The rows of a span, and perhaps others.</param>
internal sealed record Feed(int First, int Last, Func<int, int, Dataset> RowsOf)
{
    public LiveAxis Axis { get; init; } = new(Step.Parse("1"), null, TimeKind.Number, default, 0);

    public static Dataset Nothing => new(new(), new(0, 0));

    /// <summary>Events, with the edges of each snapshot given by a function of its number.</summary>
    public static Feed OfEdges(int first, int last, Func<int, IEnumerable<Edge>> edgesAt) =>
        new(first, last, (from, to) =>
        {
            var rows = new EdgeRows(EdgeForm.Events, TimeKind.Number, hasValues: false);
            for (var snapshot = from; snapshot <= to; snapshot++)
            {
                edgesAt(snapshot).ToList().ForEach(edge => rows.Add(edge.Source, edge.Target, snapshot));
            }

            return rows.Entries == 0 ? Nothing : Nothing.With(EdgeRows.Part, rows);
        });

    public static Feed Of(TemporalGraph graph, int first = 0) =>
        OfEdges(first, first + graph.Axis.Count - 1, snapshot => graph.EdgesAt(snapshot - first));

    /// <summary>One snapshot a span, or with a seed, spans of random lengths.</summary>
    public IEnumerable<ClosedSpan> Spans(int? seed = null)
    {
        var random = seed is null ? null : new SeededRandom(seed.Value);
        for (var first = First; first <= Last;)
        {
            var last = Math.Min(Last, first + (random?.Next(1 + random.Next(40)) ?? 0));
            yield return new(Axis, first, last, RowsOf(first, last));
            first = last + 1;
        }
    }

    /// <summary>With a seed, snapshots are grouped at random, and the monitor is resumed for each span.</summary>
    public Replay Play(string analysis, string json = "{}", int? seed = null)
    {
        var kind = MonitorCatalog.Find(analysis);
        var options = kind.ParseOptions(ModelJson.ToText(kind.ParseOptions(json)));
        var (monitor, replay) = (kind.Resume(options, []), new Replay(kind));
        foreach (var span in Spans(seed))
        {
            var updates = monitor.Advance(span, default);
            var checkpoint = monitor.Checkpoint();
            replay.Add(span, updates, checkpoint.Length);
            monitor = seed is null ? monitor : kind.Resume(options, checkpoint);
        }

        return replay;
    }

    /// <summary>Plays snapshot by snapshot, and checks that grouping and resuming change nothing.</summary>
    public Replay PlayBothWays(string analysis, string json = "{}", int seed = 1)
    {
        var replay = Play(analysis, json);
        Assert.Equal(replay.Log, Play(analysis, json, seed).Log);
        return replay;
    }

    public string Stream(string analysis, object options, ReadReport report, int seed)
    {
        var (resume, checkpoint) = (AnalysisCatalog.Find(analysis).Streamed, Array.Empty<byte>());
        foreach (var span in Spans(seed))
        {
            var streamed = resume(options, checkpoint);
            streamed.Add(span, default);
            checkpoint = streamed.Checkpoint();
        }

        return ModelJson.ToText(resume(options, checkpoint).Finish(report, default));
    }
}
