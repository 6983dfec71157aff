using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <summary>What window and worker grains share: one unit, run in the background for as long as someone asks.</summary>
internal abstract partial class UnitGrain(IGrainContext context) : Grain, IUnitGrain, IDisposable
{
    /// <summary>A larger reply would not fail but time out, since Orleans drops a message of over 100 MiB.</summary>
    private const int MaxOutputBytes = 90 << 20;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Abandoned = TimeSpan.FromSeconds(30);

    private readonly ComputePool pool = context.ActivationServices.GetRequiredService<ComputePools>().Jobs;
    private CancellationTokenSource stop = new();
    private Task<byte[]>? work;

    /// <summary>The grains of its graph, and its job's id, its own name and the job's stamp.</summary>
    protected (GraphGrains Grains, string[] Names) Key { get; } = GraphGrains.Around(context);

    public async Task<UnitReply> Run(byte[] unit)
    {
        if (!Key.Names[1].StartsWith(JobRun.UnitPrefix, StringComparison.Ordinal))
        {
            DeactivateOnIdle();
            throw new ServiceException(
                Refusal.Unavailable, "This silo's release packs units differently. The job waits for the upgrade.");
        }

        if (stop.IsCancellationRequested && work is not { IsCompleted: false })
        {
            stop.Dispose();
            (stop, work) = (new CancellationTokenSource(), null);
        }

        // The hint that placed this grain must not place those that it calls.
        RequestContext.Clear();
        stop.CancelAfter(Abandoned);
        var running = work ??= Produce(unit, stop.Token);
        await Task.WhenAny(running.WaitAsync(LongestWait));
        if (!running.IsCompleted)
        {
            return new UnitReply(null, null, pool.Load);
        }

        work = null;
        try
        {
            var output = await running;
            DeactivateOnIdle();
            return new UnitReply(output, null, pool.Load);
        }
        catch (Exception failure) when (!Retry.IsPassing(failure))
        {
            // A silo that is stopping cancels its work, and the unit will run elsewhere.
            return new UnitReply(
                null, failure is OperationCanceledException ? null : JobFailure.Of(failure), pool.Load);
        }
    }

    public async Task Stop()
    {
        var running = work ?? Task.CompletedTask;
        await stop.CancelAsync();
        await Task.WhenAny(running);
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        stop.CancelAsync();

    public void Dispose() => stop.Dispose();

    protected abstract Task<byte[]> Produce(byte[] unit, CancellationToken cancellation);

    protected async Task<byte[]> Compute(byte[] unit, CancellationToken cancellation)
    {
        var loader = ServiceProvider.GetRequiredService<GraphLoader>();
        var analysis = await loader.LoadAnalysis(Key.Grains, Key.Names[0], Key.Names[2]).WaitAsync(cancellation);
        var output = await pool.Run(Key.Grains.Owner.Id, token => analysis.RunUnit(unit, token), cancellation);
        return output.Length <= MaxOutputBytes
            ? output
            : throw new InputException(
                $"One unit of this job gives over {MaxOutputBytes >> 20} MiB, the limit on grains. "
                + "Use a shorter --step or window, or run it in the process.");
    }

    protected void LogFinished()
    {
        var logger = ServiceProvider.GetRequiredService<ILogger<UnitGrain>>();
        var key = this.GetPrimaryKeyString();
        LogFinished(logger, key, RuntimeIdentity);
    }

    [LoggerMessage(LogLevel.Debug, "Finished unit {Unit} on {Silo}.")]
    private static partial void LogFinished(ILogger logger, string unit, string silo);
}
