namespace OrleansGraph.Patterns;

/// <summary>The structures that recur in a labelled graph.</summary>
public sealed record PatternsResult() : AnalysisResult<PatternsOptions>(Name)
{
    internal const string Name = "patterns";

    /// <summary>Whether the time budget ended the search early.</summary>
    public required bool CutShort { get; init; }

    /// <summary>The patterns of each iteration in turn, best first.</summary>
    public required IReadOnlyList<RecurringPattern> Patterns { get; init; }

    /// <summary>What was found of each predefined pattern, in the order given.</summary>
    public required IReadOnlyList<RecurringPattern> Predefined { get; init; }

    /// <summary>The graph after the last iteration, if <see cref="PatternsOptions.Compress"/> asked for it.</summary>
    public required IReadOnlyList<Example>? Compressed { get; init; }

    internal override IEnumerable<Finding> Findings => Patterns.Concat(Predefined);
}

/// <summary>
/// A structure and where it occurs. Its first and last snapshots are the increments of its instances.
/// </summary>
public sealed record RecurringPattern : Finding
{
    /// <summary>
    /// Its value by the chosen measure. For size and MDL, above 1 means that it compresses the graph.
    /// </summary>
    public required double Value { get; init; }

    /// <summary>The iteration that found it, from 1, or 0 if it was predefined.</summary>
    public required int Iteration { get; init; }

    /// <summary>
    /// The label of the vertices that stand for its instances in later iterations, if any do. That for the third
    /// instance of <c>SUB_1</c> is named <c>SUB_1[3]</c>.
    /// </summary>
    public required string? Label { get; init; }

    /// <summary>The label of each of its vertices.</summary>
    public required IReadOnlyList<string> Vertices { get; init; }

    /// <summary>Its edges.</summary>
    public required IReadOnlyList<StructureEdge> Edges { get; init; }

    /// <summary>
    /// Its instances in the positive examples, each as names in the order of <see cref="Vertices"/>. An inexact
    /// instance has null for a vertex that it lacks.
    /// </summary>
    public required IReadOnlyList<IReadOnlyList<string?>> Instances { get; init; }

    /// <summary>Its instances in the negative examples.</summary>
    public required IReadOnlyList<IReadOnlyList<string?>> NegativeInstances { get; init; }

    /// <summary>For each of <see cref="Instances"/>, the increment that completed it.</summary>
    public required IReadOnlyList<int> Increments { get; init; }

    /// <summary>For each of them, the edits by which it differs from the pattern. Null without a threshold.</summary>
    public required IReadOnlyList<int>? Edits { get; init; }

    /// <summary>How many of them span increments.</summary>
    public required int Spanning { get; init; }

    internal Structure Structure => new(Vertices, Edges);

    internal override bool Involves(string vertex) =>
        Instances.Concat(NegativeInstances).Any(instance => instance.Contains(vertex));
}
