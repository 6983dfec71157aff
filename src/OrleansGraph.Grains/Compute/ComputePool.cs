using System.Runtime.InteropServices;

namespace OrleansGraph.Grains;

/// <summary>
/// Threads that run analyses. On a grain's scheduler such work would never see its cancellation, and on the thread pool
/// it would starve the probes and get the silo voted dead.
/// </summary>
/// <remarks>
/// A free thread goes to the waiting tenant that has the fewest, and among equals to the one that waited longest. Work
/// cannot be pre-empted, so a few spare threads serve only tenants that have none: nobody waits for another's unit.
/// </remarks>
internal sealed class ComputePool : IDisposable
{
    private const int SpareThreads = 4;

    /// <summary>The tenants with work waiting or running, in the order of their turns.</summary>
    private readonly OrderedDictionary<string, Share> shares = [];
    private readonly CancellationTokenSource closing = new();
    private int running;
    private int load;

    /// <param name="threads">How many run at once when one tenant has all the work.</param>
    /// <param name="niceness">On Linux, how far they give way to the process's other threads.</param>
    public ComputePool(int threads, int niceness)
    {
        Threads = threads;
        for (var index = 0; index < threads + SpareThreads; index++)
        {
            new Thread(() => Work(niceness)) { IsBackground = true, Name = "compute" }.UnsafeStart();
        }
    }

    public int Threads { get; }

    /// <summary>How many pieces of work are running or waiting.</summary>
    public int Load => Volatile.Read(ref load);

    public Task<T> Run<T>(string tenant, Func<CancellationToken, T> work, CancellationToken cancellation)
    {
        var outcome = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        Enqueue(tenant, () =>
        {
            try
            {
                using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, closing.Token);
                stop.Token.ThrowIfCancellationRequested();
                outcome.SetResult(work(stop.Token));
            }
            catch (Exception failure)
            {
                outcome.SetException(failure);
            }
        });
        return outcome.Task.WaitAsync(cancellation);
    }

    public void Dispose()
    {
        closing.Cancel();
        lock (shares)
        {
            Monitor.PulseAll(shares);
        }
    }

    /// <summary>On Linux this holds for the calling thread alone. .NET ignores thread priorities there.</summary>
    [DllImport("libc", EntryPoint = "nice")]
    private static extern int Nice(int increment);

    private void Enqueue(string tenant, Action work)
    {
        lock (shares)
        {
            closing.Token.ThrowIfCancellationRequested();
            shares.TryAdd(tenant, new Share(tenant));
            shares[tenant].Waiting.Enqueue(work);
            load++;
            Telemetry.QueueDepth.Add(1);
            Monitor.Pulse(shares);
        }
    }

    private void Work(int niceness)
    {
        if (OperatingSystem.IsLinux() && niceness > 0)
        {
            _ = Nice(niceness);
        }

        for (Share? served = null; (served = RunNext(served)) is not null;)
        {
            // The work is a local of that method, so that a waiting thread holds on to none of its data.
        }
    }

    /// <summary>Runs one piece of work and says whose it was. Gives null once the pool is closed and empty.</summary>
    private Share? RunNext(Share? finished)
    {
        Share? next;
        Action work;
        lock (shares)
        {
            if (finished is not null)
            {
                Finish(finished);
            }

            while ((next = Choose()) is null)
            {
                if (closing.IsCancellationRequested)
                {
                    return null;
                }

                Monitor.Wait(shares);
            }

            work = next.Waiting.Dequeue();
            (next.Running, running) = (next.Running + 1, running + 1);
            shares.Remove(next.Tenant);
            shares.Add(next.Tenant, next);
            Telemetry.QueueDepth.Add(-1);
        }

        work();
        return next;
    }

    private void Finish(Share share)
    {
        (share.Running, running, load) = (share.Running - 1, running - 1, load - 1);
        if (share is { Running: 0, Waiting.Count: 0 })
        {
            shares.Remove(share.Tenant);
        }
        else
        {
            Monitor.Pulse(shares);
        }
    }

    private Share? Choose() =>
        shares.Values.Where(share => share.Waiting.Count > 0).MinBy(share => share.Running) is { } neediest
        && (running < Threads || neediest.Running == 0)
            ? neediest
            : null;

    private sealed record Share(string Tenant)
    {
        public Queue<Action> Waiting { get; } = new();

        public int Running { get; set; }
    }
}
