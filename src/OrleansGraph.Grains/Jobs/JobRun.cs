using System.Diagnostics;
using OrleansGraph.Contracts;
using OrleansGraph.Mining;

namespace OrleansGraph.Grains;

/// <summary>
/// One try at a job, from its checkpoint to its result. It keeps the cluster's threads busy with units, and folds their
/// outputs in the order planned. Units are numbered by their place in that order, which no restart changes.
/// </summary>
internal sealed class JobRun
{
    /// <summary>The folder of a job's work in progress.</summary>
    public const string Work = "work";

    /// <summary>
    /// A checkpoint waits until the work since the last has taken so many times as long as that one did.
    /// </summary>
    private const int WorkPerCheckpoint = 10;

    /// <summary>A job that takes its silo down each time is given up after so many starts without progress.</summary>
    private const int MostStalls = 10;

    /// <summary>
    /// Outputs that a checkpoint holds are deleted once there are so many, or else when the job has ended.
    /// </summary>
    private const int MostStoredWindows = 256;

    private readonly GraphGrains grains;
    private readonly string job;
    private readonly string stamp;
    private readonly JobDefinition definition;
    private readonly GraphLoader loader;
    private readonly ComputePool pool;
    private readonly UnitDispatcher dispatcher;
    private readonly Folder work;
    private readonly StoredRecord<Checkpoint> checkpoint;

    /// <summary>The window units that have been folded, and still store their outputs.</summary>
    private readonly List<long> storedWindows = [];

    /// <summary>The paths of the work that earlier tries have left.</summary>
    private HashSet<string> leftOver = [];
    private long folded;
    private long nextCheckpointTime;

    public JobRun(
        GraphGrains grains,
        string job,
        JobDefinition definition,
        GraphLoader loader,
        ComputePools pools,
        IRecordStore store,
        IClusterMembershipService cluster,
        ILocalSiloDetails silo)
    {
        (this.grains, this.job, this.definition, this.loader, pool) = (grains, job, definition, loader, pools.Jobs);
        stamp = definition.Stamp();
        dispatcher = new UnitDispatcher(cluster, silo.SiloAddress, pool.Threads);
        work = WorkOf(store, grains, job);
        checkpoint = new(work, "checkpoint");
    }

    /// <summary>A unit's name says how it is packed, since silos of two releases meet during an upgrade.</summary>
    public static string UnitPrefix => Words.Exact(Packing.Version) + "-";

    public WorkProgress? Progress { get; private set; }

    public static Folder WorkOf(IRecordStore store, GraphGrains grains, string job) =>
        Folder.Of(store, grains)[GraphGrains.Jobs][job][Work];

    /// <summary>Refuses a job whose graph neither fits a silo nor can be analysed span by span.</summary>
    public static JobDefinition Define(JobRequest request, GraphManifest graph, GraphLoader loader)
    {
        var canStream = AnalysisCatalog.Find(request.Analysis).Streamed is not null;
        return loader.Fits(graph) || (canStream && graph.Axis is not null)
            ? new JobDefinition(request, graph, IsStreamed: !loader.Fits(graph))
            : throw loader.TooLarge(graph, canStream
                ? "Ingest the rows into a graph with a step, which is analysed window by window at any size."
                : "Set a retention, or ask the operator for more memory.");
    }

    /// <summary>Does what is left of the job, and returns the result as JSON.</summary>
    public async Task<byte[]> Finish(bool countAsStart, CancellationToken cancellation)
    {
        var saved = await checkpoint.Read() is { Version: Packing.Version } usable ? usable : new Checkpoint(0, 0);
        folded = saved.Folded;
        if (countAsStart)
        {
            await CountStart();
        }

        if (definition.IsStreamed)
        {
            return await FinishBySpans(saved.Payload, cancellation);
        }

        leftOver = await work.Store.List(work.Prefix).ToHashSetAsync(cancellationToken: cancellation);
        var analysis = await loader.LoadAnalysis(grains, job, stamp).WaitAsync(cancellation);
        var state = await Compute(_ => analysis.Resume(saved.Payload), cancellation);
        Progress = state.Progress;
        while (await Compute(_ => state.Plan(), cancellation) is { Count: > 0 } units)
        {
            await RunAndFold(analysis, state, units, cancellation);
        }

        return await Compute(stop => ModelJson.ToBytes(state.Finish(stop)), cancellation);
    }

    private static string NameOf(long number) => UnitPrefix + Words.Exact(number);

    private Task<T> Compute<T>(Func<CancellationToken, T> step, CancellationToken cancellation) =>
        pool.Run(grains.Owner.Id, step, cancellation);

