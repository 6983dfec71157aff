using System.Text.Json;
using System.Text.Json.Serialization;

namespace OrleansGraph;

/// <summary>
/// An edge by the names of its vertices. An undirected one has them in ordinal order. In JSON it is <c>["a", "b"]</c>.
/// </summary>
/// <param name="Source">The first vertex.</param>
/// <param name="Target">The second vertex.</param>
[JsonConverter(typeof(Converter))]
public readonly record struct Edge(string Source, string Target)
{
    /// <summary>Ordinal order by source, then target: the order of the edges in a graph.</summary>
    internal static Comparer<Edge> Order { get; } = Comparer<Edge>.Create(static (a, b) =>
        string.CompareOrdinal(a.Source, b.Source) is var order and not 0
            ? order
            : string.CompareOrdinal(a.Target, b.Target));

    internal static Edge Undirected(string a, string b) => string.CompareOrdinal(a, b) <= 0 ? new(a, b) : new(b, a);

    internal static Edge Of(string source, string target, bool directed) =>
        directed ? new(source, target) : Undirected(source, target);

    private sealed class Converter : JsonConverter<Edge>
    {
        public override Edge Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<string[]>(ref reader, options) is [{ } source, { } target]
                ? new Edge(source, target)
                : throw new JsonException("An edge is a pair of names.");

        public override void Write(Utf8JsonWriter writer, Edge value, JsonSerializerOptions options)
        {
            writer.WriteStartArray();
            writer.WriteStringValue(value.Source);
            writer.WriteStringValue(value.Target);
            writer.WriteEndArray();
        }
    }
}
