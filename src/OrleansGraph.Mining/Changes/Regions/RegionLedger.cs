using MemoryPack;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// What <see cref="RegionSettlement"/> remembers of the recent past. Snapshots go by the numbers that findings use,
/// so with its edges renumbered it holds for any part of the graph that reaches back far enough.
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
    public List<(int Edge, Change Change)> Claims { get; init; } = [];

    /// <summary>The keys of the settled regions that began at the floor or later.</summary>
    public List<RegionKey> Keys { get; init; } = [];

    /// <summary>The edges that it refers to, with repeats.</summary>
    public IEnumerable<int> Edges() => Evolution.Open.Concat(Evolution.Closed)
        .SelectMany(chain => chain.Edges)
        .Concat(Claims.Select(claim => claim.Edge));

    /// <summary>A copy with other numbers for its edges, which must keep their order.</summary>
    public RegionLedger Renumber(Converter<int, int> numberOf) => this with
    {
        Evolution = Evolution.Renumber(numberOf),
        Claims = Claims.ConvertAll(claim => (numberOf(claim.Edge), claim.Change)),
        Keys = [.. Keys],
    };
}
