using OrleansGraph.Walks;

namespace OrleansGraph.Reports;

/// <summary>A walker's steady state, with a column for each rate of a sweep.</summary>
internal sealed class SteadyView(SteadyResult result) : IResultView
{
    public void WriteText(TextWriter output, int top)
    {
        output.WriteLine(WalkPhrases.Size(result.Input));
        output.WriteLine(Verdict());
        var rates = result.Sweep.Select(point => $">At {WalkPhrases.Digits(point.Rate)}");
        var table = new TextTable([">#", "Vertex", ">Share", ">Of even", .. rates]);
        foreach (var (index, (vertex, share)) in result.Vertices.Take(top).Index())
        {
            table.Add(
            [
                Words.Number(index + 1),
                vertex,
                WalkPhrases.Share(share),
                Words.Fixed(share * result.TotalVertices, 2) + "×",
                .. result.Sweep.Select(point => WalkPhrases.Share(point.Shares[index])),
            ]);
        }

        output.WriteLine();
        table.WriteTo(output);
        Phrases.WriteRest(output, Math.Min(top, result.Vertices.Count), result.TotalVertices);
    }

    /// <summary>A sentence on the whole.</summary>
    public string Verdict()
    {
        var pace = result.Options.Limit is { } limit ? $"in the {ModelJson.NameOf(limit)} limit" : null;
        return $"The steady state of the {WalkPhrases.Walker(result.Options, result.Input, pace)}"
            + (result.Options.Walker == WalkerKind.Degree ? " is even, as it is at every rate." : ".")
            + (result.Residual > 0 ? $" The residual is {WalkPhrases.Digits(result.Residual)}." : "");
    }

    public IEnumerable<object?[]> Sheet() =>
    [
        ["rank", "vertex", "share", .. result.Sweep.Select(point => $"share at {Words.Exact(point.Rate)}")],
        .. result.Vertices.Select((one, index) =>
            (object?[])[index + 1, one.Vertex, one.Share, .. result.Sweep.Select(point => point.Shares[index])]),
    ];
}
