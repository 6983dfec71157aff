using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace OrleansGraph.Server;

/// <summary>
/// Has unfinished work go on, with nobody asking for it, whenever a silo comes or goes. The silo with the lowest
/// address does so for all. Each tenant's reminder does the same once a minute, in case this is lost.
/// </summary>
internal sealed partial class Keeper(
    IClusterMembershipService cluster, ILocalSiloDetails silo, IGrainFactory grains, ILogger<Keeper> logger)
    : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await foreach (var snapshot in cluster.MembershipUpdates.WithCancellation(stoppingToken))
        {
            var active = snapshot.Members.Values.Where(member => member.Status == SiloStatus.Active);
            if (silo.SiloAddress.Equals(active.Min(member => member.SiloAddress)))
            {
                try
                {
                    await Retry.Patiently.Call(
                        grains.GetGrain<IDirectoryGrain>(IDirectoryGrain.Key).Resume, stoppingToken);
                }
                catch (Exception failure) when (failure is not OperationCanceledException)
                {
                    LogFailure(failure.Message);
                }
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "Unfinished work could not be resumed: {Cause}")]
    private partial void LogFailure(string cause);
}
