using MemoryPack;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// A cluster of one window. Its edges go by name, so it means the same on any silo and as the graph grows.
/// </summary>
/// <param name="Edges">Its edges, in order.</param>
/// <param name="Waveforms">Their distinct waveforms, each with the number of edges that have it.</param>
[MemoryPackable]
internal sealed partial record WindowRegion(
    [property: MemoryPackAllowSerialize] Edge[] Edges, (Waveform Waveform, int Edges)[] Waveforms);
