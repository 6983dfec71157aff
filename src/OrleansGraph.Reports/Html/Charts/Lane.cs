namespace OrleansGraph.Reports.Html;

/// <summary>A row of a strip: what one thing did over time.</summary>
/// <param name="Label">Its name.</param>
/// <param name="Runs">Its states. Only those of one tone may overlap.</param>
/// <param name="Note">A figure to show after them.</param>
public sealed record Lane(string Label, IReadOnlyList<Run> Runs, string? Note = null)
{
    /// <summary>The most runs that are drawn. A screen could not tell more apart.</summary>
    private const int MostRuns = 250;

    /// <summary>Joins the consecutive snapshots that have the same tone. A null tone is left blank.</summary>
    internal static List<Run> RunsOf(int first, IEnumerable<string?> tones, int stride = 1)
    {
        var runs = new List<Run>();
        foreach (var (index, tone) in tones.Index().Where(one => one.Item is not null))
        {
            var start = first + (index * stride);
            if (runs is [.., var last] && last.Tone == tone && last.Last + 1 == start)
            {
                runs[^1] = last with { Last = start + stride - 1 };
            }
            else
            {
                runs.Add(new Run(start, start + stride - 1, tone!));
            }
        }

        return runs;
    }

    /// <summary>A path for each tone, in a box that is <see cref="Series.Side"/> wide and 10 high.</summary>
    internal IEnumerable<(string Tone, string Path)> Paths(Scale time) =>
        Runs.GroupBy(run => run.Tone).Select(same => (same.Key, string.Concat(Spans(same, time).Select(span =>
            $"M{Print.Length(span.From)} {(Run.IsThin(same.Key) ? 8 : 0)}H{Print.Length(span.To)}V10"
            + $"H{Print.Length(span.From)}z"))));

    private static List<(double From, double To)> Spans(IEnumerable<Run> runs, Scale time)
    {
        const double Least = (double)Series.Side / MostRuns;
        var spans = new List<(double From, double To)>();
        foreach (var run in runs.OrderBy(run => run.First))
        {
            var from = Math.Min(Series.Side * time.Place(run.First), Series.Side - Least);
            var to = Math.Clamp(Series.Side * time.Place(run.Last + 1), from + Least, Series.Side);
            if (spans.Count > 0 && from <= spans[^1].To)
            {
                spans[^1] = (spans[^1].From, Math.Max(spans[^1].To, to));
            }
            else
            {
                spans.Add((from, to));
            }
        }

        return spans;
    }
}

/// <summary>Consecutive snapshots in one state.</summary>
/// <param name="First">The first of them.</param>
/// <param name="Last">The last of them, inclusive.</param>
/// <param name="Tone">The class that paints them.</param>
/// <param name="Text">A word or number to write on them, if there is room.</param>
public sealed record Run(int First, int Last, string Tone, string? Text = null)
{
    /// <summary>Tones of absence are a thin line, so that they differ from the others in shape.</summary>
    internal static bool IsThin(string tone) => tone is "down" or "absent";
}
