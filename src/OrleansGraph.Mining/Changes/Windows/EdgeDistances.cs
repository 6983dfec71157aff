using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>The distances among some changed edges, computed 64 rows at a time and then forgotten.</summary>
internal sealed class EdgeDistances(
    ChangedEdge[] edges,
    EdgeMetric metric,
    TemporalDistance measure,
    UnionGraphs unions,
    ShortestPaths paths) : IDistances
{
    private readonly int[] numbers = Array.ConvertAll(edges, edge => edge.Number);
    private readonly int[] sums = new int[Math.Min(edges.Length, ShortestPaths.Lanes) * edges.Length];
    private int batchStart;
    private int batchEnd;

    public int Count => edges.Length;

    public int WeightOf(int item) => 1;

    public void Measure(int item, Span<double> row)
    {
        if (item >= batchEnd)
        {
            (batchStart, batchEnd) = (item, Math.Min(item + ShortestPaths.Lanes, Count));
            Array.Clear(sums, 0, (batchEnd - batchStart) * batchEnd);
            for (var union = 0; union < unions.Count; union++)
            {
                paths.AddDistances(unions[union], numbers.AsSpan(0, batchEnd), batchEnd - batchStart, sums);
            }
        }

        var space = sums.AsSpan((item - batchStart) * batchEnd);
        for (var other = 0; other < item; other++)
        {
            var time = metric.CombinesTime ? edges[item].Waveform.DistanceTo(edges[other].Waveform, measure) : 0;
            row[other] = metric.Between(time, space[other]);
        }
    }
}

/// <summary>An edge that changes within a window, and how.</summary>
internal readonly record struct ChangedEdge(int Number, Waveform Waveform);
