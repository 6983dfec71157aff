using Orleans.Placement;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <inheritdoc cref="IWindowGrain"/>
/// <remarks>Its output lies with its job's work, which deletes it once a checkpoint holds it.</remarks>
[GrainType("window"), RandomPlacement]
internal sealed class WindowGrain(IGrainContext context, IRecordStore store) : UnitGrain(context), IWindowGrain
{
    protected override async Task<byte[]> Produce(byte[] unit, CancellationToken cancellation)
    {
        var (work, name) = (JobRun.WorkOf(store, Key.Grains, Key.Names[0]), Key.Names[1]);
        if (await work.Read<PayloadRecord>(name) is { } stored)
        {
            return stored.Payload;
        }

        var output = await Compute(unit, cancellation);
        await work.Put(name, new PayloadRecord { Payload = output });
        LogFinished();
        return output;
    }
}
