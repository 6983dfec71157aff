using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>The options that only the monitor of patterns has.</summary>
internal sealed record PatternsMonitorOptions
{
    private const int MaxTop = 20;

    /// <summary>The increments in which instances are counted.</summary>
    public int Window { get; init; } = 10;

    /// <summary>The value over the window at which a pattern is first reported.</summary>
    public double MinScore { get; init; } = 1.05;

    public static MonitorOptions Parse(string json)
    {
        var (options, own) = MonitorOptions.Read<PatternsOptions, PatternsMonitorOptions>(json, PatternsResult.Name);
        TrailingRanking.Check(options, own.Window);
        const string Rewrites = "it does not rewrite the graph";
        MonitorOptions.Refuse(options.Iterations != 1, "iterations", Rewrites);
        MonitorOptions.Refuse(options.Predefined.Count > 0, "predefined", Rewrites);
        MonitorOptions.Refuse(options.Compress, "compress", Rewrites);
        InputException.ThrowUnless(options.Top <= MaxTop, "top", $"at most {MaxTop}", options.Top);
        InputException.ThrowUnless(own.MinScore is > 1 and <= double.MaxValue, "minScore", "above 1", own.MinScore);
        return new(options, own);
    }
}
