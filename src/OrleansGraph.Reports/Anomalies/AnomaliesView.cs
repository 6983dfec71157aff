using OrleansGraph.Anomalies;

namespace OrleansGraph.Reports;

/// <summary>Anomalous regions.</summary>
internal sealed class AnomaliesView(AnomaliesResult result) : IResultView
{
    public void WriteText(TextWriter output, int top)
    {
        var input = result.Input;
        var (vertices, links) = (Words.Count(input.Vertices, "vertex", "vertices"), Words.Count(input.Edges, "link"));
        output.WriteLine(
            $"Readings {(result.AtVertices ? $"at {vertices} with {links}" : $"on {links} between {vertices}")}, "
            + $"over {Phrases.Span(input)}.");
        output.WriteLine(Verdict());
        if (result.Regions.Count == 0)
        {
            return;
        }

        var table = new TextTable(">#", ">Score", ">p-value", "What happened");
        foreach (var (index, region) in result.Regions.Take(top).Index())
        {
            table.Add(Words.Number(index + 1), Words.Fixed(region.Score, 1), PValueOf(region), region.Summary);
        }

        output.WriteLine();
        table.WriteTo(output);
        Phrases.WriteRest(output, Math.Min(top, result.Regions.Count), result.Regions.Count);
    }

    public static string PValueOf(AnomalousRegion region) =>
        region.PValue is { } chance ? Words.Fixed(chance, chance < 0.001 ? 5 : 3) : "-";

    public IEnumerable<object?[]> Sheet() =>
    [
        [
            "rank", "id", "score", "pValue", "size", "observed", "usual", "first", "last", "start", "end", "summary",
            "vertices", "edges",
        ],
        .. result.Regions.Select((region, index) => new object?[]
        {
            index + 1, region.Id, region.Score, region.PValue, region.Members.Count, region.Observed, region.Usual,
            region.First, region.Last, region.Start, region.End, region.Summary, Phrases.Cell(region.Vertices),
            Phrases.Cell(region.Edges),
        }),
    ];

    /// <summary>A sentence on the whole.</summary>
    public string Verdict()
    {
        var (options, significant) = (result.Options, result.Regions.Count(region => region.Significant == true));
        if (result.Regions.Count == 0)
        {
            return options.MinScore > 0 ? $"No region reaches --min-score {Words.Exact(options.MinScore.Value)}."
                : options.Scores ? "No region: no score is positive."
                : "No region: no reading is rare enough in its series to score positive. A larger --mu asks less.";
        }

        if (result.SignificantScore is not { } needed)
        {
            return $"{Words.Count(result.Regions.Count, "region")}, not tested for significance.";
        }

        var level = $"significant at the {Words.Exact(options.Alpha)} level, which takes a score above "
            + $"{Words.Fixed(needed, 1)} ({Words.Count(options.Permutations, "permutation")})";
        var best = result.LeavesOutExtremeRun
            ? "But this test cannot see an extreme run in one series, and there is one. Use incidents for that."
            : "The best could be chance:";
        return significant == 0 ? $"No region is {level}. {best}"
            : options is { Top: null, MinScore: null }
                ? $"{Words.Count(significant, "region is", "regions are")} {level}."
            : $"Of {Words.Count(result.Regions.Count, "region")}, {Words.Count(significant, "is", "are")} {level}.";
    }
}
