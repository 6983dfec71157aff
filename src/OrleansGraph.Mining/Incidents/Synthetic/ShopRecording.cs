using OrleansGraph.Metrics;

namespace OrleansGraph.Mining.Incidents;

/// <summary>What a shop reports over time, with the faults behind it. Its rows are made as they are read.</summary>
/// <param name="Shop">The services and their calls.</param>
/// <param name="Axis">The snapshots.</param>
/// <param name="Faults">The truth, in order of time. No two overlap.</param>
/// <param name="Daily">Whether traffic follows the time of day.</param>
/// <param name="Seed">The seed of the noise.</param>
internal sealed record ShopRecording(
    Shop Shop, TimeAxis Axis, IReadOnlyList<PlantedFault> Faults, bool Daily, int Seed)
{
    private const double BusiestHour = 15;

    /// <summary>Some snapshots as the input of an analysis, each at a time in seconds since 1970.</summary>
    public static Dataset ToDataset(IEnumerable<(double Time, List<ShopRow> Rows)> snapshots, InputOptions options)
    {
        var metrics = new MetricRows(TimeKind.Date);
        var count = 0L;
        foreach (var (time, rows) in snapshots)
        {
            foreach (var row in rows)
            {
                var target = row.Target is null ? MemberRows.NoTarget : metrics.Names.Intern(row.Target);
                metrics.TableOf(ShopRow.Metrics, hasValue: false)
                    .Add(metrics.Names.Intern(row.Source), target, [time, .. row.Readings]);
            }

            count += rows.Count;
        }

        return new Dataset(options, new ReadReport(count, 0)).With(MetricRows.Part, metrics);
    }

    /// <summary>The whole recording as a directed graph.</summary>
    public Dataset ToDataset() => ToDataset(
        Snapshots().Select((rows, snapshot) => (Axis.Boundary(snapshot), rows)),
        new InputOptions { Directed = true, Step = Axis.Step });

    /// <summary>The rows of each snapshot, the same at each reading. A snapshot in a gap has none.</summary>
    public IEnumerable<List<ShopRow>> Snapshots()
    {
        var simulation = new ShopSimulation(Shop, new SeededRandom(Seed, stream: 1));
        var coming = new Queue<PlantedFault>(Faults);
        for (var snapshot = 0; snapshot < Axis.Count; snapshot++)
        {
            var fault = coming.TryPeek(out var next) && next.First <= snapshot ? next : null;
            var rows = simulation.Advance(TrafficIn(snapshot), fault, snapshot);
            yield return fault?.Kind == FaultKind.Gap ? [] : rows;
            if (fault?.Last == snapshot)
            {
                coming.Dequeue();
            }
        }
    }

    /// <summary>The traffic that is due, as a multiple of the mean.</summary>
    private double TrafficIn(int snapshot) =>
        Daily ? 1 + (0.6 * Math.Cos(Math.Tau * ((Axis.Boundary(snapshot) / WallClock.Day) - (BusiestHour / 24)))) : 1;
}

/// <summary>The readings of a service, or of the calls from one to another, in one snapshot.</summary>
/// <param name="Source">The service, or the caller.</param>
/// <param name="Target">The service that is called, or null.</param>
/// <param name="Readings">One for each of <see cref="Metrics"/>, with NaN where there is none.</param>
internal readonly record struct ShopRow(string Source, string? Target, double[] Readings)
{
    public static string[] Metrics { get; } = ["requests", "latency_ms", "error_rate", "cpu", "memory"];
}
