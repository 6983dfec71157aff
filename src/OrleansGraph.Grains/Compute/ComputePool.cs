namespace OrleansGraph.Grains;

/// <summary>
/// The threads of a silo that run analyses. On a grain's scheduler such work would never see its cancellation, and on
/// the thread pool it would starve the probes and get the silo voted dead. Tenants with work waiting take turns.
/// </summary>
internal sealed class ComputePool : IDisposable
{
    private readonly Dictionary<string, Queue<Action>> waiting = [];
    private readonly Queue<string> turns = new();
    private readonly CancellationTokenSource closing = new();

    public ComputePool(int threads)
    {
        Threads = threads;
        for (var index = 0; index < threads; index++)
        {
            new Thread(Work) { IsBackground = true, Name = "compute" }.Start();
        }
    }

    public int Threads { get; }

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
        lock (waiting)
        {
            Monitor.PulseAll(waiting);
        }
    }

    private void Enqueue(string tenant, Action work)
    {
        lock (waiting)
        {
            closing.Token.ThrowIfCancellationRequested();
            if (waiting.TryAdd(tenant, new Queue<Action>()))
            {
                turns.Enqueue(tenant);
            }

            waiting[tenant].Enqueue(work);
            Monitor.Pulse(waiting);
        }
    }

    private void Work()
    {
        while (Take() is { } work)
        {
            work();
        }
    }

    /// <summary>The next work, or null once the pool is closed and empty.</summary>
    private Action? Take()
    {
        lock (waiting)
        {
            while (turns.Count == 0 && !closing.IsCancellationRequested)
            {
                Monitor.Wait(waiting);
            }

            if (!turns.TryDequeue(out var tenant))
            {
                return null;
            }

            var queue = waiting[tenant];
            if (queue.Count > 1)
            {
                turns.Enqueue(tenant);
            }
            else
            {
                waiting.Remove(tenant);
            }

            return queue.Dequeue();
        }
    }
}
