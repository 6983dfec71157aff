using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// The score of every reading (section 3.1): −ln(p/μ), where p is the share of the member's readings in that season
/// that are at least as extreme. Members are scored in blocks, each once, by whichever thread first asks.
/// </summary>
internal sealed class AnomalyScores
{
    private const int CellsPerBlock = 1 << 18;

    private readonly Readings readings;
    private readonly AnomaliesOptions options;
    private readonly int[][] seasons;
    private readonly int membersPerBlock;
    private readonly Lazy<Block>[] blocks;

    /// <summary>The natural logarithm of each count of readings.</summary>
    private readonly double[] logarithms;

    /// <summary>The score of a missing reading: that of the most ordinary one, and never positive.</summary>
    private readonly Lazy<float> missing;

    public AnomalyScores(Readings readings, AnomaliesOptions options)
    {
        this.readings = readings;
        this.options = options;
        seasons = Seasons.Of(readings.Axis, options.Season);
        membersPerBlock = Math.Max(1, CellsPerBlock / Snapshots);
        blocks = [.. Enumerable.Range(0, readings.Members).Chunk(membersPerBlock).Select(members =>
            new Lazy<Block>(() => Score(members)))];
        logarithms = [.. Enumerable.Range(0, Snapshots + 1).Select(count => Math.Log(count))];
        missing = new(() => options.Scores ? LowestValue() : (float)Math.Log(options.Mu));
    }

    public int Blocks => blocks.Length;

    /// <summary>The fewest readings among which one can score positive.</summary>
    public long Needed => Rarity.Needed(options);

    public int Tails => Rarity.TailsOf(options);

    private int Snapshots => readings.Axis.Count;

    /// <summary>Scores a block, if that is still to do, and says how much history it had.</summary>
    public History HistoryOf(int block) => blocks[block].Value.History;

    /// <summary>A member's score in each snapshot. The caller must not change it.</summary>
    public float[] Of(int member) => blocks[member / membersPerBlock].Value.Series[member % membersPerBlock];

    /// <summary>A member's readings, with NaN for a missing one.</summary>
    public float[] Observed(int member)
    {
        var series = GC.AllocateUninitializedArray<float>(Snapshots);
        readings.CopySeries(member, series);
        for (var snapshot = 0; options.MissingAsZero && snapshot < series.Length; snapshot++)
        {
            series[snapshot] = float.IsNaN(series[snapshot]) ? 0 : series[snapshot];
        }

        return series;
    }

    /// <summary>
    /// The usual value in each snapshot: the median of its season, or for counts, whose median is mostly 0, the mean.
    /// </summary>
    public float[] Usual(float[] observed, RadixOrder order)
    {
        var usual = new float[Snapshots];
        foreach (var season in seasons)
        {
            var value = readings.AreCounts
                ? (float)season.Average(snapshot => (double)observed[snapshot])
                : Median(order.Sort(observed, season));
            Array.ForEach(season, snapshot => usual[snapshot] = value);
        }

        return usual;

        float Median(ReadOnlySpan<ulong> sorted) => sorted.IsEmpty
            ? float.NaN
            : (observed[RadixOrder.SnapshotOf(sorted[(sorted.Length - 1) / 2])] / 2)
                + (observed[RadixOrder.SnapshotOf(sorted[sorted.Length / 2])] / 2);
    }

    private Block Score(int[] members)
    {
        var order = new RadixOrder(Snapshots);
        var series = Array.ConvertAll(members, Observed);
        var history = default(History);
        foreach (var values in series)
        {
            foreach (var season in seasons)
            {
                var sorted = order.Sort(values, season);
                history += new History(sorted.Length, sorted.Length < Needed ? sorted.Length : 0, sorted.Length);
                if (!options.Scores)
                {
                    ReplaceByScores(sorted, values);
                }
            }

            values.AsSpan().Replace(float.NaN, missing.Value);
        }

        return new Block(series, history);
    }

    private void ReplaceByScores(ReadOnlySpan<ulong> sorted, float[] values)
    {
        var (count, rarity) = (sorted.Length, new Rarity(options, sorted.Length));
        for (int start = 0, end = 1; start < count; start = end++)
        {
            while (end < count && RadixOrder.AreTied(sorted[start], sorted[end]))
            {
                end++;
            }

            var asExtreme = rarity.AsExtreme(asHigh: count - start, asLow: end);
            var score = rarity.Score(asExtreme, logarithms[asExtreme]);
            foreach (var item in sorted[start..end])
            {
                values[RadixOrder.SnapshotOf(item)] = score;
            }
        }
    }

    private float LowestValue() => Enumerable.Range(0, readings.Members)
        .Min(member => Observed(member).Aggregate(0f, (lowest, value) => value < lowest ? value : lowest));

    private sealed record Block(float[][] Series, History History);
}

/// <summary>How much history some members have.</summary>
/// <param name="Readings">Their readings that are not missing.</param>
/// <param name="Unscorable">Those among too few others to score positive.</param>
/// <param name="Longest">The most readings of one member in one season.</param>
internal readonly record struct History(long Readings, long Unscorable, int Longest)
{
    public static History operator +(History a, History b) =>
        new(a.Readings + b.Readings, a.Unscorable + b.Unscorable, Math.Max(a.Longest, b.Longest));
}
