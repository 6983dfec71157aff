namespace OrleansGraph.Mining.Patterns;

/// <summary>The edits between two patterns, and the distances of section 5.3.1 that follow from them.</summary>
/// <param name="VertexEdits">The vertices that are relabelled, inserted or deleted.</param>
/// <param name="EdgeEdits">The edges that are relabelled, turned, inserted or deleted.</param>
/// <param name="MostVertices">The vertices of the pattern that has more.</param>
/// <param name="MostEdges">The edges of the pattern that has more.</param>
/// <param name="IsExact">Whether no fewer edits will do.</param>
internal readonly record struct GraphDistance(
    int VertexEdits, int EdgeEdits, int MostVertices, int MostEdges, bool IsExact)
{
    public int Edits => VertexEdits + EdgeEdits;

    /// <summary>Equation 8.</summary>
    public double Vertices => Share(VertexEdits, MostVertices);

    /// <summary>Equation 9.</summary>
    public double Edges => Share(EdgeEdits, MostEdges);

    public double Total => Share(Edits, MostVertices + MostEdges);

    /// <summary>An edge that moves is deleted and inserted, so the edits can outnumber the edges.</summary>
    private static double Share(int edits, int most) => edits == 0 ? 0 : Math.Min(1, (double)edits / most);
}
