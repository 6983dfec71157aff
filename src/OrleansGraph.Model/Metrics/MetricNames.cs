namespace OrleansGraph.Metrics;

/// <summary>What the name of a metric says about its readings, and the limits on names.</summary>
internal static class MetricNames
{
    /// <summary>The most metrics in one input, or in one live graph.</summary>
    public const int MostMetrics = 1000;

    /// <summary>The most characters in a name.</summary>
    public const int LongestName = 200;

    private const int MostListed = 50;

    /// <summary>Things that happen, so that two readings in one snapshot add up.</summary>
    private static readonly HashSet<string> Counted = Set(
        "count counts cnt total totals sum requests reqs errors errs failures faults exceptions timeouts retries "
        + "restarts drops calls hits misses bytes octets packets pkts flows messages events cases deaths visits views "
        + "clicks orders sales transactions queries logins trips amount");

    /// <summary>Rates, shares, statistics and levels, which do not add up whatever else the name says.</summary>
    private static readonly HashSet<string> NotCounted = Set(
        "rate ratio percent percentage pct fraction share per sec second seconds ms s rps qps bps avg average mean "
        + "median min max p50 p90 p95 p99 latency duration time memory mem heap rss ram disk cache buffer size usage "
        + "used free available capacity limit level active current open pending queue queued inflight flight "
        + "concurrent thread threads connection connections cpu load");

    /// <summary>The words of a name in lower case. It is split at punctuation and where the case changes.</summary>
    public static string[] WordsOf(string name)
    {
        var words = new List<string>();
        var start = 0;
        for (var at = 0; at <= name.Length; at++)
        {
            var isGap = at == name.Length || !char.IsLetterOrDigit(name[at]);
            if (!isGap && !(at > start && StartsWord(name, at)))
            {
                continue;
            }

            if (at > start)
            {
                words.Add(name[start..at].ToLowerInvariant());
            }

            start = isGap ? at + 1 : at;
        }

        return [.. words];
    }

    /// <summary>
    /// Whether a name says that its metric counts something: <c>errors</c>, but not <c>error_rate</c>.
    /// </summary>
    public static bool Counts(string name)
    {
        var words = WordsOf(name);
        return words.Any(Counted.Contains) && !words.Any(NotCounted.Contains) && !name.Contains('%');
    }

    /// <summary>What is wrong with a name, as the end of a message, or null if nothing is.</summary>
    public static string? ProblemWith(string? name) =>
        string.IsNullOrEmpty(name) ? "a metric has no name. Give it one."
        : name.Length > LongestName ? $"the metric {Words.Quote(name)} has over {LongestName} characters. Shorten it."
        : null;

    /// <summary>Refuses more metrics than <see cref="MostMetrics"/>.</summary>
    public static void RefuseTooMany(int count)
    {
        if (count > MostMetrics)
        {
            throw new InputException(
                $"There are over {Words.Number(MostMetrics)} metrics, which is the limit. Keep the names of vertices "
                + "and other ids out of the metrics' names, or split the data.");
        }
    }

    /// <summary>A warning for each set of names that may be one metric, as they differ only in letter case.</summary>
    public static IEnumerable<string> WarningsOnCase(IEnumerable<string> names) =>
        from alike in names.Distinct().Order(StringComparer.Ordinal).GroupBy(name => name.ToUpperInvariant())
        where alike.Count() > 1
        select $"The metrics {List(alike)} differ only in letter case, and are kept apart.";

    /// <summary>Names in quotes, for a sentence. A very long list ends with the number that is left out.</summary>
    public static string List(IEnumerable<string> names)
    {
        var all = names.ToList();
        var shown = all.Take(MostListed).Select(Words.Quote);
        return Words.List([.. all.Count > MostListed ? shown.Append($"{all.Count - MostListed} more") : shown]);
    }

    /// <summary>True at the R of <c>errorRate</c> and of <c>HTTPRequests</c>.</summary>
    private static bool StartsWord(string name, int at) =>
        char.IsUpper(name[at])
        && (!char.IsUpper(name[at - 1]) || (at + 1 < name.Length && char.IsLower(name[at + 1])));

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];
}
