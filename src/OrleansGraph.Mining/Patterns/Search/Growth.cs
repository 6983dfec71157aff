using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// Extends the instances of one pattern by one edge in every way. Overlapping instances grow too, since the one that
/// is not chosen now may be the one that can go on.
/// </summary>
/// <remarks>
/// Three bounds keep the work in step with the graph: on the <see cref="SpareInstances"/>, on the like neighbours that
/// one instance tries at a vertex, and on the instances that look through one hub's edges.
/// </remarks>
internal sealed class Growth
{
    private const int Fanout = 6;
    private const int ArcsPerVertex = 1 << 14;
    private const int NewVertex = byte.MaxValue;

    private readonly HostGraph host;
    private readonly Candidate parent;
    private readonly bool mayAddVertex;
    private readonly long[] colours;
    private readonly Dictionary<long, Way> ways = [];
    private readonly Dictionary<long, SymmetricWays> groups = [];

    /// <summary>The grown instances, as a linked list for each group.</summary>
    private readonly List<Grown> grown = [];
    private readonly List<Way> waysByNumber = [];
    private readonly Dictionary<int, int> hubWork = [];
    private bool isComplete;

    private Growth(HostGraph host, Candidate parent, int maxVertices)
    {
        this.host = host;
        this.parent = parent;
        mayAddVertex = parent.Pattern.Labels.Length < maxVertices;
        colours = CanonicalForm.Colours(parent.Pattern);
        isComplete = parent.IsComplete;
    }

    public static IEnumerable<Extension> Of(HostGraph host, Candidate parent, int maxVertices)
    {
        if (parent.Pattern.Links.Length == SearchOptions.MaxEdges)
        {
            return [];
        }

        var growth = new Growth(host, parent, maxVertices);
        parent.Picked.ForEach(instance => growth.Extend(instance, isChosen: true));
        growth.ExtendSpares(sign: 1);
        growth.ExtendSpares(sign: -1);
        return growth.groups.Values;
    }

