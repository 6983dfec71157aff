using System.Runtime.CompilerServices;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// A graph indexed for matching. Each vertex's arcs are sorted by kind and then neighbour, so those of one kind form a
/// run that a binary search finds, however many edges a hub has. Within a run, the like parallel edges to one neighbour
/// form a bundle, oldest first.
/// </summary>
internal sealed class HostGraph
{
    private const int LeastRepetitiveLinks = 500;
    private const int LeastLinksPerBundle = 4;

    private readonly int[] starts;
    private readonly bool[] hidden;

    /// <summary>For each edge, the next of its bundle, or 0 for the newest.</summary>
    private readonly int[] nextParallels;
    private readonly int[] parallels;

    /// <param name="graph">The graph.</param>
    /// <param name="hides">Picks edges that no instance may use. They still count towards the graph's size.</param>
    public HostGraph(FlatGraph graph, Func<int, bool>? hides = null)
    {
        Graph = graph;
        (Labels, Examples, Links) = graph;
        hidden = new bool[Links.Length];
        starts = new int[Labels.Length + 1];
        for (var link = 0; link < Links.Length; link++)
        {
            hidden[link] = hides?.Invoke(link) ?? false;
            starts[Links[link].Source] += hidden[link] ? 0 : 1;
            starts[Links[link].Target] += hidden[link] || Links[link].Source == Links[link].Target ? 0 : 1;
        }

        for (var vertex = 0; vertex < Labels.Length; vertex++)
        {
            starts[vertex + 1] += starts[vertex];
        }

        Arcs = new Arc[starts[^1]];
        RunEnds = new int[Arcs.Length];
        BundleEnds = new int[Arcs.Length];
        nextParallels = new int[Links.Length];
        parallels = new int[Links.Length];
        PlaceArcs();
        SortArcs();
        NoteParallels();
        IsRepetitive = AreRepetitive(..);
    }

    public FlatGraph Graph { get; }

    public int[] Labels { get; }

    public int[] Examples { get; }

    public Link[] Links { get; }

    public Arc[] Arcs { get; }

    /// <summary>For each arc, where its run ends.</summary>
    public int[] RunEnds { get; }

    /// <summary>For each arc, where its bundle ends.</summary>
    public int[] BundleEnds { get; }

    /// <summary><see cref="AreRepetitive"/> for all of its edges.</summary>
    public bool IsRepetitive { get; }

    public static HostGraph Of(LabelledGraph graph, SearchOptions options) =>
        new(FlatGraph.Of(graph), options.NoBoundary ? graph.Spans : null);

    public bool IsHidden(int link) => hidden[link];

    /// <summary>Whether an edge's bundle has a newer one whose number is below <paramref name="end"/>.</summary>
    public bool IsRepeated(int link, int end) => nextParallels[link] > 0 && nextParallels[link] < end;

    /// <summary>Whether these edges are many, and mostly repeat one another, as in a log of messages.</summary>
    public bool AreRepetitive(Range links)
    {
        var (first, count) = links.GetOffsetAndLength(Links.Length);
        var (visible, bundles) = (0, 0);
        for (var link = first; link < first + count; link++)
        {
            visible += hidden[link] ? 0 : 1;
            bundles += hidden[link] || IsRepeated(link, first + count) ? 0 : 1;
        }

        return visible >= LeastRepetitiveLinks && visible / LeastLinksPerBundle >= bundles;
    }

    /// <summary>How many other edges an edge's bundle has.</summary>
    public int Parallels(int link) => parallels[link];

    public int Start(int vertex) => starts[vertex];

    public int End(int vertex) => starts[vertex + 1];

    public int Degree(int vertex) => starts[vertex + 1] - starts[vertex];

    /// <summary>The arcs of a kind at a vertex, from the given neighbour on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Start, int End) Run(int vertex, long kind, int neighbour = 0)
    {
        var (first, end) = (starts[vertex], starts[vertex + 1]);
        while (first < end)
        {
            var middle = (first + end) >>> 1;
            ref readonly var arc = ref Arcs[middle];
            if (arc.Kind < kind || (arc.Kind == kind && arc.Neighbour < neighbour))
            {
                first = middle + 1;
            }
            else
            {
                end = middle;
            }
        }

        return (first, first < starts[vertex + 1] && Arcs[first].Kind == kind ? RunEnds[first] : first);
    }

    /// <summary>The first edge of a kind between two vertices that is not taken, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FreeLink(int vertex, long kind, int neighbour, ReadOnlySpan<int> taken)
    {
        for (var (arc, end) = Run(vertex, kind, neighbour); arc < end && Arcs[arc].Neighbour == neighbour; arc++)
        {
            if (!taken.Contains(Arcs[arc].Link))
            {
                return Arcs[arc].Link;
            }
        }

        return -1;
    }

    /// <summary>Fills each vertex's arcs from their end, which leaves <see cref="starts"/> at their start.</summary>
    private void PlaceArcs()
    {
        for (var number = 0; number < Links.Length; number++)
        {
            var link = Links[number];
            if (!hidden[number])
            {
                Arcs[--starts[link.Source]] = new(Arc.KindOf(link, link.Source, Labels), link.Target, number);
            }

            if (!hidden[number] && link.Source != link.Target)
            {
                Arcs[--starts[link.Target]] = new(Arc.KindOf(link, link.Target, Labels), link.Source, number);
            }
        }
    }

    private void SortArcs()
    {
        for (var vertex = 0; vertex < Labels.Length; vertex++)
        {
            Arcs.AsSpan(Start(vertex), Degree(vertex)).Sort();
            for (var arc = End(vertex) - 1; arc >= Start(vertex); arc--)
            {
                var goesOn = arc + 1 < End(vertex) && Arcs[arc + 1].Kind == Arcs[arc].Kind;
                var isRepeated = goesOn && Arcs[arc + 1].Neighbour == Arcs[arc].Neighbour;
                RunEnds[arc] = goesOn ? RunEnds[arc + 1] : arc + 1;
                BundleEnds[arc] = isRepeated ? BundleEnds[arc + 1] : arc + 1;
            }
        }
    }

    private void NoteParallels()
    {
        for (var first = 0; first < Arcs.Length; first = BundleEnds[first])
        {
            var end = BundleEnds[first];
            for (var arc = first + 1; arc < end; arc++)
            {
                var (older, newer) = (Arcs[arc - 1].Link, Arcs[arc].Link);
                nextParallels[older] = newer;
                parallels[older] = parallels[newer] = end - first - 1;
            }
        }
    }
}
