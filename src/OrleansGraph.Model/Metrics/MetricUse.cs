using OrleansGraph.Anomalies;

namespace OrleansGraph.Metrics;

/// <summary>One way in which a metric occurs in some rows. A live graph stores these.</summary>
/// <param name="Name">The metric.</param>
/// <param name="OnEdges">Whether the rows are about edges. Otherwise they are about vertices.</param>
/// <param name="Role">What the metric is to its rows.</param>
internal sealed record MetricUse(string Name, bool OnEdges, MetricRole Role)
{
    /// <summary>The metrics of some rows. Rows of other kinds than edges, readings and metrics have none.</summary>
    public static MetricUse[] Of(ITimedRows? rows) => rows switch
    {
        MetricRows metrics => [.. metrics.Tables.SelectMany(table => table.Uses()).Distinct()],
        EdgeRows edges => [OfPlainRows(edges.HasValues, onEdges: true)],
        VertexSeries series => [OfPlainRows(series.HasValues, onEdges: false)],
        _ => [],
    };

    /// <summary>The one metric of rows that name none.</summary>
    public static MetricUse OfPlainRows(bool hasValues, bool onEdges) =>
        new(hasValues ? SeriesName.Value : SeriesName.Events, onEdges, MetricRole.Value);

    /// <summary>The distinct names, in ordinal order.</summary>
    public static string[] NamesOf(IEnumerable<MetricUse> uses) =>
        [.. uses.Select(use => use.Name).Distinct().Order(StringComparer.Ordinal)];
}

/// <summary>What a metric is to its rows. The names are stored.</summary>
internal enum MetricRole
{
    /// <summary>Their value, or their count if they have no metric.</summary>
    Value,

    /// <summary>A further column of rows that have a value.</summary>
    BesideValue,

    /// <summary>A column of rows that have no value.</summary>
    Column,
}