    /// <summary>Takes the graph through the analysis a few snapshots at a time. A fold is then one snapshot.</summary>
    private async Task<byte[]> FinishBySpans(byte[] saved, CancellationToken cancellation)
    {
        var (request, graph, _) = definition;
        var (kind, rows, (first, last)) = (AnalysisCatalog.Find(request.Analysis), loader.RowsOf(grains), graph.Span());
        var analysis = await Compute(_ => kind.Streamed!(kind.ParseOptions(request.Options), saved), cancellation);
        for (var next = first + (int)folded; next <= last; next = first + (int)folded)
        {
            var (end, part) = await rows.NextSpan(graph, next, last, loader.MostBytes / 4);
            var span = await loader.LoadSpan(grains, part, (next, end), lateAfter: long.MaxValue, cancellation);
            folded = await Compute(stop => Add(span, stop), cancellation);
            Progress = new WorkProgress("snapshots", folded, last - first + 1);
            await SaveIfDue(analysis.Checkpoint, force: false, cancellation);
        }

        var report = RowStore.ReportOf((await rows.Find(graph.Batches)).ConvertAll(node => node.Batch!));
        return await Compute(stop => ModelJson.ToBytes(analysis.Finish(report, stop)), cancellation);

        int Add(ClosedSpan span, CancellationToken stop)
        {
            analysis.Add(span, stop);
            return span.Last - first + 1;
        }
    }

    private async Task CountStart()
    {
        var stalls = await work.Read<Starts>("starts") is { } earlier && earlier.Folded == folded ? earlier.Count : 0;
        if (stalls >= MostStalls)
        {
            await work.Delete("starts");
            throw new InputException(
                $"The job was started {MostStalls} times without getting further. "
                + "It may need more memory than a silo has.");
        }

        await work.Put("starts", new Starts(folded, stalls + 1));
    }

    private async Task RunAndFold(
        PreparedAnalysis analysis, IFolding state, IReadOnlyList<PackedUnit> units, CancellationToken cancellation)
    {
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var inFlight = new Queue<Task<byte[]>>();
        var first = folded;
        try
        {
            var started = 0;
            foreach (var unit in units)
            {
                for (; started < units.Count && inFlight.Count < dispatcher.Capacity; started++)
                {
                    inFlight.Enqueue(RunUnit(analysis, units[started], first + started, abandon.Token));
                }

                var output = await inFlight.Peek();
                _ = inFlight.Dequeue();
                Progress = await Compute(stop => state.Fold(unit, output, stop), cancellation);
                if (unit.Host == UnitHost.Window)
                {
                    storedWindows.Add(folded);
                }

                folded++;
                await SaveIfDue(state.Checkpoint, force: unit.Host == UnitHost.Coordinator, cancellation);
            }
        }
        finally
        {
            await abandon.CancelAsync();
            await Task.WhenAny(Task.WhenAll(inFlight));
        }
    }

    private Task<byte[]> RunUnit(
        PreparedAnalysis analysis, PackedUnit unit, long number, CancellationToken cancellation) =>
        unit.Host switch
        {
            UnitHost.Coordinator => Compute(stop => analysis.RunUnit(unit.Bytes, stop), cancellation),
            UnitHost.Window when leftOver.Contains(work.PathOf(NameOf(number))) => ReadOutput(number),
            UnitHost.Window => dispatcher.Run(grains.Window(job, NameOf(number), stamp), unit.Bytes, cancellation),
            _ => dispatcher.Run(grains.Worker(job, NameOf(number), stamp), unit.Bytes, cancellation),
        };

    private async Task<byte[]> ReadOutput(long number) => (await work.Require<PayloadRecord>(NameOf(number))).Payload;

    private async Task SaveIfDue(Func<byte[]> pack, bool force, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        if (started >= nextCheckpointTime || force)
        {
            var bytes = await Compute(_ => pack(), cancellation);
            await checkpoint.Write(new Checkpoint(Packing.Version, folded) { Payload = bytes });
            if (storedWindows.Count >= MostStoredWindows)
            {
                await Task.WhenAll(storedWindows.Select(number => work.Delete(NameOf(number))));
                storedWindows.Clear();
            }

            var now = Stopwatch.GetTimestamp();
            nextCheckpointTime = now + (WorkPerCheckpoint * (now - started));
        }
    }

    /// <summary>The state after so many folds.</summary>
    private sealed record Checkpoint(int Version, long Folded) : PayloadRecord;

    /// <summary>How often the job has started from the checkpoint after so many folds.</summary>
    private sealed record Starts(long Folded, int Count);
}
