using Orleans.Placement;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <inheritdoc cref="IWindowGrain"/>
[GrainType("window"), RandomPlacement]
internal sealed class WindowGrain(IGrainContext context) : UnitGrain, IWindowGrain
{
    private readonly StoredRecord<PayloadRecord> record = new(context, "output");

    public override async Task Forget()
    {
        await record.Delete();
        await base.Forget();
    }

    protected override async Task<byte[]> Produce(byte[] unit, CancellationToken cancellation)
    {
        if (await record.Read() is { } stored)
        {
            return stored.Payload;
        }

        var output = await Compute(unit, cancellation);
        await record.Write(new PayloadRecord { Payload = output });
        LogFinished();
        return output;
    }
}
