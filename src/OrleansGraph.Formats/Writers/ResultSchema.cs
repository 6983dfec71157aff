using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization.Metadata;

namespace OrleansGraph.Formats;

/// <summary>
/// The JSON Schema of the results, made from their records, so the two cannot drift apart. It allows further fields,
/// since later releases may add some.
/// </summary>
internal static class ResultSchema
{
    /// <param name="results">The type of each analysis's result, by the name in its <c>analysis</c> field.</param>
    public static JsonObject Of(IReadOnlyList<(string Analysis, Type Result)> results)
    {
        var options =
            new JsonSerializerOptions(ModelJson.Options) { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };
        var exporter = new JsonSchemaExporterOptions
        {
            TreatNullObliviousAsNonNullable = true,
            TransformSchemaNode = DescribeConverted,
        };
        var definitions = new JsonObject();
        foreach (var (analysis, type) in results)
        {
            var schema = options.GetJsonSchemaAsNode(type, exporter);
            Rebase(schema, $"#/$defs/{analysis}");
            schema["properties"]!["analysis"] = new JsonObject { ["const"] = analysis };
            schema["required"]!.AsArray().Insert(0, "analysis");
            definitions[analysis] = schema;
        }

        return new JsonObject
        {
            ["$schema"] = "https://json-schema.org/draft/2020-12/schema",
            ["title"] = "A result of OrleansGraph",
            ["oneOf"] = new JsonArray(
                [.. results.Select(one => new JsonObject { ["$ref"] = $"#/$defs/{one.Analysis}" })]),
            ["$defs"] = definitions,
        };
    }

    /// <summary>The exporter cannot see what a converter writes.</summary>
    private static JsonNode DescribeConverted(JsonSchemaExporterContext context, JsonNode schema)
    {
        const string Pair = """{"type":"array","items":{"type":"string"},"minItems":2,"maxItems":2}""";
        var type = context.TypeInfo.Type;
        if (type.IsAssignableTo(typeof(IEnumerable<Edge>)) && schema is JsonObject list && !list.ContainsKey("$ref"))
        {
            list["items"] = JsonNode.Parse(Pair);
        }

        return type == typeof(Edge) || type == typeof(Edge?) ? JsonNode.Parse(Pair)!
            : type == typeof(Step) ? JsonNode.Parse("""{"type":["string","null"]}""")!
            : schema;
    }

    /// <summary>References are relative to the type's own schema, which becomes one definition among several.</summary>
    private static void Rebase(JsonNode? node, string root)
    {
        if (node is JsonObject fields && fields["$ref"] is JsonValue reference)
        {
            fields["$ref"] = root + reference.GetValue<string>()[1..];
        }

        var children = node is JsonObject parent ? parent.Select(field => field.Value) : node as JsonArray;
        foreach (var child in children ?? [])
        {
            Rebase(child, root);
        }
    }
}
