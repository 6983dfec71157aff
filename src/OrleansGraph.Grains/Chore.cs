using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace OrleansGraph.Grains;

/// <summary>
/// A grain's work in the background. Once woken, it takes steps until one says that nothing is left. A step that throws
/// is tried again after a growing pause, for as long as it takes. The grain stays active meanwhile.
/// </summary>
/// <param name="grain">The grain, on whose scheduler the steps run, between its calls.</param>
/// <param name="step">Does some work, and says whether there may be more.</param>
/// <param name="longestPause">The most seconds between tries.</param>
internal sealed partial class Chore(IGrainContext grain, Func<CancellationToken, Task<bool>> step, int longestPause = 5)
{
    private Func<Task>? cancel;
    private Task running = Task.CompletedTask;
    private bool woken;
    private bool closed;

    /// <summary>Why the last step failed, if it did.</summary>
    public string? Error { get; private set; }

    public void Wake()
    {
        woken = true;
        running = running.IsCompleted && !closed ? Run() : running;
    }

    /// <summary>Cancels the step or the pause, and returns once it has ended. Waking starts it again.</summary>
    public async Task Interrupt()
    {
        var interrupted = running;
        await (cancel?.Invoke() ?? Task.CompletedTask);
        await interrupted;
    }

    /// <summary>Interrupts it for good.</summary>
    public Task Close()
    {
        closed = true;
        return Interrupt();
    }

    private async Task Run()
    {
        // The work outlives the call that woke it, and is no part of that call's trace.
        Activity.Current = null;
        RequestContext.Clear();
        var runtime = grain.ActivationServices.GetRequiredService<IGrainRuntime>();
        using var stop = new CancellationTokenSource();
        cancel = stop.CancelAsync;
        runtime.DelayDeactivation(grain, TimeSpan.FromDays(3650));
        await Task.Yield();
        for (var pause = 0.1; woken && !stop.IsCancellationRequested;)
        {
            try
            {
                woken = false;
                var more = await step(stop.Token);
                (woken, Error, pause) = (woken || more, null, 0.1);
            }
            catch (Exception failure)
            {
                woken = true;
                await Pause(failure, TimeSpan.FromSeconds(pause), stop.Token);
                pause = Math.Min(2 * pause, longestPause);
            }
        }

        cancel = null;
        if (!closed)
        {
            runtime.DelayDeactivation(grain, TimeSpan.Zero);
        }
    }

    private async Task Pause(Exception failure, TimeSpan time, CancellationToken stop)
    {
        if (!stop.IsCancellationRequested)
        {
            Error = failure.Message;
            Telemetry.CountFailure(grain.GrainId.Type.ToString()!);
            LogFailure(grain.ActivationServices.GetRequiredService<ILogger<Chore>>(), grain.GrainId, Error);
            await Task.WhenAny(Task.Delay(time, stop));
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Grain} will try again after a failure: {Cause}")]
    private static partial void LogFailure(ILogger logger, GrainId grain, string cause);
}
