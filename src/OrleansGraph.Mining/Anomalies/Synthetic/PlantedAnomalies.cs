using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Normal noise on the edges of a network, with anomalies that spread: each starts at one edge and takes in touching
/// ones over the first third of its duration. No two share an edge.
/// </summary>
internal sealed record PlantedAnomalies
{
    private const double Level = 50;
    private const double Deviation = 5;

    public int Snapshots { get; init; } = 1000;

    public int Regions { get; init; } = 10;

    public int MinSize { get; init; } = 5;

    public int MaxSize { get; init; } = 15;

    public int MinDuration { get; init; } = 3;

    public int MaxDuration { get; init; } = 8;

    /// <summary>How far an anomaly raises the readings, in standard deviations of the noise.</summary>
    public double Strength { get; init; } = 3.5;

    public PlantedReadings On(Topology topology, SeededRandom random)
    {
        Check(topology.Edges.Count);
        var series = topology.Edges.Select(_ => Noise(random)).ToArray();
        var (taken, regions) = (new HashSet<int>(), new List<PlantedRegion>());
        while (regions.Count < Regions)
        {
            var edges = topology.GrowRegion(random.Between(MinSize, MaxSize), taken, random);
            var duration = random.Between(MinDuration, MaxDuration);
            var first = random.Next(Snapshots - duration + 1);
            foreach (var (index, edge) in edges.Index())
            {
                var delay = (int)((long)index * ((duration / 3) + 1) / edges.Count);
                foreach (ref var value in series[edge].AsSpan(first + delay, duration - delay))
                {
                    value = MathF.Round(value + (float)(Strength * Deviation), 3);
                }
            }

            regions.Add(new(first, first + duration - 1, [.. edges.Select(topology.NameOf).Order(Edge.Order)]));
        }

        return new PlantedReadings([.. Enumerable.Range(0, series.Length).Select(topology.NameOf)], series, regions);
    }

    /// <summary>The Box–Muller transform, which makes two values of each draw.</summary>
    private float[] Noise(SeededRandom random)
    {
        var values = new float[Snapshots];
        for (var snapshot = 0; snapshot < Snapshots; snapshot += 2)
        {
            var radius = Deviation * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble()));
            var (sine, cosine) = Math.SinCos(Math.Tau * random.NextDouble());
            values[Math.Min(snapshot + 1, Snapshots - 1)] = (float)Math.Round(Level + (radius * sine), 3);
            values[snapshot] = (float)Math.Round(Level + (radius * cosine), 3);
        }

        return values;
    }

    private void Check(int edges)
    {
        var longest = Math.Min(TimeAxis.MaxSnapshots, Readings.MaxCells / edges);
        InputException.ThrowUnless(
            Snapshots >= 1 && Snapshots <= longest, "--snapshots", $"from 1 to {longest}", Snapshots);
        InputException.ThrowUnless(MinSize >= 1 && MinSize <= MaxSize, "--min-size", "from 1 to --max-size", MinSize);
        InputException.ThrowUnless(
            MinDuration >= 1 && MinDuration <= MaxDuration, "--min-duration", "from 1 to --max-duration", MinDuration);
        InputException.ThrowUnless(MaxDuration <= Snapshots, "--max-duration", "at most --snapshots", MaxDuration);
        InputException.ThrowUnless(Math.Abs(Strength) <= 1000, "--strength", "from -1000 to 1000", Strength);
        var most = edges / 2 / MaxSize;
        InputException.ThrowUnless(
            Regions >= 0 && Regions <= most, "--regions", $"from 0 to {most} for this --edges and --max-size", Regions);
    }
}
