using System.Diagnostics;
using OrleansGraph.Contracts;
using OrleansGraph.Mining;

namespace OrleansGraph.Grains;

/// <summary>
/// One try at a job, from its checkpoint to its result. It keeps the cluster's threads busy with units, and folds their
/// outputs in the order planned. Units are numbered by their place in that order, which no restart changes.
/// </summary>
internal sealed class JobRun(
    IGrainContext coordinator,
    TenantGrains grains,
    string job,
    GraphLoader loader,
    ComputePool pool,
    IClusterMembershipService cluster)
{
    /// <summary>Units in flight for each thread of the cluster, so that none idles during a round trip.</summary>
    private const int Lookahead = 3;

    /// <summary>
    /// A checkpoint waits until the work since the last has taken so many times as long as that one did.
    /// </summary>
    private const int WorkPerCheckpoint = 10;

    private readonly StoredRecord<Checkpoint> checkpoint = new(coordinator, "checkpoint");

    /// <summary>The window units that have been folded, and still store their outputs.</summary>
    private readonly List<long> storedWindows = [];
    private long folded;
    private long nextCheckpointTime;

    public WorkProgress? Progress { get; private set; }

    private int Capacity => Lookahead * pool.Threads
        * Math.Max(1, cluster.CurrentSnapshot.Members.Values.Count(member => member.Status == SiloStatus.Active));

    /// <summary>Does what is left of the job, and returns the result as JSON.</summary>
    public async Task<byte[]> Finish(CancellationToken cancellation)
    {
        var analysis = await loader.LoadAnalysis(grains, job).WaitAsync(cancellation);
        var saved = await checkpoint.Read() is { Version: Packing.Version } usable ? usable : new Checkpoint(0, 0, []);
        var state = await pool.Run(grains.Tenant, _ => analysis.Resume(saved.Payload), cancellation);
        folded = saved.Folded;
        storedWindows.AddRange(saved.Windows);
        Progress = state.Progress;
        while (await pool.Run(grains.Tenant, _ => state.Plan(), cancellation) is { Count: > 0 } units)
        {
            await RunAndFold(analysis, state, units, cancellation);
        }

        return await pool.Run(grains.Tenant, stop => ModelJson.ToBytes(state.Finish(stop)), cancellation);
    }

    /// <summary>Drops the work in progress, once the result is stored.</summary>
    public async Task CleanUp()
    {
        await ForgetWindows(CancellationToken.None);
        await checkpoint.Delete();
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
                for (; started < units.Count && inFlight.Count < Capacity; started++)
                {
                    inFlight.Enqueue(RunUnit(analysis, units[started], first + started, abandon.Token));
                }

                await Fold(state, unit, await inFlight.Dequeue(), cancellation);
            }
        }
        finally
        {
            await abandon.CancelAsync();
        }
    }

    private async Task<byte[]> RunUnit(
        PreparedAnalysis analysis, PackedUnit unit, long number, CancellationToken cancellation)
    {
        if (unit.Host == UnitHost.Coordinator)
        {
            return await pool.Run(grains.Tenant, stop => analysis.RunUnit(unit.Bytes, stop), cancellation);
        }

        IUnitGrain grain = unit.Host == UnitHost.Window
            ? grains.Window(job, NameOf(number))
            : grains.Worker(job, NameOf(number));
        while (true)
        {
            var (output, failure) = await Retry.Call(() => grain.Run(unit.Bytes), cancellation);
            if (output is not null || failure is not null)
            {
                return output ?? throw failure!.ToException();
            }
        }
    }

    private async Task Fold(IFolding state, PackedUnit unit, byte[] output, CancellationToken cancellation)
    {
        Progress = await pool.Run(grains.Tenant, stop => state.Fold(unit, output, stop), cancellation);
        if (unit.Host == UnitHost.Window)
        {
            storedWindows.Add(folded);
        }

        folded++;
        var started = Stopwatch.GetTimestamp();
        if (started >= nextCheckpointTime || unit.Host == UnitHost.Coordinator)
        {
            var bytes = await pool.Run(grains.Tenant, _ => state.Checkpoint(), cancellation);
            await checkpoint.Write(new Checkpoint(Packing.Version, folded, [.. storedWindows]) { Payload = bytes });
            await ForgetWindows(cancellation);
            var now = Stopwatch.GetTimestamp();
            nextCheckpointTime = now + (WorkPerCheckpoint * (now - started));
        }
    }

    private async Task ForgetWindows(CancellationToken cancellation)
    {
        await Task.WhenAll(
            storedWindows.Select(number => Retry.Call(grains.Window(job, NameOf(number)).Forget, cancellation)));
        storedWindows.Clear();
    }

    private static string NameOf(long number) => $"{Words.Exact(Packing.Version)}.{Words.Exact(number)}";

    /// <summary>The state after so many folds, and the windows whose stored outputs it has made needless.</summary>
    private sealed record Checkpoint(int Version, long Folded, long[] Windows) : PayloadRecord;
}
