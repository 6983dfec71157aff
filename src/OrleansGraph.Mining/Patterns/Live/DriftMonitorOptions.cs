using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>The options that only the monitor of drift has.</summary>
internal sealed record DriftMonitorOptions
{
    private const int MaxGroup = 1000;

    /// <summary>The increments that an instance may span, and over which the global ranking is taken.</summary>
    public int Window { get; init; } = 5;

    public static MonitorOptions Parse(string json)
    {
        var (options, own) =
            MonitorOptions.Read<DriftOptions, DriftMonitorOptions>(json, DriftResult.Name, """{"group": 5}""");
        TrailingRanking.Check(options, own.Window);
        MonitorOptions.Refuse(options.Top is not null, "top", "it shows no table");
        InputException.ThrowUnless(options.Group <= MaxGroup, "group", $"at most {MaxGroup}", options.Group);
        return new(options, own);
    }
}
