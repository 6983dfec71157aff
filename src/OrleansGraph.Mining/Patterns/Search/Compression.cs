using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// G|S: a graph in which a single vertex stands for each instance. Those vertices come first. Instances that share a
/// vertex are joined by an edge, and each gets a copy of that vertex's other edges.
/// </summary>
internal sealed class Compression
{
    /// <summary>The origin of an edge that joins overlapping instances.</summary>
    public const int Overlap = -1;

    /// <summary>For each old vertex, the first entry of a list of the new vertices that it became.</summary>
    private readonly int[] heads;
    private readonly List<(int Vertex, int Next)> images = [];

    /// <param name="graph">The graph, G.</param>
    /// <param name="instances">The instances of S.</param>
    /// <param name="overlapLabel">The label of the edges between overlapping instances.</param>
    public Compression(FlatGraph graph, Instances instances, int overlapLabel)
    {
        heads = new int[graph.Labels.Length];
        Array.Fill(heads, -1);
        var absorbed = new bool[graph.Links.Length];
        var lastJoined = new int[instances.Count];
        for (var instance = 0; instance < instances.Count; instance++)
        {
            Absorb(instances, instance, absorbed, lastJoined, overlapLabel);
        }

        Overlaps = Links.Count > 0;
        for (var vertex = 0; vertex < heads.Length; vertex++)
        {
            if (heads[vertex] < 0)
            {
                AddImage(vertex);
            }
        }

        for (var link = 0; link < absorbed.Length; link++)
        {
            if (!absorbed[link])
            {
                Copy(graph.Links[link], link);
            }
        }
    }

    /// <summary>For each new vertex, the old one that it is, or the first of the instance that it stands for.</summary>
    public List<int> VertexOrigins { get; } = [];

    public List<Link> Links { get; } = [];

    /// <summary>For each new edge, the old one that it copies, or <see cref="Overlap"/>.</summary>
    public List<int> LinkOrigins { get; } = [];

    public bool Overlaps { get; }

    private void AddImage(int vertex)
    {
        images.Add((VertexOrigins.Count, heads[vertex]));
        heads[vertex] = images.Count - 1;
        VertexOrigins.Add(vertex);
    }

    private void Absorb(Instances instances, int instance, bool[] absorbed, int[] lastJoined, int overlapLabel)
    {
        VertexOrigins.Add(instances.Vertices(instance)[0]);
        foreach (var vertex in instances.Vertices(instance))
        {
            if (vertex == Instances.Missing)
            {
                continue;
            }

            for (var entry = heads[vertex]; entry >= 0; entry = images[entry].Next)
            {
                if (images[entry].Vertex is var other && lastJoined[other] != instance)
                {
                    lastJoined[other] = instance;
                    Links.Add(new(other, instance, overlapLabel, Directed: false));
                    LinkOrigins.Add(Overlap);
                }
            }

            images.Add((instance, heads[vertex]));
            heads[vertex] = images.Count - 1;
        }

        foreach (var link in instances.Links(instance))
        {
            if (link != Instances.Missing)
            {
                absorbed[link] = true;
            }
        }
    }

    private void Copy(Link link, int origin)
    {
        for (var source = heads[link.Source]; source >= 0; source = images[source].Next)
        {
            for (var target = heads[link.Target]; target >= 0; target = images[target].Next)
            {
                if (link.Source != link.Target || source == target)
                {
                    Links.Add(link.Between(images[source].Vertex, images[target].Vertex));
                    LinkOrigins.Add(origin);
                }
            }
        }
    }
}
