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

    /// <summary>The regions of the latest window.</summary>
    public WindowRegions Tips { get; set; } = WindowRegions.None;

    /// <summary>For each tip, the place of its component in <see cref="Open"/>.</summary>
    public int[] ChainOfTip { get; set; } = [];

    /// <summary>The components that reach the latest window.</summary>
    public List<RegionChain> Open { get; set; } = [];

    /// <summary>The components that have ended and are not yet settled.</summary>
    public List<RegionChain> Closed { get; set; } = [];

    /// <summary>A copy that can be extended without changing this.</summary>
    public EvolutionGraph Copy() =>
        new() { Windows = Windows, Tips = Tips, ChainOfTip = ChainOfTip, Open = [.. Open], Closed = [.. Closed] };

    /// <summary>A copy with other numbers for its edges, which must keep their order.</summary>
    public EvolutionGraph Renumber(Converter<int, int> numberOf)
    {
        return new()
        {
            Windows = Windows,
            Tips = Tips with { Edges = Array.ConvertAll(Tips.Edges, numberOf) },
            ChainOfTip = ChainOfTip,
            Open = Open.ConvertAll(Renumbered),
            Closed = Closed.ConvertAll(Renumbered),
        };

        RegionChain Renumbered(RegionChain chain) =>
            new(chain.Lifetime, numberOf(chain.Origin), Array.ConvertAll(chain.Edges, numberOf));
    }
}

/// <summary>A connected component of the evolution graph.</summary>
/// <param name="Lifetime">The span of its windows.</param>
/// <param name="Origin">
/// The first edge of its earliest region. With the lifetime's start, it names the component.
/// </param>
/// <param name="Edges">The union of its regions' edges, ascending. The array is shared, and never changed.</param>
[MemoryPackable]
internal readonly partial record struct RegionChain(Window Lifetime, int Origin, int[] Edges);
