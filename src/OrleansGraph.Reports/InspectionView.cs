namespace OrleansGraph.Reports;

/// <summary>How an input was understood.</summary>
internal sealed class InspectionView(InspectionResult result) : IResultView
{
    private const string Bars = "▁▂▃▄▅▆▇█";
    private const int ChartWidth = 60;

    public void WriteText(TextWriter output, int top)
    {
        var input = result.Input;
        var edges = result.Activity.Select(snapshot => snapshot.Edges).Order().ToList();
        var table = new TextTable("", "");
        var skipped = input.SkippedRows > 0 ? $" ({Words.Number(input.SkippedRows)} skipped)" : "";
        table.Add("Rows", Words.Number(input.Rows) + skipped);
        table.Add("Vertices", Words.Number(input.Vertices));
        table.Add("Edges", $"{Words.Number(input.Edges)} {(result.Options.Directed ? "directed" : "undirected")}");
        table.Add("Time", Phrases.Span(input));
        if (edges.Count > 1)
        {
            var median = Words.Number(edges[edges.Count / 2]);
            table.Add("Edges a snapshot", $"{Words.Number(edges[0])} to {Words.Number(edges[^1])}, median {median}");
            table.Add("Over time", Chart());
        }

        table.WriteTo(output);
        output.WriteLine();
        foreach (var note in result.Notes)
        {
            output.WriteLine(Words.Printable(note));
        }
    }

    public IEnumerable<object?[]> Sheet() =>
    [
        ["snapshot", "start", "edges"],
        .. result.Activity.Select(snapshot => new object?[] { snapshot.Snapshot, snapshot.Start, snapshot.Edges }),
    ];

    /// <summary>A bar for each few snapshots, as high as their fullest. A dot stands for empty ones.</summary>
    private string Chart()
    {
        var peaks = result.Activity
            .Chunk((result.Activity.Count + ChartWidth - 1) / ChartWidth)
            .Select(chunk => (long)chunk.Max(snapshot => snapshot.Edges))
            .ToList();
        var highest = peaks.Max();
        return string.Concat(peaks.Select(peak => peak == 0 ? '·' : Bars[(int)(((peak * Bars.Length) - 1) / highest)]));
    }
}
