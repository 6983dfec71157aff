using MemoryPack;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>Connected members, ascending, over the snapshots from first to last (Definition 2.1).</summary>
[MemoryPackable]
internal sealed partial record Region(int[] Members, int First, int Last, double Score)
{
    public bool Overlaps(int first, int last) => First <= last && first <= Last;
}
