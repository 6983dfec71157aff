namespace OrleansGraph.Mining.Stories;

/// <summary>
/// A path in the cluster graph. Paths are ordered by stability, which at one length is by weight; then the longer
/// first; then by their clusters from the last one back. Adding the same link to two paths of one length keeps their
/// order, which is why every search can discard all but the best k at a cluster and still agree on ties.
/// </summary>
internal sealed record ClusterPath(int[] Clusters, long Weight, int Length) : IComparable<ClusterPath>
{
    public static int CompareStability(long weight, int length, long otherWeight, int otherLength) =>
        length == otherLength ? otherWeight.CompareTo(weight)
        : ((Int128)otherWeight * length).CompareTo((Int128)weight * otherLength) is var order and not 0 ? order
        : otherLength - length;

    public int CompareTo(ClusterPath? other)
    {
        var order = CompareStability(Weight, Length, other!.Weight, other.Length);
        for (var back = 1; order == 0 && back <= Math.Min(Clusters.Length, other.Clusters.Length); back++)
        {
            order = Clusters[^back] - other.Clusters[^back];
        }

        return order;
    }
}

/// <summary>
/// The paper's two problems in one: the k most stable paths with a length in a range. For kl-stable clusters the range
/// is one length, and for normalised stable clusters it has no end.
/// </summary>
internal readonly record struct PathQuery(int Count, int Shortest, int Longest)
{
    /// <summary>A weight below which no path of the given length can join the best.</summary>
    public static long WeightToEnter(Best<ClusterPath> best, int length) =>
        best.IsFull ? (long)((Int128)best.Items[^1].Weight * length / best.Items[^1].Length) : 0;
}
