namespace OrleansGraph.Tests;

/// <summary>
/// Small temporal graphs as text that can be checked by eye: <c>a-b 110</c> is present, present, absent.
/// </summary>
internal static class Sketch
{
    /// <summary>Each line is one or more edges and their waveform, as in <c>a-b b-c 11011</c>.</summary>
    public static TemporalGraph Graph(params string[] lines)
    {
        var rows = new EdgeRows(EdgeForm.Events, TimeKind.Position, hasValues: false);
        foreach (var words in lines.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)))
        {
            rows.Positions = words[^1].Length;
            foreach (var ends in words[..^1].Select(edge => edge.Split('-')))
            {
                foreach (var (snapshot, _) in words[^1].Index().Where(state => state.Item == '1'))
                {
                    rows.Add(ends[0], ends[1], snapshot);
                }
            }
        }

        return TemporalGraph.From(new Dataset(new(), new(rows.Entries, 0)).With(EdgeRows.Part, rows), default);
    }

    /// <summary>Every edge with its waveform, parted by commas.</summary>
    public static string Show(this TemporalGraph graph) =>
        string.Join(", ", Enumerable.Range(0, graph.EdgeCount).Select(edge =>
            $"{Show([graph.NameOf(edge)])} " + string.Concat(Enumerable.Range(0, graph.Axis.Count)
                .Select(snapshot => graph.SpellsOf(edge).Overlaps(snapshot, snapshot) ? '1' : '0'))));

    public static string Show(this IEnumerable<Edge> edges) =>
        string.Join(' ', edges.Select(edge => $"{edge.Source}-{edge.Target}"));

    /// <summary>An edge's value in each snapshot, or null where it is absent.</summary>
    public static double?[] ValuesOf(this TemporalGraph graph, string source, string target)
    {
        var values = new double?[graph.Axis.Count];
        foreach (var spell in graph.SpellsOf(graph.FindEdge(new Edge(source, target))))
        {
            Array.Fill(values, spell.Value, spell.First, spell.Last - spell.First + 1);
        }

        return values;
    }
}
