namespace OrleansGraph.Formats;

/// <summary>Tells what kind of data a file holds, where no analysis says what it expects.</summary>
internal static class InputKinds
{
    /// <summary>A pipe cannot be looked at twice, so it is taken for a graph.</summary>
    public static InputKind Of(InputFile file, InputScan scan)
    {
        if (file.IsStream)
        {
            return InputKind.Graph;
        }

        using var content = file.Open();
        if (Sniffer.KindOf(content) is ContentKind.Xml or ContentKind.Routes or ContentKind.AccessLog)
        {
            return InputKind.Graph;
        }

        if (MarkovModelReader.Recognises(content))
        {
            return InputKind.Model;
        }

        if (LabelledReader.IsLabelled(content))
        {
            return InputKind.Labelled;
        }

        using var table = Table.Open(file, content, scan);
        return OfTable(table, scan);
    }

    private static InputKind OfTable(Table table, InputScan scan)
    {
        var map = ColumnChoice.Parse(scan.Options.Columns)
            .Resolve(table, Role.Source, Role.Target, Role.Vertex, Role.Text, Role.Label);
        var width = table.Sample.Count == 0 ? 0 : table.Sample[0].Length;
        var labelsEnds = table.Header?.Count(name => name.ToUpperInvariant() is "SOURCE_LABEL" or "TARGET_LABEL") == 2;
        return map.Has(Role.Target) ? (labelsEnds ? InputKind.Labelled : InputKind.Graph)
            : map.Has(Role.Vertex) || TableShapes.IsWide(table) ? InputKind.Readings
            : map.Has(Role.Text) || (map.Has(Role.Label) && !map.Has(Role.Source) && width < 4) ? InputKind.Documents
            : InputKind.Graph;
    }
}
