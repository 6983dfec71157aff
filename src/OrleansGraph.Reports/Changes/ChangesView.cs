using OrleansGraph.Changes;

namespace OrleansGraph.Reports;

/// <summary>Regions of correlated change.</summary>
internal sealed class ChangesView(ChangesResult result) : IResultView
{
    public void WriteText(TextWriter output, int top)
    {
        output.WriteLine($"{Phrases.Size(result.Input)} over {Phrases.Span(result.Input)}.");
        output.WriteLine(Verdict());
        if (result.Regions.Count == 0)
        {
            return;
        }

        var table = new TextTable(">#", "Shape", ">Coherence", "What happened");
        foreach (var (index, region) in result.Regions.Take(top).Index())
        {
            table.Add(
                Words.Number(index + 1),
                ModelJson.NameOf(region.Shape),
                Words.Percent(region.Coherence),
                region.Summary);
        }

        output.WriteLine();
        table.WriteTo(output);
        Phrases.WriteRest(output, Math.Min(top, result.Regions.Count), result.TotalRegions);
    }

    public IEnumerable<object?[]> Sheet() =>
    [
        [
            "rank", "id", "shape", "size", "score", "coherence", "first", "last", "start", "end", "changes", "centre",
            "summary", "edges",
        ],
        .. result.Regions.Select((region, index) => new object?[]
        {
            index + 1, region.Id, ModelJson.NameOf(region.Shape), region.Edges.Count, region.Score, region.Coherence,
            region.First, region.Last, region.Start, region.End, Phrases.Cell(region.Changes),
            Phrases.Cell(region.Centre), region.Summary, Phrases.Cell(region.Edges),
        }),
    ];

    /// <summary>A sentence on the whole.</summary>
    public string Verdict()
    {
        var changes = $"Links appeared or vanished {Words.Count(result.TotalChanges, "time")}";
        var size = Words.Count(result.Options.MinSize, "link");
        return result switch
        {
            { TotalChanges: 0 } => "No changes: every link is present in every snapshot.",
            { TotalRegions: 0 } => $"{changes}, but no {size} changed together. Use --min-size 1 to see single links.",
            _ => $"{changes}, with {Words.Count(result.TotalRegions, "region")} of at least {size} changing together.",
        };
    }
}
