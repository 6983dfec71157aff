namespace OrleansGraph.Grains;

/// <summary>
/// What a silo has built from immutable data, shared by all its grains. Each entry is loaded once, however many ask for
/// it, and dropped when it has lain unused for a while or too many are held.
/// </summary>
internal sealed class SiloCache : IDisposable
{
    private const int MostEntries = 32;

    private static readonly TimeSpan IdleTime = TimeSpan.FromMinutes(2);

    private readonly Dictionary<(Type, string), (Task Value, long Used)> entries = [];
    private readonly Timer sweeper;

    public SiloCache() => sweeper = new Timer(_ => Sweep(), null, IdleTime, IdleTime / 4);

    public Task<T> GetOrLoad<T>(string key, Func<Task<T>> load)
    {
        lock (entries)
        {
            var usable = entries.TryGetValue((typeof(T), key), out var entry)
                && entry.Value is { IsFaulted: false, IsCanceled: false };

            // The load leaves the caller's scheduler, since others wait for it after that grain has gone.
            var value = usable ? (Task<T>)entry.Value : Task.Run(load);
            entries[(typeof(T), key)] = (value, TimeProvider.System.GetTimestamp());
            if (entries.Count > MostEntries)
            {
                entries.Remove(entries.MinBy(other => other.Value.Used).Key);
            }

            return value;
        }
    }

    public void Dispose() => sweeper.Dispose();

    private void Sweep()
    {
        lock (entries)
        {
            foreach (var (key, (value, used)) in entries)
            {
                if (value.IsCompleted && TimeProvider.System.GetElapsedTime(used) > IdleTime)
                {
                    entries.Remove(key);
                }
            }
        }
    }
}
