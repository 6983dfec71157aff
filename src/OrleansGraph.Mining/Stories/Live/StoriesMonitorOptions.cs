using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>The options that only the monitor of stories has.</summary>
internal sealed record StoriesMonitorOptions
{
    private const int MaxWindow = 1000;

    /// <summary>The longest life of a story, and the snapshots over which the usual use of a keyword fades.</summary>
    public int Window { get; init; } = 30;

    /// <summary>The surprise at which a story is first reported.</summary>
    public double MinScore { get; init; } = 30;

    public static MonitorOptions Parse(string json)
    {
        var (options, own) = MonitorOptions.Read<StoriesOptions, StoriesMonitorOptions>(json, StoriesResult.Name);
        const string Ranks = "it cannot rank stories that are still to come";
        MonitorOptions.Refuse(options.Length is not null, "length", Ranks);
        MonitorOptions.Refuse(options.MinLength is not null, "minLength", Ranks);
        MonitorOptions.Refuse(options.Top is not null, "top", Ranks);
        MonitorOptions.Refuse(options.Related is not null, "related", "related keywords are no finding");
        MonitorOptions.Refuse(options.Memory is not null, "memory", "it keeps no past intervals");
        MonitorOptions.Refuse(options.PartSize is not null, "partSize", "it runs on one thread");
        InputException.ThrowUnless(own.Window is >= 2 and <= MaxWindow, "window", $"from 2 to {MaxWindow}", own.Window);
        InputException.ThrowUnless(own.MinScore is >= 0 and <= double.MaxValue, "minScore", "0 or more", own.MinScore);
        return new(StoriesAnalysis.Resolve(options), own);
    }
}
