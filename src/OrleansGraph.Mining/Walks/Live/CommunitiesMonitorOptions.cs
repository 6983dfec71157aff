using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>The options that only the monitor of communities has.</summary>
internal sealed record CommunitiesMonitorOptions
{
    private const int MaxWindow = 200;
    private const int MaxIterations = 10_000;

    /// <summary>The snapshots that are clustered together.</summary>
    public int Window { get; init; } = 10;

    /// <summary>The snapshots from one clustering to the next.</summary>
    public int Every { get; init; } = 5;

    /// <summary>The fewest members with which a community is first reported.</summary>
    public int MinSize { get; init; } = 3;

    /// <summary>The least cohesion with which it is.</summary>
    public double MinScore { get; init; } = 0.7;

    public static MonitorOptions Parse(string json)
    {
        var (options, own) =
            MonitorOptions.Read<CommunitiesOptions, CommunitiesMonitorOptions>(json, CommunitiesResult.Name);
        const int Most = CommunitiesOptions.MostCommunities;
        options.Validate();
        MonitorOptions.Refuse(options.Top is not null, "top", "a community that drops out has not ended");
        InputException.ThrowUnless(options.K is null or <= Most, "k", $"at most {Most}", options.K);
        InputException.ThrowUnless(
            options.MaxIterations <= MaxIterations, "maxIterations", $"at most {MaxIterations}", options.MaxIterations);
        InputException.ThrowUnless(own.Window is >= 1 and <= MaxWindow, "window", $"from 1 to {MaxWindow}", own.Window);
        InputException.ThrowUnless(own.Every >= 1, "every", "at least 1", own.Every);
        InputException.ThrowUnless(own.MinSize >= 1, "minSize", "at least 1", own.MinSize);
        InputException.ThrowUnless(own.MinScore is >= 0 and <= 1, "minScore", "from 0 to 1", own.MinScore);
        return new(options, own);
    }
}
