using System.Text;
using System.Text.Json;
using OrleansGraph.Anomalies;
using OrleansGraph.Patterns;
using OrleansGraph.Stories;

namespace OrleansGraph.Formats;

/// <summary>Stored rows as tables, with the column names that the readers know.</summary>
internal sealed record RowExport(string[] Header, IEnumerable<object?[]> Rows)
{
    /// <summary>The columns that every line of JSON has. A later one is left out where it is empty.</summary>
    public int FixedColumns { get; init; } = int.MaxValue;

    /// <summary>The rows of a segment of a graph without metrics, or null if its part has no such form.</summary>
    public static RowExport? Of(Segment segment) => segment.Part == VertexSeries.TopologyPart
        ? OfNetwork(EdgeRows.Decode([segment.Bytes]))
        : TimedParts.KindOf(segment.Part) is null ? null : TimedParts.Decode([segment]) switch
        {
            EdgeRows edges => OfEdges(edges),
            VertexSeries series => OfReadings(series),
            DocumentRows documents => OfDocuments(documents),
            var labelled => OfLabelled((LabelledRows)labelled),
        };

    /// <summary>One object a line. Unlike CSV for spreadsheets, this changes no character of a name.</summary>
    public void WriteJsonLines(Stream output)
    {
        foreach (var row in Rows)
        {
            var fields = Header.Zip(row, KeyValuePair.Create)
                .Where((field, column) => column < FixedColumns || field.Value is not null);
            JsonSerializer.Serialize(output, new OrderedDictionary<string, object?>(fields), ModelJson.Options);
            output.Write("\n"u8);
        }
    }

    public static double? Number(double number) => double.IsFinite(number) ? number : null;

    public static object? Time(double time, TimeKind kind) =>
        kind == TimeKind.Date && double.IsFinite(time) ? WallClock.Utc.Format(time) : Number(time);

    private static RowExport OfNetwork(EdgeRows edges) => new(
        ["source", "target"],
        edges.All().Select(row => new object?[] { edges.Names[row.Source], edges.Names[row.Target] }));

    private static RowExport OfEdges(EdgeRows edges)
    {
        string[] when = edges.Form switch
        {
            EdgeForm.Events => ["time"],
            EdgeForm.Intervals => ["start", "end"],
            _ => ["time", "op"],
        };
        return new(
            ["source", "target", .. when, .. edges.HasValues ? ["value"] : Array.Empty<string>()],
            edges.All().Select(Cells));

        object?[] Cells(EdgeRow row)
        {
            var extent = edges.Form == EdgeForm.Log
                ? (row.Extent > 0 ? "add" : "remove")
                : Time(row.Extent, edges.TimeKind);
            object?[] times = [Time(row.Time, edges.TimeKind), extent];
            object?[] value = edges.HasValues ? [Number(row.Value)] : [];
            return [edges.Names[row.Source], edges.Names[row.Target], .. times[..when.Length], .. value];
        }
    }

    private static RowExport OfReadings(VertexSeries series) => new(
        series.HasValues ? ["vertex", "time", "value"] : ["vertex", "time"],
        series.Pieces.SelectMany(piece => piece.Times.Select((time, row) => series.HasValues
            ? [piece.Vertex, Time(time, series.TimeKind), Number(piece.Values[row])]
            : new[] { piece.Vertex, Time(time, series.TimeKind) })));

    private static RowExport OfDocuments(DocumentRows documents)
    {
        var areTags = documents.Count > 0 && documents[0].Document.IsTags;
        return new(["time", "id", areTags ? "tags" : "text"], Enumerable.Range(0, documents.Count).Select(Cells));

        object?[] Cells(int row)
        {
            var (time, document) = documents[row];
            var text = Encoding.UTF8.GetString(document.Content);
            var content = areTags ? ModelJson.ToText(text.Split(Document.TagSeparator)) : text;
            return [Time(time, documents.TimeKind), document.Id, content];
        }
    }

    /// <summary>
    /// An edge carries its ends' labels. A vertex without an edge in the segment has a row without a target.
    /// </summary>
    private static RowExport OfLabelled(LabelledRows rows)
    {
        var labels = rows.Vertices.DistinctBy(row => (row.Example, row.Id))
            .ToDictionary(row => (row.Example, row.Id), row => row.Label);
        var linked = rows.Links.SelectMany(
            row => new[] { (row.Example, row.Link.Source), (row.Example, row.Link.Target) }).ToHashSet();
        var links = rows.Links.Select(row => new[]
        {
            Name(row.Example, row.Link.Source), Name(row.Example, row.Link.Target), rows.Texts[row.Link.Label],
            Label(row.Example, row.Link.Source), Label(row.Example, row.Link.Target),
            row.Link.Directed ? "true" : "false", Time(row.Time, rows.TimeKind),
        });
        var lone = rows.Vertices.Where(row => !linked.Contains((row.Example, row.Id))).Select(row =>
            new[]
            {
                Name(row.Example, row.Id),
                null,
                null,
                rows.Texts[row.Label],
                null,
                null,
                Time(row.Time, rows.TimeKind),
            });
        return new(
            ["source", "target", "label", "source_label", "target_label", "directed", "time"], links.Concat(lone));

        string Name(int example, int id) => example == 1 ? rows.Texts[id] : $"{Words.Exact(example)}:{rows.Texts[id]}";

        string? Label(int example, int id) =>
            labels.TryGetValue((example, id), out var label) ? rows.Texts[label] : null;
    }
}
