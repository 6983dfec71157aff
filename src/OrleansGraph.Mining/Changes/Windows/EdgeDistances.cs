using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>The distances among some changed edges, computed 256 rows at a time and then forgotten.</summary>
internal sealed class EdgeDistances(
    ChangedEdge[] edges,
    (int Source, int Target)[] ends,
    EdgeMetric metric,
    TemporalDistance measure,
    UnionGraphs unions,
    ShortestPaths paths) : IDistances
{
    private readonly int[] sums =
        new int[Math.Min(edges.Length, ShortestPaths.Lanes) * ShortestPaths.Stride(edges.Length)];

    private int batchStart;
    private int batchEnd;

    public int Count => edges.Length;

    public int WeightOf(int item) => 1;

    public void Measure(int item, Span<double> row)
    {
        if (item >= batchEnd)
        {
            (batchStart, batchEnd) = (item, Math.Min(item + ShortestPaths.Lanes, Count));
            Array.Clear(sums, 0, (batchEnd - batchStart) * ShortestPaths.Stride(batchEnd));
            for (var union = 0; union < unions.Count; union++)
            {
                paths.AddDistances(unions[union], ends.AsSpan(0, batchEnd), batchEnd - batchStart, sums);
            }
        }

        var space = sums.AsSpan((item - batchStart) * ShortestPaths.Stride(batchEnd), item);
        if (!metric.CombinesTime)
        {
            for (var other = 0; other < space.Length; other++)
            {
                row[other] = space[other];
            }

            return;
        }

        for (var other = 0; other < space.Length; other++)
        {
            row[other] = metric.Between(edges[item].Waveform.DistanceTo(edges[other].Waveform, measure), space[other]);
        }
    }
}

/// <summary>An edge that changes within a window, and how.</summary>
internal readonly record struct ChangedEdge(int Number, Waveform Waveform);
