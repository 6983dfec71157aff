namespace OrleansGraph.Reports;

/// <summary>What a page knows about a finding besides the rows around it.</summary>
internal sealed record FindingContext
{
    /// <summary>The result that it belongs to, unless a monitor found it.</summary>
    public AnalysisResult? Result { get; init; }

    /// <summary>Names its snapshots, also those whose rows are gone. Its origin is the number of its first.</summary>
    public TimeAxis? Axis { get; init; }

    /// <summary>Gives the address of a vertex's page.</summary>
    public Func<string, string>? LinkOfVertex { get; init; }
}
