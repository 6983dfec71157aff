namespace OrleansGraph;

/// <summary>The neighbours that a vertex gained and lost from one snapshot to the next, which is its own.</summary>
public sealed record NeighbourChange : Finding
{
    /// <summary>The vertex that is watched.</summary>
    public required string Vertex { get; init; }

    /// <summary>Its new neighbours, in order of their names.</summary>
    public required IReadOnlyList<string> Gained { get; init; }

    /// <summary>The neighbours that it no longer has, in order of their names.</summary>
    public required IReadOnlyList<string> Lost { get; init; }

    internal override bool Involves(string vertex) =>
        vertex == Vertex || Gained.Contains(vertex) || Lost.Contains(vertex);
}
