using MemoryPack;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>Where some links changed.</summary>
/// <param name="Edges">The links, in order of their names.</param>
/// <param name="Core">The vertices that have most of them, the centre first.</param>
[MemoryPackable]
internal sealed partial record LinkExtent([property: MemoryPackAllowSerialize] Edge[] Edges, CoreVertex[] Core)
{
    /// <summary>A vertex of the core has at least this share of the centre's changes.</summary>
    private const double CoreShare = 0.25;

    [MemoryPackIgnore]
    public CoreVertex Centre => Core[0];

    /// <summary>Whether nearly all the links are the centre's.</summary>
    [MemoryPackIgnore]
    public bool IsAtCentre => Centre.Changed >= 0.7 * Edges.Length;

    /// <param name="items">The links, or one vertex.</param>
    /// <param name="before">The links that a vertex had before, given how many of its links changed.</param>
    public static LinkExtent Of(SeriesName[] items, Func<string, int, int> before)
    {
        var targets = items.Select(item => item.Target).OfType<string>().ToList();

        // A call points at its target, so among equals a target comes first.
        var vertices = targets.Concat(items.Select(item => item.Source))
            .CountBy(vertex => vertex)
            .Select(tally => new CoreVertex(tally.Key, tally.Value, before(tally.Key, tally.Value)))
            .OrderByDescending(vertex => vertex.Changed)
            .ThenBy(vertex => vertex.Before)
            .ToList();
        return new LinkExtent(
            [.. items.Where(item => item.Target is not null).Select(item => new Edge(item.Source, item.Target!))],
            [.. vertices.TakeWhile(vertex => vertex.Changed >= CoreShare * vertices[0].Changed)]);
    }
}

/// <summary>A vertex, how many of its links changed, and how many it had before.</summary>
[MemoryPackable]
internal sealed partial record CoreVertex(string Name, int Changed, int Before);
