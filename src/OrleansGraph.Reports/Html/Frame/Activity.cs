namespace OrleansGraph.Reports.Html;

/// <summary>How much went on in each snapshot of the data.</summary>
internal static class Activity
{
    /// <summary>The curves that suit the kind of data. A model has none.</summary>
    public static IEnumerable<Series> Of(Scene scene)
    {
        if (scene.Graph is { } graph)
        {
            yield return Counts("Links present", graph.CountEdgesBySnapshot());
            yield return Counts("Links that appeared or vanished", ChangesIn(graph));
        }

        if (scene.Readings is { } readings)
        {
            var means = Means(scene, Enumerable.Range(0, readings.Members), 0, readings.Axis.Count - 1);
            yield return readings.AreCounts
                ? Counts("Events", means.Select(mean => (int)Math.Round(mean * readings.Members)))
                : Series.OverTime("Mean of all readings", 0, means);
        }

        if (scene.Corpus is { } corpus)
        {
            var sizes = Enumerable.Range(0, corpus.Axis.Count).Select(snapshot => corpus.In(snapshot).Count);
            yield return Counts("Documents", sizes);
        }

        if (scene.Labelled is { } labelled)
        {
            var sizes = Enumerable.Range(0, labelled.Axis.Count).Select(labelled.SizeOf);
            yield return Counts("New vertices and edges", sizes);
        }
    }

    /// <summary>The mean of some series in some of the dataset's snapshots, or NaN where all are missing.</summary>
    public static double[] Means(Scene scene, IEnumerable<int> members, int first, int last)
    {
        var series = new float[scene.Readings!.Axis.Count];
        var (sums, counts) = (new double[last - first + 1], new int[last - first + 1]);
        foreach (var member in members)
        {
            scene.Cancellation.ThrowIfCancellationRequested();
            scene.Readings.CopySeries(member, series);
            for (var index = 0; index < sums.Length; index++)
            {
                if (!float.IsNaN(series[first + index]))
                {
                    sums[index] += series[first + index];
                    counts[index]++;
                }
            }
        }

        return [.. sums.Zip(counts, (sum, count) => sum / count)];
    }

    public static Series Counts(string name, IEnumerable<int> counts, int first = 0) =>
        Series.OverTime(name, first, counts.Select(count => (double)count)) with { IsColumns = true };

    /// <summary>Two spells that touch differ only in their values, which is no change.</summary>
    private static int[] ChangesIn(TemporalGraph graph)
    {
        var changes = new int[graph.Axis.Count + 1];
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            var end = -1;
            foreach (var spell in graph.SpellsOf(edge))
            {
                changes[spell.First] += spell.First == end ? -1 : 1;
                end = spell.Last + 1;
                changes[end]++;
            }
        }

        changes[0] = 0;
        return changes[..^1];
    }
}
