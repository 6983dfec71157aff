using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Tests.Anomalies;

/// <summary>The paper's definitions, computed by counting and by trying everything.</summary>
internal static class PlainNetSpot
{
    public static double Score(IEnumerable<float> reference, float value, Tail tail, double mu)
    {
        var known = reference.Where(other => !float.IsNaN(other)).ToList();
        var high = (double)known.Count(other => other >= value) / known.Count;
        var low = (double)known.Count(other => other <= value) / known.Count;
        var p = float.IsNaN(value) ? 1
            : tail == Tail.High ? high
            : tail == Tail.Low ? low
            : Math.Min(1, 2 * Math.Min(high, low));
        return -Math.Log(p / mu);
    }

    public static IEnumerable<(int First, int Last)> Intervals(int length) =>
        from first in Enumerable.Range(0, length)
        from last in Enumerable.Range(first, length - first)
        select (first, last);

    /// <summary>Every connected set of the items numbered from 0.</summary>
    public static IEnumerable<int[]> ConnectedSets(int count, Func<int, int, bool> touch) =>
        Enumerable.Range(1, (1 << count) - 1)
            .Select(set => Enumerable.Range(0, count).Where(item => (set >> item & 1) == 1).ToArray())
            .Where(items => IsConnected(items, touch));

    public static bool IsConnected<T>(IReadOnlyList<T> items, Func<T, T, bool> touch)
    {
        List<T> reached = [items[0]];
        for (var next = 0; next < reached.Count; next++)
        {
            reached.AddRange([.. items.Except(reached).Where(item => touch(reached[next], item))]);
        }

        return reached.Count == items.Count;
    }

    public static bool Touch(Edge a, Edge b) =>
        a.Source == b.Source || a.Source == b.Target || a.Target == b.Source || a.Target == b.Target;

    /// <summary>The best score of any region, or 0.</summary>
    public static double BestScore(Dictionary<Edge, float[]> scores)
    {
        var (edges, series) = (scores.Keys.ToArray(), scores.Values.ToArray());
        return ConnectedSets(edges.Length, (a, b) => Touch(edges[a], edges[b]))
            .SelectMany(set => Intervals(series[0].Length)
                .Select(span => set.Sum(edge => (double)series[edge][span.First..(span.Last + 1)].Sum())))
            .Append(0)
            .Max();
    }
}
