namespace OrleansGraph.Formats;

/// <summary>
/// The edges of a GraphML file as a table: source, target, and a column for each key that edges can have. So the time
/// attribute is found, or chosen with <c>--columns time=KEY</c>, like any other column.
/// </summary>
internal static class GraphMlTable
{
    private const int MaxKeys = 1000;

    /// <param name="file">The file.</param>
    /// <param name="content">Its content, closed with the table.</param>
    /// <param name="xml">The reader, at the root element.</param>
    public static Table Open(InputFile file, Stream content, GuardedXml xml)
    {
        if (xml.Element != "graphml")
        {
            throw new InputException(
                $"{file.Name} is XML with the root {Words.Quote(xml.Element)}, which is no table. Save it as CSV.");
        }

        var nodes = new List<string>();
        return new CellTable(file, content, ("GraphML", "line"), Rows(xml, nodes)) { DeclaredVertices = nodes };
    }

    private static IEnumerable<(long, string[])> Rows(GuardedXml xml, List<string> nodes)
    {
        var keys = ReadKeys(xml);
        yield return (0, ["source", "target", .. keys.Values.Select(key => key.Name)]);

        (long Line, int Depth, string[] Cells)? edge = null;
        while (xml.NextElement())
        {
            if (edge is { } done && xml.Depth <= done.Depth)
            {
                yield return (done.Line, done.Cells);
                edge = null;
            }

            switch (xml.Element)
            {
                case "node" when xml["id"] is { } id:
                    nodes.Add(id);
                    break;
                case "edge":
                    string[] ends = [xml["source"] ?? "", xml["target"] ?? ""];
                    edge = (xml.Line, xml.Depth, [.. ends, .. keys.Values.Select(key => key.Default)]);
                    break;
                case "data" when edge is { } open && keys.IndexOf(xml["key"] ?? "") is var column and >= 0:
                    open.Cells[2 + column] = xml.ReadText();
                    break;
                case "hyperedge":
                    throw new InputException($"{xml.Where}: hyperedges cannot be read. Write them as plain edges.");
            }
        }

        if (edge is { } last)
        {
            yield return (last.Line, last.Cells);
        }
    }

    /// <summary>The keys for edges by their ids, up to the start of the graph.</summary>
    private static OrderedDictionary<string, (string Name, string Default)> ReadKeys(GuardedXml xml)
    {
        var keys = new OrderedDictionary<string, (string Name, string Default)>();
        string? current = null;
        while (xml.NextElement() && xml.Element != "graph")
        {
            if (xml.Element == "key")
            {
                current = xml["for"] is null or "edge" or "all" ? xml["id"] : null;
                if (current is not null && keys.TryAdd(current, (xml["attr.name"] ?? current, ""))
                    && keys.Count > MaxKeys)
                {
                    throw new InputException($"{xml.Where}: edges have over {MaxKeys} keys. Drop those not needed.");
                }
            }
            else if (xml.Element == "default" && current is not null)
            {
                keys[current] = (keys[current].Name, xml.ReadText());
            }
        }

        return keys;
    }
}
