using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Finds the runs in single series that are extreme by size. Scores know only ranks, and shifting one series in time
/// changes nothing, so the search and its test can miss them. It costs one pass over the readings.
/// </summary>
internal sealed class ExtremeRuns(Readings readings, AnomalyScores scores, AnomaliesOptions options)
{
    /// <summary>A run is of consecutive readings that lie at least so many spreads from their series' median.</summary>
    private const double Far = 6;

    /// <summary>The peak of an extreme run lies so many spreads from it.</summary>
    private const double Extreme = 20;

    /// <summary>The most runs as extreme that noise may be expected to give in the whole input.</summary>
    private const double Chance = 0.01;

    /// <summary>A series' median and spread come from at most so many of its readings.</summary>
    private const int SampleSize = 128;

    private const int MostNamed = 5;
    private const int LongestName = 40;

    /// <summary>A warning for each of the largest extreme runs that no region covers, and one for the rest.</summary>
    /// <param name="regions">The listed regions, without those that failed the test.</param>
    /// <param name="cancellation">Stops the work.</param>
    public List<string> Warnings(IEnumerable<Region> regions, CancellationToken cancellation)
    {
        var covers = regions.SelectMany(region => region.Members, (region, member) => (region, member))
            .ToLookup(pair => pair.member, pair => pair.region);
        var runs = (options.Scores ? [] : Find(cancellation))
            .Where(run => !covers[run.Member].Any(region => region.Overlaps(run.First, run.Last)))
            .OrderByDescending(run => run.Sizes[0])
            .ToList();
        var warnings = runs.Take(MostNamed).Select(Describe).ToList();
        if (runs.Count > MostNamed)
        {
            warnings.Add(
                $"{Words.Count(runs.Count - MostNamed, "more extreme run is", "more extreme runs are")} left out too.");
        }

        return warnings;
    }

    /// <summary>
    /// How many runs as extreme noise would give, if far readings came at some rate and had Cauchy's heavy tail.
    /// </summary>
    private static double Expected(FarRun run, double rate, long cells) => cells * run.Sizes
        .Select((size, rank) => Math.Pow(rate * (run.HasSpread ? Far / size : 1), rank + 1))
        .Min();

    /// <summary>The median, and its distances to the first and the last decile. Null without readings.</summary>
    private static (double Median, double Below, double Above)? LevelOf(float[] series)
    {
        // Steps of the golden ratio cover the series evenly, and fall in with no rhythm.
        const double Golden = 0.6180339887498949;
        var sample = series.Length <= SampleSize
            ? series
            : Enumerable.Range(0, SampleSize).Select(step => series[(int)(step * Golden % 1 * series.Length)]);
        var sorted = sample.Where(value => !float.IsNaN(value)).ToArray();
        Array.Sort(sorted);
        if (sorted.Length == 0)
        {
            return null;
        }

        double median = sorted[sorted.Length / 2];
        var decile = sorted.Length / 10;
        var least = 0.01 * Math.Abs(median);
        return (median, Math.Max(least, median - sorted[decile]), Math.Max(least, sorted[^(decile + 1)] - median));
    }

    private List<FarRun> Find(CancellationToken cancellation)
    {
        var candidates = new List<(FarRun Run, double OwnRate)>();
        var farRuns = 0L;
        for (var member = 0; member < readings.Members; member++)
        {
            cancellation.ThrowIfCancellationRequested();
            var series = scores.Observed(member);
            var runs = RunsOf(member, series);
            var ownRate = (runs.Count - 1.0) / series.Length;
            farRuns += runs.Count;
            candidates.AddRange(Largest(runs, series).Select(run => (run, ownRate)));
        }

        var cells = (long)readings.Members * readings.Axis.Count;
        return
        [
            .. candidates
                .Where(one => Expected(one.Run, Math.Max(one.OwnRate, (double)farRuns / cells), cells) < Chance)
                .Select(one => one.Run),
        ];
    }

