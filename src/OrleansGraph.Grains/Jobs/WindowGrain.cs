using Orleans.Placement;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <inheritdoc cref="IWindowGrain"/>
/// <remarks>Its output lies with its job's work, where a job that resumes finds it.</remarks>
[GrainType("window"), RandomPlacement]
internal sealed class WindowGrain(IGrainContext context, IRecordStore store) : UnitGrain(context), IWindowGrain
{
    protected override async Task<byte[]> Produce(byte[] unit, CancellationToken cancellation)
    {
        var output = await Compute(unit, cancellation);
        await JobRun.WorkOf(store, Key.Grains, Key.Names[0]).Put(Key.Names[1], new PayloadRecord { Payload = output });
        LogFinished();
        return output;
    }
}
