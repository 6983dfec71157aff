namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// The scores as one search sees them: each series turned in time by its own shift, and with the regions found so far
/// erased. It copies a series only to erase in it, so searches share the scores.
/// </summary>
internal sealed class DynamicNetwork
{
    private const int Group = 64;

    private readonly float[][] series;
    private readonly int[] shifts;
    private readonly float[][] originals;

    /// <param name="graph">The <see cref="MemberGraph"/>.</param>
    /// <param name="scores">The series of each member.</param>
    /// <param name="shuffle">Draws the shifts. Without it there are none.</param>
    public DynamicNetwork(Adjacency graph, float[][] scores, SeededRandom? shuffle = null)
        : this(graph, scores, Array.ConvertAll(scores, own => shuffle?.Next(own.Length) ?? 0))
    {
    }

    private DynamicNetwork(Adjacency graph, float[][] scores, int[] shifts)
    {
        this.shifts = shifts;
        originals = scores;
        series = [.. scores];
        Graph = graph;
        Snapshots = scores[0].Length;
    }

    public Adjacency Graph { get; }

    public int Members => series.Length;

    public int Snapshots { get; }

    public float this[int member, int snapshot] => series[member][IndexOf(member, snapshot)];

    /// <summary>The same network with nothing erased.</summary>
    public DynamicNetwork Restored() => new(Graph, originals, shifts);

    public void CopySeries(int member, Span<float> scores)
    {
        series[member].AsSpan(shifts[member]).CopyTo(scores);
        series[member].AsSpan(0, shifts[member]).CopyTo(scores[(Snapshots - shifts[member])..]);
    }

    /// <summary>Gives each member's node the sum of its scores over an interval.</summary>
    public void Aggregate(int first, int last, double[] weights)
    {
        for (var member = 0; member < series.Length; member++)
        {
            weights[member] = first == last ? this[member, first] : Sum(member, first, last);
        }
    }

    /// <summary>
    /// Gives each member's node its score in consecutive snapshots. It transposes a group of members at a time, whose
    /// series stay in the cache while each slice is written in order.
    /// </summary>
    public void CopySlices(int first, ReadOnlySpan<double[]> slices)
    {
        for (var group = 0; group < series.Length; group += Group)
        {
            var own = series.AsSpan(group, Math.Min(Group, series.Length - group));
            for (var offset = 0; offset < slices.Length; offset++)
            {
                var slice = slices[offset].AsSpan(group, own.Length);
                for (var index = 0; index < slice.Length; index++)
                {
                    slice[index] = own[index][IndexOf(group + index, first + offset)];
                }
            }
        }
    }

    public double Sum(int member, int first, int last)
    {
        var (sum, scores, index) = (0.0, series[member], IndexOf(member, first));
        for (var snapshot = first; snapshot <= last; snapshot++)
        {
            sum += scores[index];
            index = index + 1 == scores.Length ? 0 : index + 1;
        }

        return sum;
    }

    /// <summary>The sum of some members' scores in each snapshot.</summary>
    public double[] SeriesOf(int[] members)
    {
        var (sums, scores) = (new double[Snapshots], new float[Snapshots]);
        foreach (var member in members)
        {
            CopySeries(member, scores);
            for (var snapshot = 0; snapshot < sums.Length; snapshot++)
            {
                sums[snapshot] += scores[snapshot];
            }
        }

        return sums;
    }

    /// <summary>The region of a subgraph's members, with its score as the network stands.</summary>
    public Region RegionOf(int[] nodes, int first, int last)
    {
        var members = Array.FindAll(nodes, node => node < Members);
        return new Region(members, first, last, members.Sum(member => Sum(member, first, last)));
    }

    /// <summary>Sets the region's positive scores to 0 (section 3.2).</summary>
    public void Erase(Region region)
    {
        foreach (var member in region.Members)
        {
            series[member] = series[member] == originals[member] ? [.. series[member]] : series[member];
            for (var snapshot = region.First; snapshot <= region.Last; snapshot++)
            {
                series[member][IndexOf(member, snapshot)] = Math.Min(0, this[member, snapshot]);
            }
        }
    }

    private int IndexOf(int member, int snapshot)
    {
        var index = snapshot + shifts[member] - Snapshots;
        return index + (Snapshots & (index >> 31));
    }
}
