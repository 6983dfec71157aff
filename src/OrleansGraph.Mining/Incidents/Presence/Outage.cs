using MemoryPack;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>Links or a vertex's rows that went together, followed until most are back.</summary>
[MemoryPackable]
internal sealed partial class Outage
{
    /// <summary>
    /// Staying away adds a nat for each snapshot, up to so many. One steady link can thus become news.
    /// </summary>
    private const int LongestProof = 3;

    /// <summary>A vertex must be silent for so many snapshots, since one missing row is common.</summary>
    private const int ShortestSilence = 3;

    /// <summary>Whether it is a vertex's rows, and not links.</summary>
    public required bool IsSilence { get; init; }

    [MemoryPackAllowSerialize]
    public required SeriesName[] Items { get; set; }

    public required LinkExtent Extent { get; set; }

    public required int First { get; init; }

    /// <summary>The snapshot from which its absence counts as usual.</summary>
    public required int Deadline { get; init; }

    public required double Weight { get; set; }

    /// <summary>The weight that makes an incident, given the graph's usual largest loss.</summary>
    public required double Bar { get; init; }

    /// <summary>The least weight that makes one in a graph without churn.</summary>
    public required double Least { get; init; }

    /// <summary>The last snapshot that brought new evidence.</summary>
    public required int Grown { get; set; }

    /// <summary>How many times over it makes an incident.</summary>
    public double Ratio(int snapshot) => IsSilence && snapshot - First + 1 < ShortestSilence
        ? 0
        : Math.Min(Weight / Bar, (Weight + Math.Min(snapshot - First, LongestProof)) / Least);

    /// <summary>Whether it can no longer become an incident.</summary>
    public bool IsTrivial(int snapshot) => snapshot - First >= LongestProof && Ratio(snapshot) < 1;

    /// <summary>Adds further losses, before the roster has them.</summary>
    public void Grow(SeriesName[] items, double weight, int snapshot, Roster roster)
    {
        var before = Extent.Core.ToDictionary(vertex => vertex.Name, vertex => vertex.Before);
        var centre = Extent.Centre.Name;
        Items = [.. Items.Union(items).Order(SeriesName.Order)];
        var grown = LinkExtent.Of(
            Items, (vertex, lost) => Math.Max(lost, before.GetValueOrDefault(vertex, roster.DegreeOf(vertex))));

        // Its signal is named after the centre.
        Extent = grown.Centre.Name == centre ? grown : Extent with { Edges = grown.Edges };
        Weight += weight;
        Grown = snapshot;
    }

    public MarkKind KindAt(int snapshot, int absent) =>
        absent <= Items.Length / 3 ? MarkKind.Calm
        : snapshot >= Deadline ? MarkKind.Accepted
        : snapshot - Grown > LongestProof ? MarkKind.Lingering
        : MarkKind.Unusual;
}
