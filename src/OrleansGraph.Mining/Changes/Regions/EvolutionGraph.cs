using MemoryPack;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// The evolution graph of Algorithm 6, as far as it has been built. Only the latest window's regions can still gain
/// links, so each connected component is kept merged, with those regions as its tips.
/// </summary>
[MemoryPackable]
internal sealed partial class EvolutionGraph
{
    /// <summary>How many windows have been added.</summary>
    public int Windows { get; set; }

    /// <summary>The components that reach the latest window.</summary>
    public List<RegionChain> Open { get; set; } = [];

    /// <summary>The components that have ended and are not yet settled.</summary>
    public List<RegionChain> Closed { get; set; } = [];

    /// <summary>A copy that can be extended without changing this.</summary>
    public EvolutionGraph Copy() => new() { Windows = Windows, Open = [.. Open], Closed = [.. Closed] };
}

/// <summary>A connected component of the evolution graph.</summary>
/// <param name="Lifetime">The span of its windows.</param>
/// <param name="Origin">
/// The first edge of its earliest region. With the lifetime's start, it names the component.
/// </param>
/// <param name="Edges">The union of its regions' edges, in order.</param>
/// <param name="Tips">Its regions in the latest window.</param>
[MemoryPackable]
internal sealed partial record RegionChain(
    Window Lifetime,
    [property: MemoryPackAllowSerialize] Edge Origin,
    [property: MemoryPackAllowSerialize] Edge[] Edges,
    WindowRegion[] Tips);
