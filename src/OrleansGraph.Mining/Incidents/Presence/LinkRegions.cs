using System.Runtime.InteropServices;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>An item that came or went, and its weight as evidence.</summary>
internal readonly record struct WeightedChange(SeriesName Item, double Weight);

/// <summary>Items that came or went together, and the sum of their weights.</summary>
internal sealed record ChangeCluster(SeriesName[] Items, double Weight);

/// <summary>
/// cSTAG's regions for a window of two snapshots: links with the same change that touch. A vertex joins its changed
/// links only if they are more than its share of the usual churn, or else every hub would tie unrelated ones together.
/// </summary>
internal sealed class LinkRegions
{
    private readonly IReadOnlyList<WeightedChange> changes;
    private readonly Dictionary<string, (int Count, double Weight, int FirstChange)> atVertex = [];

    /// <param name="changes">The links that all came, or all went, in order of their names.</param>
    public LinkRegions(IReadOnlyList<WeightedChange> changes)
    {
        this.changes = changes;
        for (var index = 0; index < changes.Count; index++)
        {
            Count(changes[index].Item.Source, index);
            if (changes[index].Item.Target is { } target)
            {
                Count(target, index);
            }
        }

        void Count(string vertex, int index)
        {
            ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(atVertex, vertex, out var isKnown);
            tally = (tally.Count + 1, tally.Weight + changes[index].Weight, isKnown ? tally.FirstChange : index);
        }
    }

    /// <summary>The greatest weight of the changes at one vertex.</summary>
    public double HeaviestVertex => atVertex.Count == 0 ? 0 : atVertex.Values.Max(tally => tally.Weight);

    /// <summary>The regions, in order of their first links.</summary>
    /// <param name="degreeOf">The links of a vertex, given how many of them changed.</param>
    /// <param name="rate">The share of the links that usually change so.</param>
    public List<ChangeCluster> Find(Func<string, int, int> degreeOf, double rate)
    {
        var sets = new DisjointSets(changes.Count);
        for (var index = 0; index < changes.Count; index++)
        {
            Join(changes[index].Item.Source, index);
            if (changes[index].Item.Target is { } target)
            {
                Join(target, index);
            }
        }

        return sets.ToSets().ConvertAll(set => new ChangeCluster(
            Array.ConvertAll(set, index => changes[index].Item), set.Sum(index => changes[index].Weight)));

        void Join(string vertex, int index)
        {
            var (count, _, firstChange) = atVertex[vertex];
            var expected = count < 2 ? 0 : (degreeOf(vertex, count) - 1) * rate;
            if (count - 1 > expected + (2 * Math.Sqrt(expected)))
            {
                sets.Union(firstChange, index);
            }
        }
    }

    /// <summary>
    /// Whether the changes are spread over the graph, and not the work of one vertex or one district. In a district,
    /// the links beside a changed one have changed too, far more often than in the graph as a whole.
    /// </summary>
    /// <param name="degreeOf">The links that a vertex had.</param>
    /// <param name="share">The share of all links that changed.</param>
    public bool AreScattered(Func<string, int> degreeOf, double share)
    {
        var changedPairs = atVertex.Values.Sum(tally => tally.Count * (tally.Count - 1L));
        var pairs = atVertex.Sum(vertex => vertex.Value.Count * (degreeOf(vertex.Key) - 1L));
        var isOneVertex = atVertex.Values.Any(tally => tally.Count > 0.6 * changes.Count);
        return !isOneVertex && (share > 0.5 || changedPairs <= pairs * (1 + share) / 2);
    }
}
