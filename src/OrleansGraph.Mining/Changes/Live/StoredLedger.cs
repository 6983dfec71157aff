using MemoryPack;

namespace OrleansGraph.Mining.Changes;

/// <summary>A ledger between two spans of a live graph, which number their edges differently.</summary>
/// <param name="Ledger">The ledger, by the numbers of the span that it last served.</param>
/// <param name="Numbers">The numbers that it uses.</param>
/// <param name="Names">The edges that they stand for.</param>
[MemoryPackable]
internal sealed partial record StoredLedger(
    RegionLedger Ledger, int[] Numbers, [property: MemoryPackAllowSerialize] Edge[] Names)
{
    /// <summary>The ledger of a graph whose first window starts at a snapshot.</summary>
    public static StoredLedger StartingAt(int snapshot) => new(new() { Start = snapshot, Floor = snapshot }, [], []);

    public static StoredLedger Of(RegionLedger ledger, TemporalGraph graph)
    {
        int[] numbers = [.. ledger.Edges().Distinct().Order()];
        return new(ledger, numbers, Array.ConvertAll(numbers, graph.NameOf));
    }

    /// <summary>The ledger for a graph that reaches back to <see cref="RegionSettlement.FirstNeeded"/>.</summary>
    public RegionLedger For(TemporalGraph graph)
    {
        var numbers = Numbers.Zip(Names.Select(graph.FindEdge)).ToDictionary();
        return Ledger.Renumber(edge => numbers[edge]);
    }
}
