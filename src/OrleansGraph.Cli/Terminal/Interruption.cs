using System.Runtime.InteropServices;

namespace OrleansGraph.Cli;

/// <summary>
/// Turns Ctrl+C and SIGTERM into a cancellation, and ends the program even if the work does not notice.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly ManualResetEventSlim over = new();
    private readonly PosixSignalRegistration[] signals;

    public Interruption() => signals =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt),
    ];

    public CancellationToken Token => source.Token;

    /// <summary>How long the work has to end. A read that waits on standard input never does.</summary>
    public TimeSpan Grace { get; set; } = TimeSpan.FromSeconds(3);

    /// <summary>Runs the work and returns its exit code.</summary>
    public int Guard(Func<int> work, Terminal terminal)
    {
        var code = Tool.Interrupted;
        var worker = new Thread(() =>
        {
            code = work();
            over.Set();
        })
        { IsBackground = true };
        worker.Start();
        over.Wait();
        worker.Join(Grace);
        if (code == Tool.Interrupted)
        {
            terminal.Say("Interrupted.");
        }

        return code;
    }

    public void Dispose() => Array.ForEach(signals, signal => signal.Dispose());

    private void Interrupt(PosixSignalContext signal)
    {
        // A second signal is left to end the process at once.
        signal.Cancel = !source.IsCancellationRequested;
        over.Set();
        source.Cancel();
    }
}
