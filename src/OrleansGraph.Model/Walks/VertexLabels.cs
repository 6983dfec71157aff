namespace OrleansGraph.Walks;

/// <summary>Which vertex has which label. A vertex may have several.</summary>
internal sealed class VertexLabels : IRows<VertexLabels>
{
    /// <summary>The name of a dataset's part that holds them.</summary>
    public const string Part = "vertex-labels";

    public HashSet<(string Vertex, string Label)> Pairs { get; } = [];

    public static VertexLabels Decode(IEnumerable<byte[]> pieces)
    {
        var labels = new VertexLabels();
        RowPieces.Decode(pieces, reader => labels.Pairs.Add((reader.ReadString(), reader.ReadString())));
        return labels;
    }

    public IEnumerable<byte[]> Encode() => RowPieces.Encode(Pairs.Select(pair => (Action<BinaryWriter>)(writer =>
    {
        writer.Write(pair.Vertex);
        writer.Write(pair.Label);
    })));
}
