using System.Runtime.InteropServices;
using MemoryPack;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>The items that are present and since when, and those that went lately.</summary>
[MemoryPackable]
internal sealed partial class Roster
{
    /// <summary>An item that has been absent for so many snapshots is forgotten.</summary>
    private const int Memory = 128;

    [MemoryPackInclude]
    [MemoryPackAllowSerialize]
    private Dictionary<SeriesName, Entry> Items { get; init; } = [];

    /// <summary>The present items at each vertex.</summary>
    [MemoryPackInclude]
    private Dictionary<string, int> Degrees { get; init; } = [];

    /// <summary>The present items that came in each recent snapshot.</summary>
    [MemoryPackInclude]
    private Dictionary<int, int> Cohorts { get; init; } = [];

    [MemoryPackInclude]
    [MemoryPackAllowSerialize]
    private Queue<(SeriesName Item, int Snapshot)> Departures { get; init; } = new();

    /// <summary>How many items are present.</summary>
    public int Count { get; private set; }

    /// <summary>Told of each item that it comes to know, or forgets.</summary>
    [MemoryPackIgnore]
    public Action<SeriesName, bool>? Watcher { get; set; }

    [MemoryPackIgnore]
    public IEnumerable<SeriesName> Known => Items.Keys;

    [MemoryPackIgnore]
    public IEnumerable<SeriesName> Present => Items.Where(item => item.Value.IsPresent).Select(item => item.Key);

    public bool IsPresent(SeriesName item) => Items.GetValueOrDefault(item).IsPresent;

    /// <summary>For a present item, the snapshots in a row before this one in which it was present.</summary>
    public int AgeOf(SeriesName item, int snapshot) => snapshot - Items[item].Since;

    public int DegreeOf(string vertex) => Degrees.GetValueOrDefault(vertex);

    /// <summary>Whether its next change only undoes an incident, and so is none itself.</summary>
    public bool IsExcused(SeriesName item, int snapshot) =>
        Items.TryGetValue(item, out var entry) && entry.IsExcused
        && (!entry.IsPresent || snapshot - entry.Since < Churn.OldAge);

    public void Excuse(SeriesName item) => Items[item] = Items[item] with { IsExcused = true };

    /// <summary>How many present items have each age, youngest first.</summary>
    public IEnumerable<(int Age, int Count)> CountByAge(int snapshot)
    {
        var young = 0;
        for (var age = 1; age < Churn.OldAge && Cohorts.Count > 0; age++)
        {
            if (Cohorts.TryGetValue(snapshot - age, out var count))
            {
                young += count;
                yield return (age, count);
            }
        }

        yield return (Churn.OldAge, Count - young);
    }

    /// <summary>Those that are present in a graph's first snapshot may have been there for ever.</summary>
    public void Apply(IReadOnlyList<PresenceChange> changes, int snapshot, bool isFirst)
    {
        foreach (var (item, isUp) in changes)
        {
            ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(Items, item, out var isKnown);
            var step = isUp ? 1 : -1;
            var since = isFirst ? snapshot - Churn.OldAge : snapshot;
            var cohort = isUp ? since : entry.Since;
            entry = new Entry(since, isUp, IsExcused: false);
            Count += step;
            Adjust(Degrees, item.Source, step);
            if (item.Target is not null)
            {
                Adjust(Degrees, item.Target, step);
            }

            if (snapshot - cohort < Churn.OldAge)
            {
                Adjust(Cohorts, cohort, step);
            }

            if (!isUp)
            {
                Departures.Enqueue((item, snapshot));
            }
            else if (!isKnown)
            {
                Watcher?.Invoke(item, true);
            }
        }

        Forget(snapshot);
    }

    private static void Adjust<TKey>(Dictionary<TKey, int> counts, TKey key, int step)
        where TKey : notnull
    {
        if ((CollectionsMarshal.GetValueRefOrAddDefault(counts, key, out _) += step) == 0)
        {
            counts.Remove(key);
        }
    }

    private void Forget(int snapshot)
    {
        foreach (var since in Cohorts.Keys)
        {
            if (snapshot - since >= Churn.OldAge)
            {
                Cohorts.Remove(since);
            }
        }

        while (Departures.TryPeek(out var oldest) && snapshot - oldest.Snapshot >= Memory)
        {
            Departures.Dequeue();
            if (Items.TryGetValue(oldest.Item, out var entry) && !entry.IsPresent && entry.Since == oldest.Snapshot)
            {
                Items.Remove(oldest.Item);
                Watcher?.Invoke(oldest.Item, false);
            }
        }
    }

    /// <summary>The snapshot of an item's last change, and what that was.</summary>
    internal readonly record struct Entry(int Since, bool IsPresent, bool IsExcused);
}
