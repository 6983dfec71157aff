using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace OrleansGraph.Grains;

/// <summary>What a silo measures. No tenant or name is a label, so the metrics tell nothing of who has what.</summary>
internal static class Telemetry
{
    public const string Name = "OrleansGraph";

    public static readonly ActivitySource Traces = new(Name);

    private static readonly Meter Meter = new(Name);

    public static readonly Counter<long> Rows =
        Meter.CreateCounter<long>("orleansgraph.ingest.rows", null, "Rows committed.");

    public static readonly Counter<long> LateRows =
        Meter.CreateCounter<long>("orleansgraph.ingest.late_rows", null, "Rows whose snapshot had closed.");

    public static readonly Counter<long> Bytes =
        Meter.CreateCounter<long>("orleansgraph.ingest.size", "By", "The stored size of the rows committed.");

    public static readonly Counter<long> Alerts =
        Meter.CreateCounter<long>("orleansgraph.alerts", null, "Alerts logged.");

    public static readonly UpDownCounter<long> QueueDepth =
        Meter.CreateUpDownCounter<long>("orleansgraph.queue.depth", null, "Pieces of work that wait for a thread.");

    public static readonly UpDownCounter<long> MonitorLag = Meter.CreateUpDownCounter<long>(
        "orleansgraph.monitor.lag", null, "Closed snapshots that monitors have still to work on.");

    private static readonly Counter<long> Failures = Meter.CreateCounter<long>(
        "orleansgraph.failures", null, "Failed requests, jobs, monitors and tries of work in the background.");

    public static void CountFailure(string source) =>
        Failures.Add(1, KeyValuePair.Create<string, object?>("in", source));

    /// <summary>Records a zero for each, so that a scrape sees them before anything has happened.</summary>
    public static void Announce()
    {
        Array.ForEach([Rows, LateRows, Bytes, Alerts, Failures], counter => counter.Add(0));
        Array.ForEach([QueueDepth, MonitorLag], level => level.Add(0));
    }
}
