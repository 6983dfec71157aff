using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>The options that only the monitor of anomalies has.</summary>
internal sealed record AnomaliesMonitorOptions
{
    private const int MaxWindow = 20_000;
    private const int MaxRecent = 500;
    private const int MaxPermutations = 999;
    private const int MaxFailures = 100;

    /// <summary>The snapshots whose readings are kept.</summary>
    public int Window { get; init; } = 400;

    /// <summary>The latest of them, in which regions are sought. The others say what is usual.</summary>
    public int Recent { get; init; } = 40;

    public static MonitorOptions Parse(string json)
    {
        var (options, own) = MonitorOptions.Read<AnomaliesOptions, AnomaliesMonitorOptions>(
            json, AnomaliesResult.Name, """{"permutations": 19, "failures": 3}""");
        options.Validate();
        var (window, recent, shuffles) = (own.Window, own.Recent, options.Permutations);
        MonitorOptions.Refuse(options.Top is not null, "top", "it cannot rank regions that are still to come");
        InputException.ThrowUnless(recent is >= 2 and <= MaxRecent, "recent", $"from 2 to {MaxRecent}", recent);
        var least = recent + Rarity.Needed(options) - 1;
        InputException.ThrowUnless(
            window >= least && window <= MaxWindow,
            "window",
            $"at most {MaxWindow}, and at least {least} with this mu, tail and recent",
            window);
        InputException.ThrowUnless(
            options.Failures <= MaxFailures, "failures", $"at most {MaxFailures}", options.Failures);
        InputException.ThrowUnless(
            shuffles <= MaxPermutations
                && (shuffles == 0 || options.MinScore is not null || 1.0 / (shuffles + 1) <= options.Alpha),
            "permutations",
            $"0, or from 1/alpha − 1 to {MaxPermutations}",
            shuffles);
        return new(options, own);
    }
}
