using System.Collections;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Extends a region along touching edges that follow its signature or straggle just behind, and merges the regions with
/// the same signature that it meets. That mends a region which a blip cut in two for as long as the windows saw it.
/// </summary>
internal sealed class RegionGrowth(
    TemporalGraph graph, ChangeIndex changes, ChangeClaims claims, List<Region> regions, Window span)
{
    private readonly VertexChanges byVertex = new(graph, changes.BySnapshot, span);

    /// <summary>The vertices that the current region has grown from, as marks and as a list.</summary>
    private readonly BitArray isVisited = new(graph.Vertices.Count);
    private readonly List<int> visited = [];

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

        foreach (var vertex in visited)
        {
            isVisited[vertex] = false;
        }

        visited.Clear();

        // An edge can both straggle here and belong to a region that was merged in.
        Ascending.SortDistinct(edges);
    }

    private void GrowAt(int vertex, int number)
    {
        if (isVisited[vertex])
        {
            return;
        }

        isVisited[vertex] = true;
        visited.Add(vertex);
        var signature = regions[number].Signature;
        for (var step = 0; step < signature.Length; step++)
        {
            foreach (var edge in byVertex.At(vertex, signature[step].Snapshot))
            {
                if (step == 0 || !ChangesWithAny(edge, signature.AsSpan(0, step)))
                {
                    Meet(edge, number);
                }
            }
        }
    }

    /// <summary>Whether an edge changes, either way, in the snapshot of one of some changes.</summary>
    private bool ChangesWithAny(int edge, ReadOnlySpan<Change> steps)
    {
        var step = 0;
        foreach (var change in changes.Of(edge, new Window(steps[0].Snapshot - 1, steps[^1].Snapshot)))
        {
            while (steps[step].Snapshot < change.Snapshot)
            {
                step++;
            }

            if (steps[step].Snapshot == change.Snapshot)
            {
                return true;
            }
        }

        return false;
    }

    private void Meet(int edge, int number)
    {
        var (edges, signature) = (regions[number].Edges, regions[number].Signature);
        if (claims.Follows(edge, signature))
        {
            claims.Claim(edge, signature, number);
            edges.Add(edge);
        }
        else if (claims.Straggles(edge, signature))
        {
            claims.Claim(edge, changes.Of(edge, claims.SpanOf(signature)), number);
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
