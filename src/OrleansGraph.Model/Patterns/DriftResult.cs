namespace OrleansGraph.Patterns;

/// <summary>How the structures that recur in a stream drift or cycle.</summary>
public sealed record DriftResult() : AnalysisResult<DriftOptions>(Name)
{
    internal const string Name = "drift";

    /// <summary>Whether the time budget ended the work early.</summary>
    public required bool CutShort { get; init; }

    /// <summary>A median for each group of increments, in order of time.</summary>
    public required IReadOnlyList<PatternMedian> Medians { get; init; }

    /// <summary>The distance from each median to the next.</summary>
    public required IReadOnlyList<MedianDistance> Distances { get; init; }

    /// <summary>The medians that lie further than the tolerance from the one before, by their positions.</summary>
    public required IReadOnlyList<int> Drifts { get; init; }

    /// <summary>The mean total distance between medians that are 1, 2, 3 and more apart.</summary>
    public required IReadOnlyList<double> Shifts { get; init; }

    /// <summary>After how many medians the stream repeats, or null if it does not.</summary>
    public required int? Period { get; init; }

    internal override IEnumerable<Finding> Findings => Medians;
}

/// <summary>
/// The graph that is closest to the patterns of a group of increments. It is empty if they have none.
/// </summary>
public sealed record PatternMedian : Finding
{
    /// <summary>The label of each of its vertices.</summary>
    public required IReadOnlyList<string> Vertices { get; init; }

    /// <summary>Its edges.</summary>
    public required IReadOnlyList<StructureEdge> Edges { get; init; }

    /// <summary>The weighted mean of the edits between it and its patterns.</summary>
    public required double Spread { get; init; }

    /// <summary>Its total distance from the first median, which shows slow drift.</summary>
    public required double FromFirst { get; init; }

    /// <summary>The patterns that it stands for, heaviest first.</summary>
    public required IReadOnlyList<WeightedStructure> Patterns { get; init; }

    internal Structure Structure => new(Vertices, Edges);
}

/// <summary>A pattern behind a median.</summary>
/// <param name="Weight">Its share of the median's weight.</param>
/// <param name="Instances">The instances that were counted for it.</param>
/// <param name="Vertices">The label of each of its vertices.</param>
/// <param name="Edges">Its edges.</param>
public sealed record WeightedStructure(
    double Weight, int Instances, IReadOnlyList<string> Vertices, IReadOnlyList<StructureEdge> Edges);

/// <summary>How far apart two medians are, from 0 for the same graph to 1.</summary>
/// <param name="From">The position of the earlier median.</param>
/// <param name="To">The position of the later one.</param>
/// <param name="Total">The edits between them, as a share of the most vertices and edges.</param>
/// <param name="Vertices">The edits of vertices, as a share of the most vertices.</param>
/// <param name="Edges">The edits of edges, as a share of the most edges.</param>
/// <param name="Exact">Whether no fewer edits will do. If not, the search ran out of steps.</param>
public sealed record MedianDistance(int From, int To, double Total, double Vertices, double Edges, bool Exact);
