using Orleans.Placement;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <inheritdoc cref="IWorkerGrain"/>
/// <remarks>It is keyed, since a stateless worker would stay on the coordinator's silo.</remarks>
[GrainType("worker"), RandomPlacement]
internal sealed class WorkerGrain(IGrainContext context) : UnitGrain(context), IWorkerGrain
{
    protected override async Task<byte[]> Produce(byte[] unit, CancellationToken cancellation)
    {
        var output = await Compute(unit, cancellation);
        LogFinished();
        return output;
    }
}
