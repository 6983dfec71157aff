using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>The labelled rows of a span, by snapshot.</summary>
internal sealed class SpanIncrements
{
    private readonly ClosedSpan span;
    private readonly LabelledRows rows;
    private readonly ILookup<(int Example, int Id), int> labels;
    private readonly ILookup<int, VertexRow> arrivals;
    private readonly ILookup<int, LinkRow> links;

    public SpanIncrements(ClosedSpan span)
    {
        this.span = span;
        var timeline = Timeline.Of(span);
        rows = span.Rows.Find<LabelledRows>(LabelledRows.Part) ?? new(span.Axis.Kind);
        labels = rows.Vertices.ToLookup(row => (row.Example, row.Id), row => row.Label);
        arrivals = rows.Vertices.ToLookup(row => timeline.SnapshotOf(row.Time));
        links = rows.Links.ToLookup(row => timeline.SnapshotOf(row.Time));
    }

    public LiveAxis Axis => span.Axis;

    /// <summary>One snapshot, without the edges to vertices whose labels are unknown.</summary>
    /// <param name="snapshot">Its live number.</param>
    /// <param name="earlierLabel">The label of a vertex, by example and id, if an earlier increment has it.</param>
    public StoredIncrement Cut(int snapshot, Func<(int, string), string?> earlierLabel)
    {
        var own = links[snapshot - span.First];
        var vertices = own
            .SelectMany(row => new[] { (row.Example, Id: row.Link.Source), (row.Example, Id: row.Link.Target) })
            .Union(arrivals[snapshot - span.First].Select(row => (row.Example, row.Id)))
            .Select(key => (Key: key, Id: rows.Texts[key.Id], Label: LabelOf(key)))
            .Where(vertex => vertex.Label is not null)
            .OrderBy(vertex => (vertex.Key.Example, vertex.Id.Length))
            .ThenBy(vertex => vertex.Id, StringComparer.Ordinal)
            .ToList();
        var places = vertices.Index().ToDictionary(vertex => vertex.Item.Key, vertex => vertex.Index);
        var linkLabels = NamedPattern.Sorted(own.Select(row => rows.Texts[row.Link.Label]));
        var placed =
            from row in own
            let source = places.GetValueOrDefault((row.Example, row.Link.Source), -1)
            let target = places.GetValueOrDefault((row.Example, row.Link.Target), -1)
            where source >= 0 && target >= 0
            select new Link(
                source, target, NamedPattern.NumberOf(rows.Texts[row.Link.Label], linkLabels), row.Link.Directed);
        return new(
            [.. vertices.Select(vertex => new StoredVertex(vertex.Key.Example, vertex.Id, vertex.Label!))],
            linkLabels,
            [.. placed]);

        string? LabelOf((int Example, int Id) key) =>
            labels[key].Select(label => rows.Texts[label]).Min(StringComparer.Ordinal)
            ?? earlierLabel((key.Example, rows.Texts[key.Id]));
    }
}
