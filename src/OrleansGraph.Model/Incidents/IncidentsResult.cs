namespace OrleansGraph.Incidents;

/// <summary>The incidents of a graph.</summary>
public sealed record IncidentsResult() : AnalysisResult<IncidentsOptions>(Name)
{
    internal const string Name = "incidents";

    /// <summary>How much was looked at.</summary>
    public required Coverage Checked { get; init; }

    /// <summary>The incidents, worst first.</summary>
    public required IReadOnlyList<Incident> Incidents { get; init; }

    internal override IEnumerable<Finding> Findings => Incidents;
}

/// <summary>How much of an input was judged.</summary>
public sealed record Coverage
{
    /// <summary>The names of the metrics.</summary>
    public required IReadOnlyList<string> Metrics { get; init; }

    /// <summary>The series: one for each metric at each vertex and on each edge.</summary>
    public required int Series { get; init; }

    /// <summary>Their readings.</summary>
    public required long Readings { get; init; }

    /// <summary>The series that follow a daily or weekly rhythm, and were judged against it.</summary>
    public required int RhythmicSeries { get; init; }

    /// <summary>The links whose coming and going was followed.</summary>
    public required long Links { get; init; }
}
