namespace OrleansGraph.Mining.Stories;

/// <summary>A path as a linked list, so that paths can share their tails.</summary>
internal sealed class Trail(int cluster, long weight = 0, int length = 0, Trail? rest = null) : IComparable<Trail>
{
    private readonly Trail? rest = rest;

    public int Cluster => cluster;

    public long Weight => weight;

    public int Length => length;

    /// <summary>This trail with one more cluster at its head.</summary>
    public Trail From(int head, ClusterLink link) => new(head, weight + link.Weight, length + link.Length, this);

    public IEnumerable<int> Clusters()
    {
        for (var trail = this; trail is not null; trail = trail.rest)
        {
            yield return trail.Cluster;
        }
    }

    /// <summary>The path of a trail whose head is its earliest cluster.</summary>
    public ClusterPath ToPath() => new([.. Clusters()], weight, length);

    /// <summary>The order of <see cref="ClusterPath"/>, for trails of one length.</summary>
    public int CompareTo(Trail? other) =>
        weight != other!.Weight ? other.Weight.CompareTo(weight) : ToPath().CompareTo(other.ToPath());
}
