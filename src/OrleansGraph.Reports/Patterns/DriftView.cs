using OrleansGraph.Patterns;

namespace OrleansGraph.Reports;

/// <summary>The typical structure of a stream over time.</summary>
internal sealed class DriftView(DriftResult result) : IResultView
{
    private const int EdgesInTable = 4;

    /// <summary>Shows the first median and the largest drifts, in order of time.</summary>
    public void WriteText(TextWriter output, int top)
    {
        output.WriteLine(PatternsView.Overview(result.Input));
        output.WriteLine(Verdict());
        var table = new TextTable("From", ">Distance", ">Vertices", ">Edges", "Typical structure");
        var shown = result.Drifts.OrderByDescending(median => result.Distances[median - 1].Total).Take(top - 1);
        if (result.Period is { } period)
        {
            shown = result.Drifts.Where(median => median <= period).Take(top - 1);
        }

        List<int> rows = [0, .. shown.Order()];
        foreach (var number in rows)
        {
            var (median, distance) = (result.Medians[number], result.Distances.ElementAtOrDefault(number - 1));
            table.Add(
                median.Start == Words.Exact(median.First) ? $"snapshot {median.Start}" : Phrases.Date(median.Start),
                Share(distance?.Total),
                Share(distance?.Vertices),
                Share(distance?.Edges),
                median.Vertices.Count == 0 ? "(none)" : median.Structure.Describe(EdgesInTable));
        }

        output.WriteLine();
        table.WriteTo(output);
        if (result.Period is null || rows.Count == top)
        {
            Phrases.WriteRest(output, rows.Count, result.Drifts.Count + 1);
        }
        else
        {
            output.WriteLine();
            output.WriteLine("That is the first cycle. Use --format json or csv for every median.");
        }
    }

    public IEnumerable<object?[]> Sheet() =>
    [
        [
            "median", "id", "first", "last", "start", "end", "total", "vertices", "edges", "fromFirst", "spread",
            "structure",
        ],
        .. from one in result.Medians.Index()
           let median = one.Item
           let distance = result.Distances.ElementAtOrDefault(one.Index - 1)
           select new object?[]
           {
               one.Index, median.Id, median.First, median.Last, median.Start, median.End, distance?.Total,
               distance?.Vertices, distance?.Edges, median.FromFirst, median.Spread,
                median.Structure.Describe(int.MaxValue),
           },
    ];

    private static string Share(double? distance) => distance is { } value ? Words.Fixed(value, 2) : "";

    /// <summary>A sentence on the whole.</summary>
    public string Verdict()
    {
        var medians = Words.Count(result.Medians.Count, "median");
        var changes = $"The typical structure changes {Words.Count(result.Drifts.Count, "time")} in {medians}";
        var overall = result.Medians[^1].FromFirst;
        return result switch
        {
            { Period: { } period } =>
                $"{changes}, and repeats every {Words.Count(period, "median")} "
                + $"({Words.Count((long)period * result.Options.Group, "snapshot")}).",
            { Drifts.Count: > 0 } => $"{changes}, with no cycle. The last is {Share(overall)} from the first.",
            _ when overall > result.Options.Tolerance =>
                $"The typical structure drifts slowly: the last of {medians} is {Share(overall)} from the first.",
            _ => $"No drift: the typical structure holds through {medians}.",
        };
    }
}
