using OrleansGraph.Mining;

namespace OrleansGraph.Cli;

/// <summary>Where and how an analysis runs. Nothing here changes its result.</summary>
internal sealed record RunOptions
{
    public RunSettings Settings { get; init; } = new();

    /// <summary>The folder of a durable job, or null to run in the process.</summary>
    public string? Data { get; init; }

    public bool Verbose { get; init; }

    public static OptionSet<RunOptions> Threads() => new OptionSet<RunOptions>(new())
        .Integer(
            "--threads",
            "The most threads to use.",
            _ => "one for each processor",
            (o, threads) => o with { Settings = new RunSettings { Threads = threads } });

    public static OptionSet<RunOptions> Set() => Threads()
        .Text(
            "--data",
            "DIR",
            "Run as a durable job that keeps its state here. The same command resumes it.",
            "none",
            (o, folder) => o with { Data = folder })
        .Flag("--verbose", "Log the silo's work, and show where a failure arose.", o => o with { Verbose = true });
}
