namespace OrleansGraph.Patterns;

/// <summary>A vertex of a <see cref="LabelledGraph"/>. Its example's number is negated for a negative one.</summary>
internal readonly record struct LabelledVertex(string Name, int Label, int Example, int Increment);

/// <summary>An edge with its increment, which is never before those of its ends.</summary>
internal readonly record struct TimedLink(int Increment, Link Link) : IComparable<TimedLink>
{
    public int CompareTo(TimedLink other) =>
        Increment != other.Increment ? Increment.CompareTo(other.Increment) : Link.CompareTo(other.Link);
}

/// <summary>A graph with labels on its vertices and edges, which arrives in one or more increments.</summary>
/// <remarks>
/// Vertices, edges and labels are numbered by increment and then by name. So no number depends on the order of the
/// rows, and none changes when a later increment is added.
/// </remarks>
public sealed class LabelledGraph
{
    /// <summary>The most distinct labels that an input may have.</summary>
    internal const int MaxLabels = 4_000_000;

    private readonly int[] vertexStarts;
    private readonly int[] linkStarts;

    /// <summary>The vertices must be in order of their increments. The edges are sorted in place.</summary>
    internal LabelledGraph(TimeAxis axis, string[] labels, LabelledVertex[] vertices, List<TimedLink> links)
    {
        links.Sort();
        Axis = axis;
        Labels = labels;
        Vertices = vertices;
        Links = [.. links.Select(link => link.Link)];
        vertexStarts = Starts(vertices.Select(vertex => vertex.Increment));
        linkStarts = Starts(links.Select(link => link.Increment));
    }

    /// <summary>The increments, one a snapshot.</summary>
    public TimeAxis Axis { get; }

    /// <summary>The size and span of the input.</summary>
    public InputSummary Summary =>
        InputSummary.Of(Axis, Report.Rows, Report.BadRows, Vertices.Length, Links.Length);

    /// <summary>The rows that were read, and all that were left out for whatever reason.</summary>
    internal ReadReport Report { get; init; } = new(0, 0);

    /// <summary>What was skipped or looks wrong in the input.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>What was inferred about the input.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The text of each label. Vertices and edges draw on the same ones.</summary>
    internal string[] Labels { get; }

    internal LabelledVertex[] Vertices { get; }

    internal Link[] Links { get; }

    /// <summary>The edges in order, each with its increment.</summary>
    internal IEnumerable<TimedLink> TimedLinks =>
        from increment in Enumerable.Range(0, Axis.Count)
        from link in Links[LinksOf(increment)]
        select new TimedLink(increment, link);

    internal static LabelledGraph From(Dataset dataset) =>
        dataset.Find<LabelledRows>(LabelledRows.Part) is { Vertices.Count: > 0 } rows
            ? new IncrementCutter(rows, rows.Date(dataset.Options)).Cut(dataset)
            : throw new InputException("The input has no labelled graph. Patterns need labelled vertices and edges.");

    internal Range VerticesOf(int increment) => vertexStarts[increment]..vertexStarts[increment + 1];

    internal Range LinksOf(int increment) => linkStarts[increment]..linkStarts[increment + 1];

    /// <summary>The vertices and edges that arrive in an increment.</summary>
    internal int SizeOf(int increment) =>
        vertexStarts[increment + 1] - vertexStarts[increment] + linkStarts[increment + 1] - linkStarts[increment];

    internal int IncrementOfLink(int link)
    {
        var (first, last) = (0, Axis.Count - 1);
        while (first < last)
        {
            var middle = (first + last) / 2;
            (first, last) = linkStarts[middle + 1] > link ? (first, middle) : (middle + 1, last);
        }

        return first;
    }

    /// <summary>Whether an edge touches a vertex of an earlier increment than its own.</summary>
    internal bool Spans(int link) =>
        Vertices[Math.Min(Links[link].Source, Links[link].Target)].Increment < IncrementOfLink(link);

    private int[] Starts(IEnumerable<int> increments)
    {
        var starts = new int[Axis.Count + 1];
        foreach (var increment in increments)
        {
            starts[increment + 1]++;
        }

        for (var increment = 0; increment < Axis.Count; increment++)
        {
            starts[increment + 1] += starts[increment];
        }

        return starts;
    }
}
