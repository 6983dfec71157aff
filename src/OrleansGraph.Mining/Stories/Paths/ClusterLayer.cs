using MemoryPack;

namespace OrleansGraph.Mining.Stories;

/// <summary>One interval of the cluster graph. Clusters are numbered from 0 through all intervals, in order.</summary>
/// <param name="Snapshot">The number of the interval.</param>
/// <param name="First">The number of its first cluster.</param>
/// <param name="Count">How many clusters it has.</param>
/// <param name="Links">The links from earlier clusters to its own, in the order of the later cluster.</param>
[MemoryPackable]
internal sealed partial record ClusterLayer(int Snapshot, int First, int Count, ClusterLink[] Links);

/// <summary>An edge of the cluster graph.</summary>
/// <param name="Parent">The earlier cluster.</param>
/// <param name="Child">The later one.</param>
/// <param name="Length">The intervals from one to the other.</param>
/// <param name="Weight">Their affinity in billionths, so that sums and ties are exact in any order.</param>
internal readonly record struct ClusterLink(int Parent, int Child, int Length, int Weight)
{
    public const double One = 1e9;

    public static int WeightOf(double affinity) => Math.Max(1, (int)Math.Round(affinity * One));
}
