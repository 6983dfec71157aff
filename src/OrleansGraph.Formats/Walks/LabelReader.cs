using System.Text;
using OrleansGraph.Walks;

namespace OrleansGraph.Formats;

/// <summary>The file of <c>--labels</c>: the columns named for vertex and label, or else the first two.</summary>
internal static class LabelReader
{
    /// <summary>Reads it in a pass of its own, as the options on columns and times describe the graph.</summary>
    public static VertexLabels Read(InputFile file, InputScan graph)
    {
        var scan = new InputScan(new InputOptions { Encoding = graph.Options.Encoding }, null, graph.Cancellation);
        using var table = Table.Open(file, scan);
        var labels = new VertexLabels();
        if (table.Sample.Count > 0)
        {
            var map = ColumnChoice.Parse(null).Resolve(table, Role.Vertex, Role.Label);
            var vertex = map.Has(Role.Vertex) ? map[Role.Vertex] : map[Role.Label] == 0 ? 1 : 0;
            var label = map.Has(Role.Label) ? map[Role.Label] : vertex == 0 ? 1 : 0;
            TopologyFile.ForEachRow(table, scan, () =>
            {
                if (!table[label].IsEmpty && !table.RepeatsHeader())
                {
                    labels.Pairs.Add((Name(vertex, Role.Vertex), Name(label, Role.Label)));
                }
            });
        }

        return labels.Pairs.Count > 0
            ? labels
            : throw new InputException($"{file.Name} has no labels. Give --labels the columns vertex and label.");

        string Name(int column, Role role) => Encoding.UTF8.GetString(table.Name(column, role));
    }
}
