namespace OrleansGraph.Metrics;

/// <summary>One metric at one vertex or on one edge.</summary>
/// <param name="Metric">The metric's name.</param>
/// <param name="Source">The vertex, or the edge's first.</param>
/// <param name="Target">The edge's second vertex, or null for a series at a vertex.</param>
internal readonly record struct SeriesName(string Metric, string Source, string? Target)
{
    /// <summary>The metric of a value column that has no name of its own.</summary>
    public const string Value = "value";

    /// <summary>The metric that counts rows which have no value.</summary>
    public const string Events = "events";

    /// <summary>Ordinal order by source, target and metric. A vertex comes before its edges.</summary>
    public static Comparer<SeriesName> Order { get; } = Comparer<SeriesName>.Create(static (a, b) =>
        string.CompareOrdinal(a.Source, b.Source) is var bySource and not 0 ? bySource
        : string.CompareOrdinal(a.Target, b.Target) is var byTarget and not 0 ? byTarget
        : string.CompareOrdinal(a.Metric, b.Metric));
}

/// <summary>The value of a series in one snapshot.</summary>
internal readonly record struct Reading(int Snapshot, float Value);
