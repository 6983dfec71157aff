using MemoryPack;

namespace OrleansGraph.Mining;

/// <summary>The snapshots that a streamed analysis has taken so far, in a form that a checkpoint can hold.</summary>
/// <param name="AxisJson">The live axis.</param>
/// <param name="First">The live number of the analysis's snapshot 0.</param>
/// <param name="Last">The live number of its last.</param>
[MemoryPackable]
internal sealed partial record StreamedRange(byte[] AxisJson, int First, int Last)
{
    /// <exception cref="InputException">The range would pass the limit on an input's snapshots.</exception>
    public static StreamedRange Extend(StreamedRange? range, ClosedSpan span)
    {
        range = (range ?? new(ModelJson.ToBytes(span.Axis), span.First, span.Last)) with { Last = span.Last };
        Timeline.RefuseTooMany(range.Last - range.First + 1L, "Use a longer --step.");
        return range;
    }

    public LiveAxis Live() => ModelJson.Parse<LiveAxis>(AxisJson);

    public TimeAxis Whole() => Live().Slice(First, Last);
}
