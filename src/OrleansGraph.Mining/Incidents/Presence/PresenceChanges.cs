using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>Something that has rows began or ceased to have them. A link is a series' name without a metric.</summary>
internal readonly record struct PresenceChange(SeriesName Item, bool IsUp);

/// <summary>The changes of presence in each snapshot of a span, in order of their items' names.</summary>
internal sealed class PresenceChanges
{
    private readonly List<PresenceChange>?[] bySnapshot;
    private readonly int first;
    private readonly HashSet<SeriesName> unconfirmed;

    /// <param name="calendar">The span.</param>
    /// <param name="present">The items that were present just before it.</param>
    private PresenceChanges(Calendar calendar, IEnumerable<SeriesName> present)
    {
        bySnapshot = new List<PresenceChange>?[calendar.Count];
        first = calendar.First;
        unconfirmed = [.. present];
    }

    public IReadOnlyList<PresenceChange> this[int snapshot] => bySnapshot[snapshot - first] ?? [];

    public static PresenceChanges OfLinks(TemporalGraph? links, Calendar calendar, IEnumerable<SeriesName> present)
    {
        var changes = new PresenceChanges(calendar, present);
        for (var edge = 0; edge < links?.EdgeCount; edge++)
        {
            var (source, target) = links.NameOf(edge);
            var spells = links.SpellsOf(edge);
            for (var (start, next) = (0, 1); next <= spells.Count; next++)
            {
                if (next == spells.Count || spells[next].First != spells[next - 1].Last + 1)
                {
                    changes.Add(new SeriesName("", source, target), spells[start].First, spells[next - 1].Last);
                    start = next;
                }
            }
        }

        return changes.Finish();
    }

    public static PresenceChanges OfSeries(
        IEnumerable<Stretch> stretches, SeriesName[] names, Calendar calendar, IEnumerable<SeriesName> present)
    {
        var changes = new PresenceChanges(calendar, present);
        foreach (var (series, from, to) in stretches)
        {
            changes.Add(names[series], from - calendar.First, to - calendar.First);
        }

        return changes.Finish();
    }

    private void Add(SeriesName item, int from, int to)
    {
        if (from > 0 || !unconfirmed.Remove(item))
        {
            (bySnapshot[from] ??= []).Add(new PresenceChange(item, IsUp: true));
        }

        if (to + 1 < bySnapshot.Length)
        {
            (bySnapshot[to + 1] ??= []).Add(new PresenceChange(item, IsUp: false));
        }
    }

    private PresenceChanges Finish()
    {
        if (unconfirmed.Count > 0)
        {
            var opening = bySnapshot[0] ??= [];
            opening.AddRange(unconfirmed.Select(item => new PresenceChange(item, IsUp: false)));
            opening.Sort((a, b) => SeriesName.Order.Compare(a.Item, b.Item));
        }

        return this;
    }
}
