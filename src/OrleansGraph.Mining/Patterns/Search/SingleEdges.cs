using System.Runtime.InteropServices;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>The first step of the search, from single vertices: all edges of one kind between two labels.</summary>
internal sealed class SingleEdges(HostGraph host, Pattern pattern) : Extension(pattern.Size)
{
    private readonly List<int> links = [];
    private int positive;

    public override int Ceiling => positive;

    public override double Estimate => (2 * positive) - links.Count;

    public override bool IsComplete => true;

    public static List<Extension> Of(HostGraph host, int maxVertices)
    {
        var kinds = new Dictionary<(int Label, long Kind, bool IsLoop), SingleEdges?>();
        var all = new List<Extension>();
        for (var vertex = 0; vertex < host.Labels.Length; vertex++)
        {
            for (var arc = host.Start(vertex); arc < host.End(vertex); arc++)
            {
                var (kind, neighbour, number) = host.Arcs[arc];
                var isParallel = arc > host.Start(vertex)
                    && host.Arcs[arc - 1] with { Link = number } == host.Arcs[arc];
                if (isParallel || FirstEnd(host, host.Links[number]) != vertex
                    || (maxVertices == 1 && neighbour != vertex))
                {
                    continue;
                }

                var (label, isLoop) = (host.Labels[vertex], neighbour == vertex);
                ref var edges = ref CollectionsMarshal.GetValueRefOrAddDefault(kinds, (label, kind, isLoop), out _);
                if (edges is null)
                {
                    int[] labels = isLoop ? [label] : [label, host.Labels[neighbour]];
                    all.Add(edges = new(host, new(labels, [Arc.LinkOf(kind, 0, labels.Length - 1)])));
                }

                edges.links.Add(number);
                edges.positive += host.Examples[vertex] > 0 ? 1 : 0;
            }
        }

        return all;
    }

    public override List<Instances> Build(HashSet<Pattern> built)
    {
        var form = CanonicalForm.Of(pattern);
        var instances = new Instances(form.Pattern);
        foreach (var number in links)
        {
            var link = host.Links[number];
            var first = FirstEnd(host, link);
            var instance = instances.Append();
            for (var place = 0; place < form.Vertices.Length; place++)
            {
                instance[place] = form.Vertices[place] == 0 ? first : link.Source + link.Target - first;
            }

            instance[^1] = number;
        }

        return [instances];
    }

    private static int FirstEnd(HostGraph host, Link link) =>
        link.Directed || host.Labels[link.Source] <= host.Labels[link.Target] ? link.Source : link.Target;
}
