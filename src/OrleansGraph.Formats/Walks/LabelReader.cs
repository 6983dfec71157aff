using System.Text;
using OrleansGraph.Walks;

namespace OrleansGraph.Formats;

/// <summary>The file of <c>--labels</c>: the columns named for vertex and label, or else the first two.</summary>
internal static class LabelReader
{
    public static VertexLabels Read(InputFile file, InputScan graph)
    {
        var scan = graph.Aside(file);
        using var table = Table.Open(file, scan);
        var labels = new VertexLabels();
        if (table.Sample.Count > 0)
        {
            var map = ColumnChoice.Parse(null).Resolve(table, Role.Vertex, Role.Label);
            var vertex = map.Has(Role.Vertex) ? map[Role.Vertex] : map[Role.Label] == 0 ? 1 : 0;
            var label = map.Has(Role.Label) ? map[Role.Label] : vertex == 0 ? 1 : 0;
            scan.ForEveryRow(table, () =>
            {
                if (!table[label].IsEmpty && !table.RepeatsHeader())
                {
                    labels.Pairs.Add((Name(vertex, Role.Vertex), Name(label, Role.Label)));
                }
            });
        }

        foreach (var note in scan.Finish().Notes.Concat(LookAlikes(labels)))
        {
            graph.Note(note);
        }

        return labels.Pairs.Count > 0
            ? labels
            : throw new InputException($"{file.Name} has no labels. Give --labels the columns vertex and label.");

        string Name(int column, Role role) => Encoding.UTF8.GetString(table.Name(column, role));
    }

    /// <summary>Labels are opaque text, but those that differ only in case or a full stop are likely slips.</summary>
    private static IEnumerable<string> LookAlikes(VertexLabels labels) =>
        labels.Pairs.Select(pair => pair.Label).Distinct().Order(StringComparer.Ordinal)
            .GroupBy(label => label.TrimEnd('.'), Words.Quote, StringComparer.OrdinalIgnoreCase)
            .Where(alike => alike.Count() > 1)
            .Select(alike => $"The labels {Words.List([.. alike.Take(2)])} look alike, but are counted apart.");
}
