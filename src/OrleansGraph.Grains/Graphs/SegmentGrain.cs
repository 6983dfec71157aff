using Orleans.Concurrency;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <inheritdoc cref="ISegmentGrain"/>
[GrainType("segment"), CollectionAgeLimit(Minutes = 2)]
internal sealed class SegmentGrain(IGrainContext context) : Grain, ISegmentGrain
{
    private string Hash => GrainKey.Split(this.GetPrimaryKeyString())[2];

    /// <summary>A new one for each call, so that the activation does not hold the bytes.</summary>
    private StoredRecord<PayloadRecord> Record => new(context, "segment");

    public async Task Put(Immutable<byte[]> bytes)
    {
        if (SegmentTransfer.HashOf(bytes.Value) != Hash)
        {
            throw new InputException("A segment does not have the hash that it was sent under.");
        }

        var record = Record;
        if (await record.Read() is null)
        {
            await record.Write(new PayloadRecord { Payload = bytes.Value });
        }
    }

    public async Task<Immutable<byte[]>> Get() =>
        (await Record.Read())?.Payload.AsImmutable()
        ?? throw new StoreException($"The segment {Hash} is missing. Restore the data from a backup.");
}
