using OrleansGraph.Walks;

namespace OrleansGraph.Reports;

/// <summary>Residence times, and how they are spread over the vertices.</summary>
internal sealed class SimulateView(SimulateResult result) : IResultView
{
    public void WriteText(TextWriter output, int top)
    {
        output.WriteLine(WalkPhrases.Size(result.Input));
        output.WriteLine(WalkPhrases.Runs(result.Options, result.Input, result.Moves));
        output.WriteLine(Spread());
        var interval = WalkPhrases.IntervalHeading(result.Options);
        var table = new TextTable(">#", "Vertex", ">Share", interval, ">Residence", ">Mean stay", ">Visits");
        foreach (var (index, one) in result.Vertices.Take(top).Index())
        {
            table.Add(
                Words.Number(index + 1),
                one.Vertex,
                WalkPhrases.Share(one.Share),
                WalkPhrases.Interval(one.Low, one.High),
                WalkPhrases.Digits(one.Residence),
                one.MeanStay is { } stay ? WalkPhrases.Digits(stay) : "",
                Words.Number(one.Visits));
        }

        output.WriteLine();
        table.WriteTo(output);
        Phrases.WriteRest(output, Math.Min(top, result.Vertices.Count), result.TotalVertices);
    }

    public IEnumerable<object?[]> Sheet() =>
    [
        ["rank", "vertex", "share", "low", "high", "residence", "meanStay", "visits"],
        .. result.Vertices.Select((one, index) => new object?[]
        {
            index + 1, one.Vertex, one.Share, one.Low, one.High, one.Residence, one.MeanStay, one.Visits,
        }),
    ];

    /// <summary>A sentence on how the residence times differ.</summary>
    public string Spread() =>
        $"A vertex's residence time in a run is {Quantile(0.5)} at the median, {Quantile(0.1)} and {Quantile(0.9)} "
        + "at the 10th and 90th percentiles, "
        + $"and would be {WalkPhrases.Digits((result.Options.Duration ?? 0) / result.TotalVertices)} if even.";

    private string Quantile(double share) =>
        WalkPhrases.Digits(result.Distribution.First(point => point.Share >= share).Time);
}
