using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Finds significant anomalous regions: connected parts of a network whose readings were unusual over a span of time.
/// The method is NetSpot (Mongiovì, Bogdanov, Ranca, Papalexakis, Faloutsos and Singh, "NetSpot: Spotting Significant
/// Anomalous Regions on Dynamic Networks").
/// </summary>
public static class AnomaliesAnalysis
{
    private const int BytesPerReading = 13;

    internal static AnalysisKind Kind { get; } = AnalysisKind.Of<AnomaliesOptions, AnomaliesResult>(
        AnomaliesResult.Name,
        options => options.Validate(),
        (dataset, options, settings) =>
        {
            var readings = Readings.From(dataset, options.Metric, settings.Cancellation);
            dataset.Memory.Require(readings.Members, readings.Axis.Count, BytesPerReading);
            return PreparedAnalysis.Of(new AnomaliesSteps(readings, options), readings.Notes);
        });

    /// <summary>Finds the regions of some readings, best first.</summary>
    /// <exception cref="InputException">An option is out of range, or the history is too short.</exception>
    public static AnomaliesResult Run(Readings readings, AnomaliesOptions? options = null, RunSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(readings);
        return (AnomaliesResult)LocalDriver.Run(new AnomaliesSteps(readings, options ?? new()), settings ?? new());
    }
}
