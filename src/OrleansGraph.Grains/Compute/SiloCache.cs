namespace OrleansGraph.Grains;

/// <summary>
/// What a silo has built from immutable data, shared by all its grains. Each entry is loaded once, however many ask for
/// it. It is dropped when it has lain unused for a while, or to make room, least recently used first.
/// </summary>
internal sealed class SiloCache : IDisposable
{
    private static readonly TimeSpan IdleTime = TimeSpan.FromMinutes(2);

    /// <summary>Dropping what a running job has just used would free nothing, and have it loaded again.</summary>
    private static readonly TimeSpan InUse = TimeSpan.FromSeconds(5);

    private readonly Dictionary<(Type, string), Entry> entries = [];
    private readonly long budget;
    private readonly Timer sweeper;
    private long held;

    public SiloCache(SiloSettings settings)
    {
        budget = settings.CacheBytes;
        sweeper = new Timer(_ => Sweep(), null, IdleTime / 8, IdleTime / 8);
    }

    /// <param name="key">Names the content, with its type.</param>
    /// <param name="bytes">About how much memory it takes.</param>
    /// <param name="load">Builds it.</param>
    /// <param name="version">Tells apart the contents of one key, of which only the last one asked for is kept.</param>
    public Task<T> GetOrLoad<T>(string key, long bytes, Func<Task<T>> load, long version = 0)
    {
        lock (entries)
        {
            var now = TimeProvider.System.GetTimestamp();
            if (entries.TryGetValue((typeof(T), key), out var entry)
                && entry.Version == version && entry.Value is { IsFaulted: false, IsCanceled: false })
            {
                entry.Used = now;
                return (Task<T>)entry.Value;
            }

            // The load leaves the caller's scheduler, since others wait for it after that grain has gone.
            var value = Task.Run(load);
            held += bytes - (entry?.Bytes ?? 0);
            entries[(typeof(T), key)] = new Entry(value, bytes, version) { Used = now };
            if (held > budget)
            {
                Sweep();
            }

            return value;
        }
    }

    /// <summary>What is there, without loading it.</summary>
    public Task<T>? Find<T>(string key)
    {
        lock (entries)
        {
            if (entries.GetValueOrDefault((typeof(T), key)) is not { Value.IsCompletedSuccessfully: true } entry)
            {
                return null;
            }

            entry.Used = TimeProvider.System.GetTimestamp();
            return (Task<T>)entry.Value;
        }
    }

    public void Dispose() => sweeper.Dispose();

    private void Sweep()
    {
        lock (entries)
        {
            foreach (var (key, entry) in entries.OrderBy(other => other.Value.Used).ToList())
            {
                var idle = TimeProvider.System.GetElapsedTime(entry.Used);
                if (entry.Value.IsCompleted && idle > (held > budget * 0.9 ? InUse : IdleTime))
                {
                    entries.Remove(key);
                    held -= entry.Bytes;
                }
            }
        }
    }

    private sealed record Entry(Task Value, long Bytes, long Version)
    {
        public long Used { get; set; }
    }
}
