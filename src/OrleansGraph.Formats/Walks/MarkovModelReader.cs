using System.Text.Json;
using System.Text.RegularExpressions;
using OrleansGraph.Walks;

namespace OrleansGraph.Formats;

/// <summary>
/// Reads a model: one JSON object with <c>graphs</c> and their <c>rates</c> or <c>transitions</c>, or with switching
/// <c>edges</c>. A refusal names the place by its path, as in <c>rates[0][1]</c>.
/// </summary>
internal sealed partial class MarkovModelReader(string file, CancellationToken cancellation)
{
    private const int HeadBytes = 16 << 10;
    private const int MaxBytes = 256 << 20;

    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowDuplicateProperties = false,
    };

    private readonly MarkovModel model = new();

    /// <summary>Whether content that is still unread starts as a model does, and no row of JSON Lines would.</summary>
    public static bool Recognises(PeekStream content)
    {
        var head = Sniffer.AsciiOf(content.Peek(HeadBytes).Span);

        // Building the expression takes longer than reading a small table, so most inputs are told without it.
        return head.Contains('{')
            && head.Contains('[')
            && ModelStart().Match(head) is { Success: true } start
            && !RowField().IsMatch(start.Value);
    }

    public static MarkovModel Read(InputFile file, PeekStream content, InputScan scan)
    {
        using var text = TextDecoding.ToUtf8(content, file.Name, scan);
        var bytes = InputFile.ReadWhole(text, file.Name);
        if (bytes.Length > MaxBytes)
        {
            throw new InputException($"{file.Name} passes the limit of 256 MiB for a model. Give it fewer graphs.");
        }

        try
        {
            using var json = JsonDocument.Parse(bytes, Lenient);
            return new MarkovModelReader(file.Name, scan.Cancellation).Read(json.RootElement);
        }
        catch (JsonException failure)
        {
            var place = failure.LineNumber is { } line
                ? $", line {line + 1}, column {failure.BytePositionInLine + 1}"
                : "";
            throw new InputException(
                $"{file.Name}{place}: the model is not valid JSON. "
                + "Check its brackets, commas and quotes, and that no field is repeated.",
                failure);
        }
        catch (InvalidOperationException failure)
        {
            throw new InputException($"{file.Name} has a name with half of a \\u escape pair. Mend it.", failure);
        }
    }

    [GeneratedRegex(
        """^\s*(//.*\s*)*\{[^\[]*"(graphs|rates|transitions|edges|vertices)"\s*:\s*\[""",
        RegexOptions.NonBacktracking | RegexOptions.IgnoreCase)]
    private static partial Regex ModelStart();

    [GeneratedRegex("""
        "(target|dst|to|time|timestamp)"\s*:
        """)]
    private static partial Regex RowField();

    private static JsonElement? Field(JsonElement owner, string name) =>
        owner.EnumerateObject()
            .Where(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            .Select(field => (JsonElement?)field.Value)
            .FirstOrDefault(value => value!.Value.ValueKind != JsonValueKind.Null);

    private MarkovModel Read(JsonElement root)
    {
        Require(root.ValueKind == JsonValueKind.Object, "the model", "one object");
        var (graphs, edges) = (Field(root, "graphs"), Field(root, "edges"));
        var (rates, transitions) = (Field(root, "rates"), Field(root, "transitions"));
        Require(graphs.HasValue != edges.HasValue, "the model", "an object with either \"graphs\" or \"edges\"");
        foreach (var (place, vertex) in Items(Field(root, "vertices"), "vertices"))
        {
            model.Vertices.Add(Name(vertex, place));
        }

        foreach (var (place, edge) in Items(edges, "edges"))
        {
            ReadSwitch(edge, place);
        }

        foreach (var (place, graph) in Items(graphs, "graphs"))
        {
            ReadGraph(graph, place);
        }

        Require(
            model.Graphs < 2 || rates.HasValue != transitions.HasValue,
            "a model of several graphs",
            "given either \"rates\" or \"transitions\"");
        ReadRates(rates);
        foreach (var (place, transition) in Items(transitions, "transitions"))
        {
            Require(IsList(transition, 3), place, "[from, to, rate]");
            var (from, to) = (Graph(transition[0], place), Graph(transition[1], place));
            model.AddTransition(from, to, Rate(transition[2], place), $"{file}: {place}");
        }

        return model;
    }

    private void ReadGraph(JsonElement graph, string path)
    {
        foreach (var (place, edge) in Items(graph, path))
        {
            Require(IsList(edge, 2), place, "a pair of names, such as [\"a\", \"b\"]");
            model.AddLink(model.Graphs, new Edge(Name(edge[0], place), Name(edge[1], place)));
        }

        model.Graphs++;
    }

    private void ReadRates(JsonElement? rates)
    {
        var each = $"for each of the {Words.Count(model.Graphs, "graph")}";
        Require(rates is null || IsList(rates.Value, model.Graphs), "rates", $"a list with a row {each}");
        foreach (var (from, (path, row)) in Items(rates, "rates").Index())
        {
            Require(IsList(row, model.Graphs), path, $"a list with a rate {each}");
            foreach (var (to, (place, rate)) in Items(row, path).Index())
            {
                model.AddTransition(from, to, Rate(rate, place), $"{file}: {place}");
            }
        }
    }

    private void ReadSwitch(JsonElement edge, string place)
    {
        Require(edge.ValueKind == JsonValueKind.Object, place, "an object with source, target, up and down");
        var ends = new Edge(Name(Own("source"), $"{place}.source"), Name(Own("target"), $"{place}.target"));
        model.AddSwitch(
            new SwitchingEdge(ends, Rate(Own("up"), $"{place}.up"), Rate(Own("down"), $"{place}.down")),
            $"{file}: {place}");

        JsonElement Own(string name) => Field(edge, name) ?? default;
    }

    private static bool IsList(JsonElement value, int length) =>
        value.ValueKind == JsonValueKind.Array && value.GetArrayLength() == length;

    private IEnumerable<(string Place, JsonElement Item)> Items(JsonElement? list, string path)
    {
        cancellation.ThrowIfCancellationRequested();
        Require(list is null or { ValueKind: JsonValueKind.Array }, path, "a list");
        return list?.EnumerateArray().Select((item, index) => ($"{path}[{index}]", item)) ?? [];
    }

    private string Name(JsonElement value, string place)
    {
        var name = value.ValueKind switch
        {
            JsonValueKind.String => value.GetString()!,
            JsonValueKind.Number => value.GetRawText(),
            _ => "",
        };
        Require(
            name.Length is > 0 and <= NameCells.MaxNameBytes,
            $"a name in {place}",
            "text or a number, of 1 to 8,192 characters");
        return name;
    }

    private double Rate(JsonElement value, string place)
    {
        Require(value.ValueKind == JsonValueKind.Number, $"the rate in {place}", "a number, without quotes");
        return value.GetDouble();
    }

    private int Graph(JsonElement value, string place)
    {
        var graph = value.ValueKind == JsonValueKind.Number && value.TryGetInt32(out var number) ? number : -1;
        Require(graph >= 0 && graph < model.Graphs, $"a graph in {place}", $"a number from 0 to {model.Graphs - 1}");
        return graph;
    }

    private void Require(bool holds, string place, string rule)
    {
        if (!holds)
        {
            throw new InputException($"{file}: {place} must be {rule}.");
        }
    }
}
