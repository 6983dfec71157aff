using OrleansGraph.Patterns;

namespace OrleansGraph.Formats;

/// <summary>
/// Reads tables of labelled edges and of labelled vertices, in any order. A vertex arrives with its first edge, so a
/// table of vertices is no increment.
/// </summary>
internal sealed class LabelledTableReader(LabelledSink sink)
{
    /// <summary>
    /// The vertices that edges named before they had a label, each with the place of the first such edge.
    /// </summary>
    private readonly Dictionary<(int Example, int Id), (int Order, string Where)> awaited = [];

    /// <summary>Reads the content and closes it.</summary>
    public void Read(InputFile file, PeekStream content)
    {
        using var table = Table.Open(file, content, sink.Scan);
        if (table.Sample.Count == 0)
        {
            sink.Rows.Positions++;
            sink.Scan.Note($"{file.Name} has no rows.");
            return;
        }

        var columns = LabelledColumns.Resolve(table, sink.Scan);
        var meaning = columns.ListsVertices ? "the labels of vertices"
            : columns.Roles.Has(Role.Label) ? "labelled edges"
            : "edges without labels";
        sink.Scan.Note($"Read {table.Description} as {meaning} (--columns {columns.Roles.Describe(table.Header)}).");
        if (columns.ListsVertices)
        {
            sink.Rows.Positions += sink.Scan.Files.Count == 1 ? 1 : 0;
            sink.Scan.ForEachRow(table, () => ReadVertex(table, columns.Roles));
            return;
        }

        var time = columns.Roles.Has(Role.Time) ? new TimeParser(table, columns.Roles[Role.Time], sink.Scan) : null;
        sink.StartFile(file.Name, time?.Kind ?? TimeKind.Position);
        sink.Scan.ForEachRow(table, () => ReadEdge(table, columns, time));
    }

    /// <summary>Gives all vertices one label if none has any. Otherwise a vertex without one is an error.</summary>
    public void LabelTheRest()
    {
        var declared = sink.Rows.Vertices.Select(vertex => (vertex.Example, vertex.Id));
        var unlabelled = awaited.Count == 0 ? [] : awaited.Keys.Except(declared).ToList();
        if (unlabelled.Count > 0 && sink.Rows.Vertices.Count > 0 && !sink.Scan.IsContinuation)
        {
            var first = unlabelled.MinBy(vertex => awaited[vertex].Order);
            throw new InputException(
                $"{awaited[first].Where}: the vertex {sink.Quote(first.Id)} is unknown, and so has no label. "
                + "List it in the table of vertices, or add the columns source_label and target_label.");
        }

        if (unlabelled.Count > 0 && sink.Rows.Vertices.Count == 0)
        {
            var label = sink.Rows.Texts.Intern(LabelledRows.NoLabel);
            sink.Rows.Vertices.AddRange(
                unlabelled.Select(one => new VertexRow(one.Example, one.Id, label, double.NaN)));
            sink.Scan.Note(
                "The vertices have no labels, so all are alike. To tell kinds apart, add the columns source_label "
                + "and target_label, or a table with the columns vertex and label.");
        }
    }

    private static void RefuseHeader(Table table, int column)
    {
        if (table.Header?.ElementAtOrDefault(column) is { } name
            && System.Text.Ascii.Equals(table[column], name)
            && table.RepeatsHeader())
        {
            throw new BadRowException("the row repeats the header. Remove it.");
        }
    }

    private void ReadVertex(Table table, ColumnMap roles)
    {
        RefuseHeader(table, roles[Role.Vertex]);
        var id = sink.Text(table[roles[Role.Vertex]], "vertex's id");
        sink.AddVertex(id, sink.Text(table[roles[Role.Label]], "vertex's label"), double.NaN);
    }

    private void ReadEdge(Table table, LabelledColumns columns, TimeParser? times)
    {
        var roles = columns.Roles;
        RefuseHeader(table, roles[Role.Source]);
        var source = sink.Text(table[roles[Role.Source]], "edge's source");
        var target = sink.Text(table[roles[Role.Target]], "edge's target");
        var label = sink.Text(roles.Has(Role.Label) ? table[roles[Role.Label]] : "edge"u8, "edge's label");
        var directed = columns.Directed < 0 ? null : EdgeDirection.Parse(table.Text(columns.Directed));
        var time = times?.Read() ?? sink.Position;
        var sourceLabel = LabelOf(source, columns.SourceLabel, "source's label");
        var targetLabel = LabelOf(target, columns.TargetLabel, "target's label");
        if (source == target && sourceLabel is { } one && targetLabel is { } other && one != other)
        {
            throw sink.TwoLabels(source, one, other);
        }

        Meet(source, sourceLabel);
        Meet(target, targetLabel);
        sink.Rows.Links.Add(
            new(sink.Example, new(source, target, label, directed ?? sink.Scan.Options.Directed), time));

        int? LabelOf(int id, int column, string what)
        {
            if (column < 0)
            {
                return null;
            }

            var text = sink.Text(table[column], what);
            sink.CheckLabel(id, text);
            return text;
        }

        void Meet(int id, int? text)
        {
            if (text is not null)
            {
                sink.AddVertex(id, text.Value, double.NaN);
            }
            else if (!sink.Knows(id) && !awaited.ContainsKey((sink.Example, id)))
            {
                awaited[(sink.Example, id)] = (awaited.Count, table.Where);
            }
        }
    }
}
