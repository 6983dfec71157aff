namespace OrleansGraph.Cli;

/// <summary>Where and how an analysis runs. Nothing here changes its result.</summary>
internal sealed record RunOptions
{
    public RunSettings Settings { get; init; } = new();

    /// <summary>The folder of a durable job, or null to run in the process.</summary>
    public string? Data { get; init; }

    /// <summary>The address of the server to run on, if any.</summary>
    public string? Server { get; init; }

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

    public static OptionSet<RunOptions> WithServer() => Set()
        .Text(
            "--server",
            "URL",
            $"Run on a server, with a tenant's key in {RemoteServer.KeyVariable}.",
            "none",
            (o, url) => o.Data is null
                ? o with { Server = url }
                : throw new InputException("A job runs with --data or on a --server. Drop one of them."));
}
