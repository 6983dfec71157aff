using Orleans.Runtime.Placement;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <summary>
/// Places one job's units. Each goes to the active silo with the least work, counting this job's units and what the
/// silo last reported of others'. A silo that has not loaded the job's data counts as having a thread's worth more.
/// </summary>
/// <param name="cluster">
/// Says which silos are active, so one that joins takes work and one that leaves gets none.
/// </param>
/// <param name="home">The coordinator's silo, which has the data.</param>
/// <param name="threads">How many threads a silo has.</param>
internal sealed class UnitDispatcher(IClusterMembershipService cluster, SiloAddress home, int threads)
{
    /// <summary>Units in flight for each thread of the cluster, so that none idles during a round trip.</summary>
    private const int Lookahead = 4;

    /// <summary>A unit that takes its silo down each time ends its job after so many.</summary>
    private const int MostLostSilos = 8;

    private static readonly TimeSpan StopTime = TimeSpan.FromSeconds(1);

    /// <summary>The silos that have been given a unit, and so have the data.</summary>
    private readonly Dictionary<SiloAddress, (int Own, int Others)> loads = new() { [home] = (0, 0) };

    public int Capacity => Lookahead * threads * Math.Max(1, Active().Count());

    /// <summary>Runs a unit to its end, again on another silo if its own is lost.</summary>
    public async Task<byte[]> Run(IUnitGrain grain, byte[] unit, CancellationToken cancellation)
    {
        try
        {
            for (var lost = 0; lost < MostLostSilos; lost++)
            {
                if (await RunOn(Active().DefaultIfEmpty(home).MinBy(LoadOf)!, grain, unit, cancellation) is { } output)
                {
                    return output;
                }
            }
        }
        catch (OperationCanceledException)
        {
            await Task.WhenAny(grain.Stop(), Task.Delay(StopTime, CancellationToken.None));
            throw;
        }

        throw new InvalidOperationException(
            $"{MostLostSilos} silos were lost while running one unit of this job. "
            + "It may need more memory than they have.");
    }

    /// <summary>The unit's output, or null if the silo has left.</summary>
    private async Task<byte[]?> RunOn(SiloAddress silo, IUnitGrain grain, byte[] unit, CancellationToken cancellation)
    {
        RequestContext.Set(IPlacementDirector.PlacementHintKey, silo);
        loads[silo] = loads.GetValueOrDefault(silo) is var (own, others) ? (own + 1, others) : default;
        try
        {
            do
            {
                var reply = await Retry.Patiently.Call(() => grain.Run(unit), cancellation);
                loads[silo] = (loads[silo].Own, Math.Max(0, reply.Load - loads[silo].Own));
                if (reply.Output is not null || reply.Failure is not null)
                {
                    return reply.Output ?? throw reply.Failure!.ToException();
                }
            }
            while (Active().Contains(silo));

            return null;
        }
        finally
        {
            loads[silo] = (loads[silo].Own - 1, loads[silo].Others);
        }
    }

    private IEnumerable<SiloAddress> Active() => cluster.CurrentSnapshot.Members.Values
        .Where(member => member.Status == SiloStatus.Active)
        .Select(member => member.SiloAddress);

    /// <summary>
    /// A silo without a unit of this job sends no news of its load, so an old report counts for little.
    /// </summary>
    private int LoadOf(SiloAddress silo) => loads.TryGetValue(silo, out var load)
        ? load.Own + (load.Own == 0 ? Math.Min(load.Others, threads) : load.Others)
        : threads;
}
