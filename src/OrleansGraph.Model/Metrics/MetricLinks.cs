using System.Runtime.InteropServices;

namespace OrleansGraph.Metrics;

/// <summary>
/// The snapshots in which each edge has rows of metrics. It goes edge by edge and keeps no values, so an edge that is
/// always there costs one spell.
/// </summary>
internal static class MetricLinks
{
    public static TemporalGraph Cut(
        IEnumerable<MetricRows> parts, Timeline timeline, bool directed, CancellationToken cancellation)
    {
        var edges = (
            from rows in parts
            from table in rows.Tables
            from member in table.Members
            where member.IsEdge && member.Source != member.Target
            group member by Edge.Of(rows.Names[member.Source], rows.Names[member.Target], directed))
            .OrderBy(edge => edge.Key, Edge.Order)
            .ToList();
        var ends = edges.SelectMany(edge => new[] { edge.Key.Source, edge.Key.Target });
        string[] names = [.. ends.Distinct().Order(StringComparer.Ordinal)];
        var spells = new EdgeTable();
        var snapshots = new List<int>();
        foreach (var edge in edges)
        {
            cancellation.ThrowIfCancellationRequested();
            FindSnapshots(edge, timeline, snapshots);
            AddSpells(spells, CollectionsMarshal.AsSpan(snapshots));
            spells.EndEdge(IndexOf(edge.Key.Source), IndexOf(edge.Key.Target));
        }

        var used = spells.DropUnusedVertices(names, []);
        var summary = InputSummary.Of(timeline.Axis, 0, 0, used.Length, spells.Count);
        return new TemporalGraph(used, spells, timeline.Axis, summary)
        {
            Directed = directed,
            HasTimes = parts.All(rows => rows.TimeKind != TimeKind.Position),
        };

        int IndexOf(string name) => Array.BinarySearch(names, name, StringComparer.Ordinal);
    }

    /// <summary>Replaces a list's content with the snapshots of some rows, ascending.</summary>
    private static void FindSnapshots(IEnumerable<MemberRows> members, Timeline timeline, List<int> snapshots)
    {
        snapshots.Clear();
        var isAscending = true;
        Span<double> buffer = stackalloc double[MemberRows.ChunkRows];
        foreach (var member in members)
        {
            for (var chunk = 0; chunk < member.Chunks; chunk++)
            {
                foreach (var time in member.Read(chunk, 0, buffer))
                {
                    if (timeline.SnapshotOf(time) is >= 0 and var snapshot)
                    {
                        isAscending &= snapshots.Count == 0 || snapshots[^1] <= snapshot;
                        snapshots.Add(snapshot);
                    }
                }
            }
        }

        if (!isAscending)
        {
            snapshots.Sort();
        }
    }

    private static void AddSpells(EdgeTable spells, ReadOnlySpan<int> snapshots)
    {
        for (var index = 0; index < snapshots.Length; index++)
        {
            if (index == 0 || snapshots[index] > snapshots[index - 1] + 1)
            {
                spells.AddSpell(new Spell(snapshots[index], snapshots[index], 1));
            }
            else if (snapshots[index] > snapshots[index - 1])
            {
                spells.ProlongSpell();
            }
        }
    }
}
