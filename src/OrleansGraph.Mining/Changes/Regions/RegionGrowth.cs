namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Extends a region along touching edges that follow its signature or straggle just behind, and merges the regions with
/// the same signature that it meets. That mends a region which a blip cut in two for as long as the windows saw it.
/// </summary>
internal sealed class RegionGrowth(TemporalGraph graph, ChangeIndex changes, ChangeClaims claims, List<Region> regions)
{
    /// <summary>For each vertex, the last region that grew from it.</summary>
    private readonly Dictionary<int, int> visitors = [];

    /// <summary>For each region that was merged, the one that took it in.</summary>
    public Dictionary<int, int> MergedInto { get; } = [];

    /// <summary>Grows one region. A region that it merges is left without edges.</summary>
    public void Grow(int number)
    {
        var (edges, signature) = (regions[number].Edges, regions[number].Signature);
        for (var next = 0; next < edges.Count && signature.Length > 0; next++)
        {
            var (source, target) = graph.EndsOf(edges[next]);
            GrowAt(source, number);
            GrowAt(target, number);
        }

        // An edge can both straggle here and belong to a region that was merged in.
        regions[number] = regions[number] with { Edges = [.. edges.Distinct().Order()] };
    }

    private void GrowAt(int vertex, int number)
    {
        var (edges, signature) = (regions[number].Edges, regions[number].Signature);
        if (visitors.GetValueOrDefault(vertex, -1) == number)
        {
            return;
        }

        visitors[vertex] = number;
        foreach (var edge in signature.SelectMany(change => changes.EdgesAt(vertex, change.Snapshot)).Distinct())
        {
            if (claims.Follows(edge, signature))
            {
                claims.Claim(edge, signature, number);
                edges.Add(edge);
            }
            else if (claims.Straggles(edge, signature))
            {
                claims.Claim(edge, claims.FreeChanges(edge, claims.SpanOf(signature)), number);
                edges.Add(edge);
            }
            else if (claims.OwnerOf(edge, signature) is var other
                && other > number
                && regions[other].Signature.AsSpan().SequenceEqual(signature))
            {
                edges.AddRange(regions[other].Edges);
                regions[other].Edges.Clear();
                MergedInto.TryAdd(other, number);
            }
        }
    }
}
