using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <summary>What window and worker grains share: one unit, run in the background for as long as someone asks.</summary>
internal abstract partial class UnitGrain : Grain, IUnitGrain, IDisposable
{
    /// <summary>A larger reply would not fail but time out, since Orleans drops a message of over 100 MiB.</summary>
    private const int MaxOutputBytes = 90 << 20;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Abandoned = TimeSpan.FromSeconds(30);

    private CancellationTokenSource stop = new();
    private Task<byte[]>? work;

    public async Task<UnitReply> Run(byte[] unit)
    {
        if (stop.IsCancellationRequested && work is not { IsCompleted: false })
        {
            stop.Dispose();
            (stop, work) = (new CancellationTokenSource(), null);
        }

        stop.CancelAfter(Abandoned);
        work ??= Produce(unit, stop.Token);
        await Task.WhenAny(work, Task.Delay(LongestWait));
        if (!work.IsCompleted || (!work.IsCompletedSuccessfully && stop.IsCancellationRequested))
        {
            return new UnitReply(null, null);
        }

        var ended = work;
        work = null;
        try
        {
            var output = await ended;
            OnDelivered();
            return new UnitReply(output, null);
        }
        catch (Exception failure)
        {
            // A silo that is stopping cancels its work, and the unit will run elsewhere.
            return new UnitReply(null, failure is OperationCanceledException ? null : JobFailure.Of(failure));
        }
    }

    public virtual Task Forget()
    {
        DeactivateOnIdle();
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        stop.CancelAsync();

    public void Dispose() => stop.Dispose();

    protected abstract Task<byte[]> Produce(byte[] unit, CancellationToken cancellation);

    protected virtual void OnDelivered()
    {
    }

    protected async Task<byte[]> Compute(byte[] unit, CancellationToken cancellation)
    {
        var (grains, names) = TenantGrains.Around(this, GrainFactory);
        var analysis = await ServiceProvider.GetRequiredService<GraphLoader>().LoadAnalysis(grains, names[0]);
        var output = await ServiceProvider.GetRequiredService<ComputePool>()
            .Run(grains.Tenant, token => analysis.RunUnit(unit, token), cancellation);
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
