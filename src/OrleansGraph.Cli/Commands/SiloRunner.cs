using OrleansGraph.Client;
using OrleansGraph.Mining;
using OrleansGraph.Server;

namespace OrleansGraph.Cli;

/// <summary>Runs analyses as durable jobs on an embedded silo. Only this type makes a command load Orleans.</summary>
internal sealed class SiloRunner(string folder, RunOptions run, CommandContext context) : IDisposable
{
    private readonly EmbeddedSilo silo =
        EmbeddedSilo.Start(folder, run.Settings.Threads, run.Verbose).GetAwaiter().GetResult();

    public static AnalysisResult RunOnce(
        AnalysisKind kind, Dataset dataset, object options, RunOptions run, CommandContext context)
    {
        using var runner = new SiloRunner(run.Data!, run, context);
        try
        {
            return runner.Run(kind, dataset, options);
        }
        catch (OperationCanceledException)
        {
            context.Terminal.Note("The finished work is kept. The same command resumes the job.");
            throw;
        }
    }

    public AnalysisResult Run(AnalysisKind kind, Dataset dataset, object options)
    {
        var jobs = new DurableJobs(silo.Grains, context.Terminal);
        using var json = jobs.Run(dataset, kind.Name, options, context.Cancellation).GetAwaiter().GetResult();
        return kind.ParseResult(json);
    }

    public void Dispose() => silo.DisposeAsync().AsTask().GetAwaiter().GetResult();
}
