namespace OrleansGraph.Mining.Changes;

/// <summary>Plants connected outages at random places and times, amid noise.</summary>
internal sealed record PlantedOutages
{
    public int Snapshots { get; init; } = 30;

    public int Regions { get; init; } = 9;

    public int MinSize { get; init; } = 10;

    public int MaxSize { get; init; } = 50;

    /// <summary>The share of all edges that the regions cover, in equal parts. It replaces the sizes.</summary>
    public double? Changing { get; init; }

    /// <summary>An outage lasts from one snapshot to so many.</summary>
    public int MaxDuration { get; init; } = 5;

    /// <summary>The chance that an edge is in the wrong state in any one snapshot.</summary>
    public double Noise { get; init; } = 0.01;

    /// <summary>Whether the edges of the regions suffer noise too.</summary>
    public bool NoisyRegions { get; init; }

    public PlantedNetwork On(Topology topology, SeededRandom random)
    {
        Check(topology.Edges.Count);
        var network = new PlantedNetwork(topology, Snapshots);
        var taken = new HashSet<int>();
        var waveforms = Waveforms(random);
        for (var region = 0; region < Regions; region++)
        {
            var size = Changing is { } share
                ? Math.Max(1, (int)Math.Round(share * topology.Edges.Count / Regions))
                : random.Between(MinSize, MaxSize);
            network.Plant(topology.GrowRegion(size, taken, random), waveforms[region % waveforms.Length]);
        }

        // Jumping from one flip to the next costs nothing for the cells in between.
        var cells = (double)topology.Edges.Count * Snapshots;
        for (var cell = Gap(random); cell < cells; cell += 1 + Gap(random))
        {
            var (edge, snapshot) = Math.DivRem((long)cell, Snapshots);
            if (NoisyRegions || !taken.Contains((int)edge))
            {
                network.Flip((int)edge, (int)snapshot);
            }
        }

        return network;
    }

    private double Gap(SeededRandom random) =>
        Noise == 0 ? double.PositiveInfinity : Math.Floor(Math.Log(1 - random.NextDouble()) / double.LogP1(-Noise));

    /// <summary>Outages in random order, all different until there are no more.</summary>
    private string[] Waveforms(SeededRandom random)
    {
        var outages = Enumerable.Range(1, Snapshots - 2)
            .SelectMany(start => Enumerable.Range(1, Math.Min(MaxDuration, Snapshots - 1 - start)), ValueTuple.Create)
            .ToArray();
        random.Shuffle(outages.AsSpan());
        return
        [
            .. outages.Take(Regions).Select(outage =>
                (new string('1', outage.Item1) + new string('0', outage.Item2)).PadRight(Snapshots, '1')),
        ];
    }

    private void Check(int edges)
    {
        InputException.ThrowUnless(Snapshots is >= 3 and <= 10_000, "--snapshots", "from 3 to 10000", Snapshots);
        InputException.ThrowUnless(Regions is >= 0 and <= 10_000, "--regions", "from 0 to 10000", Regions);
        InputException.ThrowUnless(MinSize >= 1, "--min-size", "at least 1", MinSize);
        InputException.ThrowUnless(MaxSize >= MinSize, "--max-size", "at least --min-size", MaxSize);
        InputException.ThrowUnless(MaxDuration is >= 1 and <= 1000, "--max-duration", "from 1 to 1000", MaxDuration);
        InputException.ThrowUnless(Noise is 0 or (>= 1e-9 and <= 0.5), "--noise", "from 0 to 0.5", Noise);
        InputException.ThrowUnless(Changing is null or (> 0 and <= 0.8), "--changing", "above 0, up to 0.8", Changing);
        if (Regions * (Changing is null ? (long)MaxSize : 1) > 0.8 * edges || Noise * edges * Snapshots > 5e7)
        {
            throw new InputException(
                "The regions may cover up to 80% of the edges, and the noise up to 50 million flips. "
                + "Raise --edges, or lower --regions, --max-size or --noise.");
        }
    }
}
