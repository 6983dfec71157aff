using OrleansGraph.Walks;

namespace OrleansGraph.Reports;

/// <summary>Estimated shares with their intervals.</summary>
internal sealed class EstimateView(EstimateResult result) : IResultView
{
    public void WriteText(TextWriter output, int top)
    {
        output.WriteLine(WalkPhrases.Size(result.Input));
        output.WriteLine(WalkPhrases.Runs(result.Options, result.Input, result.Moves));
        var table = new TextTable("Share of", ">Estimate", WalkPhrases.IntervalHeading(result.Options));
        foreach (var one in result.Estimates.Take(top))
        {
            table.Add(
                SubjectOf(one),
                one.Share is { } share ? WalkPhrases.Share(share) : "never seen",
                WalkPhrases.Interval(one.Low, one.High));
        }

        output.WriteLine();
        table.WriteTo(output);
        Phrases.WriteRest(output, Math.Min(top, result.Estimates.Count), result.TotalEstimates);
    }

    public IEnumerable<object?[]> Sheet() =>
    [
        ["label", "source", "target", "share", "low", "high"],
        .. result.Estimates.Select(one =>
            new object?[] { one.Label, one.Edge?.Source, one.Edge?.Target, one.Share, one.Low, one.High }),
    ];

    public static string SubjectOf(Estimate estimate) => estimate.Edge is var (source, target)
        ? $"time that {Words.Quote(source)} and {Words.Quote(target)} are linked"
        : $"vertices labelled {Words.Quote(estimate.Label!)}";
}
