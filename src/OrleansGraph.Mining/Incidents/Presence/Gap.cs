using MemoryPack;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// Snapshots that lack many of their usual rows. The changes in them are held back, so that what is there afterwards is
/// compared with what was there before.
/// </summary>
[MemoryPackable]
internal sealed partial class Gap
{
    /// <summary>A snapshot with at most this share of its usual rows may be a gap.</summary>
    public const double Remaining = 0.8;

    public required int First { get; init; }

    /// <summary>The rows before it.</summary>
    public required int Usual { get; init; }

    /// <summary>The snapshot from which fewer rows count as usual. No rows at all never do.</summary>
    public required int Deadline { get; init; }

    /// <summary>How many times over it makes an incident.</summary>
    public required double Ratio { get; init; }

    [MemoryPackInclude]
    [MemoryPackAllowSerialize]
    private Dictionary<SeriesName, bool> Held { get; init; } = [];

    /// <summary>The net changes since it began, in order of their names.</summary>
    public List<PresenceChange> Changes() =>
        [.. Held.OrderBy(held => held.Key, SeriesName.Order).Select(held => new PresenceChange(held.Key, held.Value))];

    /// <summary>The items that are present now, given those that were before it.</summary>
    public IEnumerable<SeriesName> Present(IEnumerable<SeriesName> before) =>
        before.Where(item => !Held.ContainsKey(item)).Concat(Held.Where(held => held.Value).Select(held => held.Key));

    public void Hold(IReadOnlyList<PresenceChange> changes)
    {
        foreach (var (item, isUp) in changes)
        {
            if (!Held.Remove(item))
            {
                Held.Add(item, isUp);
            }
        }
    }
}
