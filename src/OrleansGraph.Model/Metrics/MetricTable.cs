using System.Runtime.InteropServices;

namespace OrleansGraph.Metrics;

/// <summary>Rows that have the same metrics, by vertex and edge. Rows without any metric are events.</summary>
/// <param name="metrics">The metrics of each row, after its time.</param>
/// <param name="hasValue">See <see cref="HasValue"/>.</param>
internal sealed class MetricTable(string[] metrics, bool hasValue)
{
    private static readonly bool[] EitherPlace = [false, true];

    private readonly Dictionary<long, int> places = [];
    private readonly List<MemberRows> members = [];

    /// <summary>For vertices and then for edges, whether each metric has had a number there.</summary>
    private readonly bool[]?[] filled = new bool[2][];
    private int latest = -1;

    public string[] Metrics => metrics;

    /// <summary>
    /// Whether the first metric was the value column of its input. An analysis that knows no metrics takes it for the
    /// row's value.
    /// </summary>
    public bool HasValue => hasValue;

    public IReadOnlyList<MemberRows> Members => members;

    public bool HasRows(bool onEdges) => filled[onEdges ? 1 : 0] is not null;

    /// <param name="source">The id of a vertex.</param>
    /// <param name="target">That of an edge's second vertex, or <see cref="MemberRows.NoTarget"/>.</param>
    /// <param name="row">The time, and then a number or NaN for each metric.</param>
    public void Add(int source, int target, ReadOnlySpan<double> row)
    {
        var member = MemberOf(source, target);
        member.Add(row);
        var seen = filled[member.IsEdge ? 1 : 0] ??= new bool[metrics.Length];
        for (var metric = 0; metric < seen.Length; metric++)
        {
            seen[metric] |= !double.IsNaN(row[metric + 1]);
        }
    }

    /// <summary>The metrics that the rows have. One without any number is left out, unless it is the value.</summary>
    public IEnumerable<MetricUse> Uses()
    {
        foreach (var onEdges in EitherPlace.Where(HasRows))
        {
            if (metrics.Length == 0 || hasValue)
            {
                yield return new(metrics.FirstOrDefault(SeriesName.Events), onEdges, MetricRole.Value);
            }

            for (var metric = hasValue ? 1 : 0; metric < metrics.Length; metric++)
            {
                if (filled[onEdges ? 1 : 0]![metric])
                {
                    yield return new(metrics[metric], onEdges, hasValue ? MetricRole.BesideValue : MetricRole.Column);
                }
            }
        }
    }

    /// <summary>Most inputs list their members in the same order at each time, so the next is tried first.</summary>
    private MemberRows MemberOf(int source, int target)
    {
        if (++latest < members.Count && members[latest] is var next && next.Source == source && next.Target == target)
        {
            return next;
        }

        // An odd multiplier is a bijection, and keeps the two halves from cancelling in the hash.
        var key = (((long)source << 32) | (uint)target) * 0x1E3779B97F4A7C15;
        ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, key, out var isKnown);
        if (!isKnown)
        {
            place = members.Count;
            members.Add(new MemberRows(source, target, metrics.Length + 1));
        }

        latest = place;
        return members[place];
    }
}
