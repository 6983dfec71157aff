using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>A series for each edge, and the anomalies that were planted in them.</summary>
internal sealed record PlantedReadings(Edge[] Edges, float[][] Series, IReadOnlyList<PlantedRegion> Regions)
{
    public int Snapshots => Series[0].Length;

    public IEnumerable<(Edge Edge, int Time, float Value)> Rows() =>
        from time in Enumerable.Range(0, Snapshots)
        from edge in Enumerable.Range(0, Edges.Length)
        select (Edges[edge], time, Series[edge][time]);

    public Readings ToReadings() => Readings.FromEdgeSeries(Edges.Zip(Series).ToDictionary());

    public Dataset ToDataset(InputOptions? options = null)
    {
        var rows = new EdgeRows(EdgeForm.Events, TimeKind.Position, hasValues: true) { Positions = Snapshots };
        foreach (var (edge, time, value) in Rows())
        {
            rows.Add(edge.Source, edge.Target, time, value: value);
        }

        return new Dataset(options ?? new(), new ReadReport(rows.Entries, 0)).With(EdgeRows.Part, rows);
    }
}

/// <summary>The edges that an anomaly reached, and its first and last snapshots.</summary>
internal sealed record PlantedRegion(int First, int Last, IReadOnlyList<Edge> Edges)
{
    /// <summary>The share of a region's readings that lie within this one.</summary>
    public double ShareOf(AnomalousRegion region) =>
        (double)Shared(region) / (region.Edges.Count * (region.Last - region.First + 1L));

    /// <summary>The share of this one's readings that lie within a region.</summary>
    public double ShareIn(AnomalousRegion region) => (double)Shared(region) / (Edges.Count * (Last - First + 1L));

    private long Shared(AnomalousRegion region) =>
        Math.Max(0L, Math.Min(Last, region.Last) - Math.Max(First, region.First) + 1)
        * Edges.Intersect(region.Edges).Count();
}
