using OrleansGraph.Metrics;

namespace OrleansGraph.Formats;

/// <summary>What a header says about a column of numbers. Ids, ports and row numbers measure nothing.</summary>
internal static class MetricHeaders
{
    /// <summary>A name that ends in one of these labels its row.</summary>
    private static readonly HashSet<string> LabelEndings = Set(
        "id ids idx uid uuid guid pid key port label class category code type kind version name ip address zip asn "
        + "timestamp ts date at");

    /// <summary>
    /// These do so only as the whole name: <c>index</c> numbers the rows, and <c>heat_index</c> does not.
    /// </summary>
    private static readonly HashSet<string> Labels = Set(
        "index row rownumber line no nr number seq sequence sport dport srcport dstport protocol proto vlan httpstatus "
        + "month week weekday hour minute latitude longitude lon lng peer neighbour neighbor unit units comment "
        + "comments note notes remark remarks description");

    /// <summary>Names of a value column that say nothing of what it measures.</summary>
    private static readonly HashSet<string> Generic = Set("value weight w reading");

    /// <summary>Whether numbers under this header are taken for a metric, if the user does not say.</summary>
    public static bool Measures(string header)
    {
        var words = MetricNames.WordsOf(header);
        return words is not ([] or ["unnamed", ..] or ["index", "level", ..])
            && RoleNames.Find(header) is null or Role.Value or Role.Metric
            && !LabelEndings.Contains(words[^1])
            && !Labels.Contains(string.Concat(words));
    }

    public static bool IsGeneric(string header) => Generic.Contains(string.Concat(MetricNames.WordsOf(header)));

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];
}
