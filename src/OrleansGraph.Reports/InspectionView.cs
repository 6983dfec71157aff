namespace OrleansGraph.Reports;

/// <summary>How an input was understood.</summary>
internal sealed class InspectionView(InspectionResult result) : IResultView
{
    private const string Bars = "▁▂▃▄▅▆▇█";
    private const int ChartWidth = 60;

    private string Counted => result.Kind == InputKind.Documents ? "documents" : "edges";

    public void WriteText(TextWriter output, int top)
    {
        var input = result.Input;
        var counts = result.Activity.Select(snapshot => snapshot.Count).Order().ToList();
        var table = new TextTable("", "");
        var skipped = input.SkippedRows > 0 ? $" ({Words.Number(input.SkippedRows)} skipped)" : "";
        table.Add("Kind", ModelJson.NameOf(result.Kind));
        table.Add("Rows", Words.Number(input.Rows) + skipped);
        if (result.Kind != InputKind.Documents)
        {
            table.Add("Vertices", Words.Number(input.Vertices));
            table.Add("Edges", Words.Number(input.Edges) + (result.Options.Directed ? " directed" : ""));
        }

        foreach (var (label, names) in result.Metrics.NamedLists())
        {
            table.Add(label, names);
        }

        table.Add("Time", Phrases.Span(input));
        if (counts.Count > 1)
        {
            var median = Words.Number(counts[counts.Count / 2]);
            var range = $"{Words.Number(counts[0])} to {Words.Number(counts[^1])}";
            table.Add("A snapshot", $"{range} {Counted}, median {median}");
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
        ["snapshot", "start", Counted],
        .. result.Activity.Select(snapshot => new object?[] { snapshot.Snapshot, snapshot.Start, snapshot.Count }),
    ];

    /// <summary>A bar for each few snapshots, as high as their fullest. A dot stands for empty ones.</summary>
    private string Chart()
    {
        var peaks = result.Activity
            .Chunk((result.Activity.Count + ChartWidth - 1) / ChartWidth)
            .Select(chunk => (long)chunk.Max(snapshot => snapshot.Count))
            .ToList();
        var highest = peaks.Max();
        return string.Concat(peaks.Select(peak => peak == 0 ? '·' : Bars[(int)(((peak * Bars.Length) - 1) / highest)]));
    }
}