    private void ExtendSpares(int sign)
    {
        var (spares, areAll) = new SpareInstances(host, parent).Sample(sign);
        isComplete &= areAll;
        spares.ForEach(instance => Extend(instance, isChosen: false));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(int instance, bool isChosen)
    {
        var vertices = parent.All.Vertices(instance);
        var links = parent.All.Links(instance);
        var source = new Source(instance, isChosen, host.Examples[vertices[0]] > 0);
        for (var from = 0; from < vertices.Length; from++)
        {
            var vertex = vertices[from];
            if (!isChosen && IsWornOut(vertex))
            {
                continue;
            }

            for (var start = host.Start(vertex); start < host.End(vertex); start = host.RunEnds[start])
            {
                var length = host.RunEnds[start] - start;
                if (length > Fanout + links.Length)
                {
                    Sample(source, from, start, length);
                    continue;
                }

                var previous = -1;
                foreach (var arc in host.Arcs.AsSpan(start, length))
                {
                    var to = vertices.IndexOf(arc.Neighbour);
                    if (arc.Neighbour != previous && (to < 0 ? mayAddVertex : to >= from && !links.Contains(arc.Link)))
                    {
                        Add(source, from, to < 0 ? NewVertex : to, arc.Kind, arc.Link);
                        previous = arc.Neighbour;
                    }
                }
            }
        }
    }

    private bool IsWornOut(int vertex)
    {
        if (host.Degree(vertex) <= 4 * Fanout)
        {
            return false;
        }

        ref var work = ref CollectionsMarshal.GetValueRefOrAddDefault(hubWork, vertex, out _);
        var isWornOut = work > ArcsPerVertex;
        work += isWornOut ? 0 : host.Degree(vertex);
        isComplete &= !isWornOut;
        return isWornOut;
    }

    /// <summary>
    /// From a long run, every edge within the instance and a few that leave it, others for each instance.
    /// </summary>
    private void Sample(Source source, int from, int start, int length)
    {
        var vertices = parent.All.Vertices(source.Instance);
        var kind = host.Arcs[start].Kind;
        isComplete = false;
        for (var to = from; to < vertices.Length; to++)
        {
            var link = host.FreeLink(vertices[from], kind, vertices[to], parent.All.Links(source.Instance));
            if (link >= 0)
            {
                Add(source, from, to, kind, link);
            }
        }

        var (offset, added) = (Fingerprint.Of(source.Instance) >>> 33, 0);
        for (var tried = 0; mayAddVertex && added < Fanout && tried < Fanout + vertices.Length; tried++)
        {
            var arc = host.Arcs[start + (int)((offset + ((long)tried * length / (Fanout + vertices.Length))) % length)];
            if (!vertices.Contains(arc.Neighbour))
            {
                Add(source, from, NewVertex, kind, arc.Link);
                added++;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Source source, int from, int to, long kind, int link)
    {
        var key = Fingerprint.Of(((long)((from << 8) | to) << Arc.KindBits) | kind);
        if (!ways.TryGetValue(key, out var way))
        {
            ways[key] = way = NewWay(from, to, kind);
        }

        way.Group.Append(source, grown.Count);
        grown.Add(new(source.Instance, way.Number, link, Next: -1));
    }

    /// <summary>
    /// Ways that look alike by the colours of their ends are counted together, whichever end comes first.
    /// </summary>
    private Way NewWay(int from, int to, long kind)
    {
        var labels = parent.Pattern.Labels;
        var link = Arc.LinkOf(kind, from, to == NewVertex ? labels.Length : to);
        var (source, target) = (ColourOf(link.Source), ColourOf(link.Target));
        var ends = Fingerprint.Of(source) + Fingerprint.Of(link.Directed ? ~target : target);
        var key = Fingerprint.Of(ends) + (2L * link.Label) + (from == to ? 1 : 0);
        if (!groups.TryGetValue(key, out var group))
        {
            groups[key] = group = new(this, parent.Pattern.Size + (to == NewVertex ? 2 : 1));
        }

        waysByNumber.Add(new(waysByNumber.Count, link, to == NewVertex ? Arc.NeighbourLabel(kind) : null, group));
        return waysByNumber[^1];

        long ColourOf(int vertex) => vertex < labels.Length ? colours[vertex] : Arc.NeighbourLabel(kind);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Instances> Build(int first, HashSet<Pattern> built)
    {
        var (children, seen) = (new List<Instances>(), new HashSet<long>());
        var (previous, fingerprint) = (-1, 0L);
        for (var entry = first; entry >= 0; entry = grown[entry].Next)
        {
            var (instance, number, link, _) = grown[entry];
            var way = waysByNumber[number];
            if (way.Form is null)
            {
                Settle(way, children, built);
            }

            if (way.Child is null)
            {
                continue;
            }

            var links = parent.All.Links(instance);
            fingerprint = instance == previous ? fingerprint : Fingerprint.Of(links, host.Links);
            previous = instance;
            if (seen.Add(fingerprint + Fingerprint.Of(host.Links[link])))
            {
                Write(way, parent.All.Vertices(instance), links, link);
            }
        }

        return children;
    }

    private void Settle(Way way, List<Instances> children, HashSet<Pattern> built)
    {
        var (labels, links) = parent.Pattern;
        way.Form = CanonicalForm.Of(new(way.NewLabel is { } label ? [.. labels, label] : labels, [.. links, way.Link]));
        way.Child = children.Find(child => child.Pattern == way.Form.Pattern);
        if (way.Child is null && built.Add(way.Form.Pattern))
        {
            children.Add(way.Child = new(way.Form.Pattern));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(Way way, ReadOnlySpan<int> vertices, ReadOnlySpan<int> links, int link)
    {
        var (_, vertexOrder, linkOrder) = way.Form!;
        var added =
            host.Links[link].Source + host.Links[link].Target - vertices[Math.Min(way.Link.Source, way.Link.Target)];
        var instance = way.Child!.Append();
        for (var place = 0; place < vertexOrder.Length; place++)
        {
            instance[place] = vertexOrder[place] < vertices.Length ? vertices[vertexOrder[place]] : added;
        }

        for (var place = 0; place < linkOrder.Length; place++)
        {
            instance[vertexOrder.Length + place] = linkOrder[place] < links.Length ? links[linkOrder[place]] : link;
        }
    }

    private readonly record struct Source(int Instance, bool IsChosen, bool IsPositive);

    private record struct Grown(int Instance, int Way, int Link, int Next);

    /// <summary>
    /// One edge to add to the parent, and perhaps a vertex. Its form is worked out only if it is built.
    /// </summary>
    private sealed record Way(int Number, Link Link, int? NewLabel, SymmetricWays Group)
    {
        public CanonicalForm? Form { get; set; }

        public Instances? Child { get; set; }
    }

    private sealed class SymmetricWays(Growth growth, int size) : Extension(size)
    {
        /// <summary>An instance that is not chosen may still be once it has grown, so it counts for a little.</summary>
        private const double WeightOfOthers = 0.1;

        private int first = -1;
        private int last = -1;
        private int lastInstance = -1;
        private int positive;
        private double weight;

        public override int Ceiling => Math.Min(positive, growth.parent.Positive);

        public override double Estimate => weight;

        public override bool IsComplete => growth.isComplete;

        public override List<Instances> Build(HashSet<Pattern> built) => growth.Build(first, built);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Append(Source source, int entry)
        {
            if (last < 0)
            {
                first = entry;
            }
            else
            {
                CollectionsMarshal.AsSpan(growth.grown)[last].Next = entry;
            }

            if (source.Instance != lastInstance)
            {
                positive += source.IsPositive ? 1 : 0;
                weight += (source.IsPositive ? 1 : -1) * (source.IsChosen ? 1 : WeightOfOthers);
            }

            (last, lastInstance) = (entry, source.Instance);
        }
    }
}
