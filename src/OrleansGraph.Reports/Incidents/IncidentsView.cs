using OrleansGraph.Incidents;

namespace OrleansGraph.Reports;

/// <summary>Incidents.</summary>
internal sealed class IncidentsView(IncidentsResult result) : IResultView
{
    public void WriteText(TextWriter output, int top)
    {
        output.WriteLine(Words.Printable(Coverage()));
        output.WriteLine(Verdict());
        if (result.Incidents.Count == 0)
        {
            return;
        }

        var table = new TextTable(">#", ">Score", "What happened");
        foreach (var (index, incident) in result.Incidents.Take(top).Index())
        {
            table.Add(Words.Number(index + 1), Words.Fixed(incident.Score, 0), incident.Summary);
        }

        output.WriteLine();
        table.WriteTo(output);
        Phrases.WriteRest(output, Math.Min(top, result.Incidents.Count), result.Incidents.Count);
    }

    public IEnumerable<object?[]> Sheet() =>
    [
        [
            "rank", "id", "kind", "severity", "score", "ongoing", "first", "last", "start", "end", "summary", "suspect",
            "reason", "metric", "observed", "usual", "suspects", "vertices", "edges",
        ],
        .. result.Incidents.Select(RowOf),
    ];

    /// <summary>A sentence on how much was checked.</summary>
    public string Coverage()
    {
        const int MostNamed = 6;
        var (input, (metrics, series)) = (result.Input, (result.Checked.Metrics, result.Checked.Series));
        var names = metrics.Count <= MostNamed ? Words.List(metrics) : Words.Count(metrics.Count, "metric");
        var readings = Words.Count(result.Checked.Readings, "reading");
        string[] parts =
        [
            .. Part(series, $"{readings} in {Words.Count(series, "series", "series")} ({names})"),
            .. Part(result.Checked.Links, Words.Count(result.Checked.Links, "link")),
        ];
        var rhythmic = result.Checked.RhythmicSeries;
        return $"Checked {(parts.Length == 0 ? "no readings" : Words.List(parts))} "
            + $"among {Words.Count(input.Vertices, "vertex", "vertices")}, over {Phrases.Span(input)}."
            + (rhythmic == 0 ? "" : $" {Words.Count(rhythmic, "series has", "series have")} a daily or weekly rhythm.");

        static string[] Part(long count, string text) => count == 0 ? [] : [text];
    }

    /// <summary>A sentence on the whole.</summary>
    public string Verdict()
    {
        var incidents = result.Incidents;
        if (incidents.Count == 0)
        {
            return "No incident." + (result.Options.Sensitivity == Sensitivity.High
                ? ""
                : " To see weaker signs too, use --sensitivity high.");
        }

        string[] counts =
        [
            .. incidents.CountBy(incident => incident.Severity).OrderByDescending(count => count.Key)
                .Select(count => $"{Words.Number(count.Value)} {ModelJson.NameOf(count.Key)}"),
        ];
        var ongoing = incidents.Count(incident => incident.Ongoing);
        return (incidents.Count == result.Options.Top ? "The worst " : "")
            + $"{Words.Count(incidents.Count, "incident")}: {Words.List(counts)}."
            + (ongoing == 0 ? "" : $" {Words.Count(ongoing, "is", "are")} still going on.");
    }

    private static object?[] RowOf(Incident incident, int index)
    {
        var suspect = incident.Suspects is [var first, ..] ? first : null;
        var evidence = incident.Evidence[0];
        return
        [
            index + 1, incident.Id, ModelJson.NameOf(incident.Kind), ModelJson.NameOf(incident.Severity),
            incident.Score, incident.Ongoing ? "true" : "false", incident.First, incident.Last, incident.Start,
            incident.End, incident.Summary, suspect?.Vertex, suspect?.Reason, evidence.Metric, evidence.Observed,
            evidence.Usual, Phrases.Cell([.. incident.Suspects.Select(each => each.Vertex)]),
            Phrases.Cell(incident.Vertices), Phrases.Cell(incident.Edges),
        ];
    }
}