    /// <summary>The runs that are far beyond both the spread and the level of their series, in its season.</summary>
    private IEnumerable<FarRun> Largest(List<FarRun> runs, float[] series)
    {
        var wanted = runs.FindAll(run => run.Sizes[0] >= Extreme && IsInTail(run));
        if (wanted.Count > 0 && options.Season != Season.None)
        {
            var usual = scores.Usual(series, new RadixOrder(series.Length));
            wanted = wanted.ConvertAll(run => run with { Usual = usual[run.Peak] });
        }

        return wanted.Where(run => AnomaliesResult.IsExtreme(run.Value, run.Usual));
    }

    private bool IsInTail(FarRun run) =>
        options.Tail == Tail.Both || options.Tail == (run.Value > run.Usual ? Tail.High : Tail.Low);

    private List<FarRun> RunsOf(int member, float[] series)
    {
        var runs = new List<FarRun>();
        if (LevelOf(series) is not var (median, below, above))
        {
            return runs;
        }

        // A series that is nearly always 0 has no spread, so it is measured in ones, as a count is.
        var hasSpread = Math.Max(below, above) > 0;
        var fallback = hasSpread ? Math.Max(below, above) : 1;
        var unitBelow = below > 0 ? below : fallback;
        var unitAbove = above > 0 ? above : fallback;
        var low = median - (Far * unitBelow);
        var high = median + (Far * unitAbove);
        for (var snapshot = 0; snapshot < series.Length; snapshot++)
        {
            var first = snapshot;
            while (snapshot < series.Length && (series[snapshot] >= high || series[snapshot] <= low))
            {
                snapshot++;
            }

            if (snapshot > first)
            {
                var sizes = Array.ConvertAll(series[first..snapshot], SizeOf);
                var peak = first + Array.IndexOf(sizes, sizes.Max());
                runs.Add(new(member, first, peak, series[peak], median, [.. sizes.OrderDescending()], hasSpread));
            }
        }

        return runs;

        double SizeOf(float value) => value > median ? (value - median) / unitAbove : (median - value) / unitBelow;
    }

    private string Describe(FarRun run)
    {
        var place = readings.AtVertices
            ? $"at {Short(readings.Vertices[run.Member])}"
            : $"on {Short(readings.NameOf(run.Member).Source)}{(readings.Directed ? "→" : "–")}"
                + Short(readings.NameOf(run.Member).Target);
        var time = run.First == run.Last
            ? readings.Axis.When(run.First)
            : $"for {Words.Count(run.Sizes.Length, "snapshot")} from {readings.Axis.Name(run.First)}";
        var factor = run.Usual > 0 && run.Value > run.Usual
            ? $" ({Words.Rounded(run.Value / run.Usual, 2)} times as much)"
            : "";
        return $"{AnomaliesResult.ExtremeRunWarning} {Short(options.Metric ?? "the reading")} {place} "
            + $"{(run.Value > run.Usual ? "rose" : "fell")} to {Words.Rounded(run.Value, 3)} from a usual "
            + $"{Words.Rounded(run.Usual, 3)}{factor} {time}. Use incidents, which weighs size as well as rank.";

        static string Short(string name) => Words.Shorten(name, LongestName);
    }

    /// <summary>Consecutive readings that lie far from their series' median.</summary>
    /// <param name="Member">The series.</param>
    /// <param name="First">The first snapshot.</param>
    /// <param name="Peak">That of the furthest reading.</param>
    /// <param name="Value">That reading.</param>
    /// <param name="Usual">What is usual for it.</param>
    /// <param name="Sizes">The distance of each reading in spreads, the greatest first.</param>
    /// <param name="HasSpread">Whether the series has a spread of its own, without which a size says little.</param>
    private sealed record FarRun(
        int Member, int First, int Peak, double Value, double Usual, double[] Sizes, bool HasSpread)
    {
        public int Last => First + Sizes.Length - 1;
    }
}
