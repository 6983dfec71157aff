using MemoryPack;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// What <see cref="RegionSettlement"/> remembers of the recent past. Edges go by name, and snapshots by the numbers
/// that findings use, so it holds for any part of the graph that reaches back far enough.
/// </summary>
[MemoryPackable]
internal sealed partial record RegionLedger
{
    public EvolutionGraph Evolution { get; init; } = new();

    /// <summary>The first snapshot of the first window.</summary>
    public int Start { get; init; }

    /// <summary>Every change up to this snapshot is settled.</summary>
    public int Floor { get; set; }

    /// <summary>The changes from the floor on that settled regions explain.</summary>
    public List<SettledChanges> Claims { get; init; } = [];

    /// <summary>The keys of the settled regions that began at the floor or later.</summary>
    public List<RegionKey> Keys { get; init; } = [];
}

/// <summary>Changes of one edge, in order.</summary>
[MemoryPackable]
internal sealed partial record SettledChanges([property: MemoryPackAllowSerialize] Edge Edge, Change[] Changes);
