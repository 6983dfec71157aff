using OrleansGraph.Stories;

namespace OrleansGraph.Formats;

/// <summary>
/// Streams tables of documents into <see cref="DocumentRows"/>. A file without times is one snapshot.
/// </summary>
internal static class DocumentReader
{
    public static Dataset Read(InputScan scan)
    {
        var files = scan.Files;
        DocumentRows? rows = null;
        for (var position = 0; position < files.Count; position++)
        {
            using var table = Table.Open(files[position], scan);
            if (table.Sample.Count > 0)
            {
                var columns =
                    DocumentColumns.Resolve(table, scan, isOneOfSeries: files.Count > 1 || scan.IsDatedOutside);
                rows = ReadInto(rows, table, columns, position, scan);
            }
        }

        if (rows is null or { Count: 0 })
        {
            var what = files.Count == 1 ? $"{files[0].Name} has no rows" : "None of the files has rows";
            throw new InputException($"{what} that can be read. A document is a row with a time and a text or tags.");
        }

        rows.Positions = files.Count;
        return scan.Finish().With(DocumentRows.Part, rows);
    }

    private static DocumentRows ReadInto(
        DocumentRows? earlier, Table table, ColumnMap columns, int position, InputScan scan)
    {
        var time = columns.Has(Role.Time) ? new TimeParser(table, columns[Role.Time], scan) : null;
        var kind = time?.Kind ?? TimeKind.Position;
        var rows = earlier ?? new DocumentRows(kind);
        if (rows.TimeKind != kind)
        {
            throw new InputException(
                $"{table.File.Name} has another kind of time than the files before it. "
                + "Write all times the same way, or name the time column with --columns.");
        }

        var title = DocumentColumns.TitleOf(table, columns);
        var meaning = columns.Has(Role.Label) ? "sets of tags" : title < 0 ? "texts" : "texts with their titles";
        scan.Note($"Read {table.Description} as {meaning} (--columns {columns.Describe(table.Header)}).");
        scan.ForEachRow(table, () => rows.Add(time?.Read() ?? position, ReadDocument(table, columns, title)));
        return rows;
    }

    private static Document ReadDocument(Table table, ColumnMap columns, int title)
    {
        var id = columns.Has(Role.Id) && !table[columns[Role.Id]].IsEmpty ? table.Text(columns[Role.Id]) : null;
        if (columns.Has(Role.Label))
        {
            return Document.OfTags(TagCells.Parse(table.Text(columns[Role.Label])), id);
        }

        var text = table[columns[Role.Text]];
        return new Document(id, title < 0 ? text.ToArray() : [.. table[title], (byte)'\n', .. text], isTags: false);
    }
}
