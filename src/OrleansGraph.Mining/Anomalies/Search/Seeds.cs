using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Ranks the positive scores as starting points (section 4.1). HSMS ranks one by the heaviest subgraph around it in its
/// snapshot, times the best run around it in its series. An erase updates only the snapshots and series that it
/// touched.
/// </summary>
internal sealed class Seeds
{
    private readonly DynamicNetwork network;
    private readonly SeedStrategy strategy;
    private readonly int seed;
    private readonly SliceForests forests;
    private readonly float[] series;

    /// <summary>For each member, the snapshots in which it scored positive before any erase.</summary>
    private readonly int[][] snapshots;

    /// <summary>The two factors of each such score's rank. An erased score has 0 in time.</summary>
    private readonly double[][] inTime;
    private readonly double[][] inSpace;

    /// <summary>The best of each member, or null if that must be found again.</summary>
    private readonly (double Rank, int Snapshot)?[] best;

    /// <param name="network">The scores.</param>
    /// <param name="strategy">How to rank them.</param>
    /// <param name="seed">The seed of random ranks.</param>
    /// <param name="known">The rooted weights of each snapshot, as far as they were found before.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Seeds(
        DynamicNetwork network,
        SeedStrategy strategy,
        int seed,
        RootedWeight[]?[]? known,
        CancellationToken cancellation)
    {
        this.network = network;
        this.strategy = strategy;
        this.seed = seed;
        forests = new SliceForests(network);
        series = new float[network.Snapshots];
        (snapshots, inTime) = (new int[network.Members][], new double[network.Members][]);
        best = new (double, int)?[network.Members];
        for (var member = 0; member < network.Members; member++)
        {
            cancellation.ThrowIfCancellationRequested();
            UpdateSeries(member);
        }

        inSpace = Array.ConvertAll(snapshots, own => new double[own.Length]);
        if (strategy == SeedStrategy.Hsms)
        {
            var complete = known is not null && Array.TrueForAll(known, slice => slice is not null);
            UpdateSlices(0, complete ? known! : forests.AllRooted(0, network.Snapshots, cancellation));
        }
    }

    /// <summary>The best starting point, or null if no score is positive.</summary>
    public (int Member, int Snapshot)? Best()
    {
        (int, int)? found = null;
        var highest = 0.0;
        for (var member = 0; member < best.Length; member++)
        {
            var (rank, snapshot) = best[member] ??= BestOf(member);
            (found, highest) = rank > highest ? ((member, snapshot), rank) : (found, highest);
        }

        return found;
    }

    /// <summary>The heaviest subgraph around a starting point, within its snapshot.</summary>
    public Region Around(int member, int snapshot) =>
        network.RegionOf(forests.Of(snapshot).Containing(member).Nodes, snapshot, snapshot);

    /// <summary>Takes in that a region has been erased from the network.</summary>
    public void Update(Region erased)
    {
        Array.ForEach(erased.Members, UpdateSeries);
        if (strategy == SeedStrategy.Hsms)
        {
            UpdateSlices(erased.First, forests.AllRooted(erased.First, erased.Last - erased.First + 1, default));
        }
    }

    private static int[] PositivesOf(ReadOnlySpan<float> scores)
    {
        // The bits of a positive float are a positive integer, for which the search is vectorised.
        var bits = System.Runtime.InteropServices.MemoryMarshal.Cast<float, int>(scores);
        var positives = new List<int>();
        for (var start = 0; bits[start..].IndexOfAnyInRange(1, int.MaxValue) is >= 0 and var gap; start += gap + 1)
        {
            positives.Add(start + gap);
        }

        return [.. positives];
    }

    private void UpdateSeries(int member)
    {
        network.CopySeries(member, series);
        var own = snapshots[member] ??= PositivesOf(series);
        var runs = inTime[member] = MaxScoreSubsequence.AllRooted(series, own);
        for (var index = 0; index < own.Length; index++)
        {
            runs[index] = series[own[index]] > 0 ? runs[index] : 0;
        }

        best[member] = null;
    }

    private void UpdateSlices(int first, RootedWeight[]?[] slices)
    {
        for (var index = 0; index < slices.Length; index++)
        {
            foreach (var (member, weight) in slices[index]!)
            {
                inSpace[member][snapshots[member].AsSpan().BinarySearch(first + index)] = weight;
                best[member] = null;
            }
        }
    }

    private (double Rank, int Snapshot) BestOf(int member)
    {
        var found = (Rank: 0.0, Snapshot: 0);
        for (var index = 0; index < snapshots[member].Length; index++)
        {
            var snapshot = snapshots[member][index];
            var rank = inTime[member][index] <= 0 ? 0 : strategy switch
            {
                SeedStrategy.Hsms => inTime[member][index] * inSpace[member][index],
                SeedStrategy.Max => network[member, snapshot],
                _ => 1 - new SeededRandom(seed, ~(((long)member * network.Snapshots) + snapshot)).NextDouble(),
            };
            found = rank > found.Rank ? (rank, snapshot) : found;
        }

        return found;
    }
}
