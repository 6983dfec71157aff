using Microsoft.Extensions.Hosting;

namespace OrleansGraph.Contracts;

/// <summary>
/// For a host within another program. It leaves that its signals, which the default lifetime would take.
/// </summary>
internal sealed class GuestLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
