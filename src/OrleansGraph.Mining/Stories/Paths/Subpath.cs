using MemoryPack;

namespace OrleansGraph.Mining.Stories;

/// <summary>
/// A path that ends in a cluster, with the place of the path that it extends. A page lists subpaths by cluster, and
/// those of one cluster and length best first. So comparing places breaks ties as <see cref="ClusterPath"/> does.
/// </summary>
internal readonly record struct Subpath(long Weight, int Length, int Cluster, int FromPage, int FromIndex)
    : IComparable<Subpath>
{
    public int CompareTo(Subpath other) =>
        Weight != other.Weight ? other.Weight.CompareTo(Weight)
        : FromPage != other.FromPage ? FromPage - other.FromPage
        : FromIndex - other.FromIndex;
}

/// <summary>One of the best paths so far, with the place of its subpath.</summary>
internal readonly record struct Leader(long Weight, int Length, int Page, int Index) : IComparable<Leader>
{
    public int CompareTo(Leader other) =>
        ClusterPath.CompareStability(Weight, Length, other.Weight, other.Length) is var order and not 0
            ? order
            : (Page, Index).CompareTo((other.Page, other.Index));
}

/// <summary>An interval's subpaths. Those of its i-th cluster lie from <c>Starts[i]</c> to the next start.</summary>
[MemoryPackable]
internal sealed partial record Heaps(int Snapshot, int Page, int First, int[] Starts, Subpath[] Subpaths);
