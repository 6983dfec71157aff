using OrleansGraph.Anomalies;
using OrleansGraph.Incidents;
using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>How trouble in a metric travels along calls.</summary>
internal enum MetricClass
{
    /// <summary>Callers share it, as they do slowness and errors.</summary>
    Symptom,

    /// <summary>It belongs to the vertex itself, as CPU and memory do.</summary>
    Resource,

    /// <summary>It is an amount of traffic, which follows from what happens elsewhere.</summary>
    Load,

    /// <summary>Its name does not say. Blame is passed on as for a symptom.</summary>
    Unknown,
}

/// <summary>What a metric's name and the user's options say about it.</summary>
/// <param name="Class">How its trouble travels.</param>
/// <param name="HighWeight">How much a rise counts, from 0 to 1.</param>
/// <param name="LowWeight">How much a fall counts.</param>
/// <param name="IsShareOfSuccess">Whether it sits near 100%, so that a small fall is a large failure.</param>
/// <param name="IsDuration">Whether it is a time that something takes.</param>
/// <param name="Counts">Whether it is known to count something.</param>
internal sealed record MetricTraits(
    MetricClass Class, double HighWeight, double LowWeight, bool IsShareOfSuccess, bool IsDuration, bool Counts)
{
    /// <summary>The direction that a name makes harmless still counts a little: no CPU at all may be a crash.</summary>
    private const double Harmless = 0.06;

    private const string DurationWords = "latency duration delay lag rtt jitter wait elapsed p50 p90 p95 p99";
    private const string SuccessWords = "availability success successful health healthy ready up sli apdex";

    /// <summary>The first row that has a word of the name decides, so "memory_free" is harmful when low.</summary>
    private static readonly (string Words, MetricClass Class, Tail Harmful)[] Vocabulary =
    [
        ("free available idle remaining battery", MetricClass.Resource, Tail.Low),
        ("error errors err failure failures failed fault faults timeout timeouts loss lost drops dropped retries "
            + "exceptions 5xx 4xx", MetricClass.Symptom, Tail.High),
        (DurationWords, MetricClass.Symptom, Tail.High),
        (SuccessWords + " speed", MetricClass.Symptom, Tail.Low),
        ("cpu memory mem heap rss disk swap utilization utilisation saturation throttled restarts threads queue "
            + "backlog occupancy", MetricClass.Resource, Tail.High),
        ("requests rps qps tps calls throughput traffic bytes packets connections flows messages count events",
            MetricClass.Load, Tail.Both),
    ];

    public static MetricTraits Of(string metric, TailChoice chosen)
    {
        var words = MetricNames.WordsOf(metric).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var (known, kind, harmful) = Vocabulary.FirstOrDefault(
            row => words.Overlaps(row.Words.Split(' ')), (Words: "", Class: MetricClass.Unknown, Harmful: Tail.Both));
        var tail = chosen.Of(metric);
        var other = tail is null ? Harmless : 0;
        return new MetricTraits(
            kind,
            HighWeight: (tail ?? harmful) == Tail.Low ? other : 1,
            LowWeight: (tail ?? harmful) == Tail.High ? other : 1,
            IsShareOfSuccess: known.StartsWith(SuccessWords, StringComparison.Ordinal)
                && words.Overlaps(SuccessWords.Split(' ')),
            IsDuration: known == DurationWords,
            Counts: metric == SeriesName.Events || MetricNames.Counts(metric));
    }

    /// <summary>Whether a rise and a fall count alike, so that a reading has two ways to be extreme.</summary>
    public bool IsTwoSided => HighWeight == LowWeight;

    public double WeightOf(bool isHigh) => isHigh ? HighWeight : LowWeight;
}
