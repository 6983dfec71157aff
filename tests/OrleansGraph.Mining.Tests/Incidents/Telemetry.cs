using OrleansGraph.Anomalies;
using OrleansGraph.Incidents;
using OrleansGraph.Metrics;
using OrleansGraph.Mining.Incidents;

namespace OrleansGraph.Mining.Tests.Incidents;

/// <summary>Made-up series and links, into which a test plants what it wants found. Time starts on a Monday.</summary>
internal sealed class Telemetry(int snapshots, int seed = 1, string step = "1m")
{
    private const double Start = 1_767_571_200;

    private readonly Dictionary<SeriesName, float[]> series = [];

    public int Snapshots => snapshots;

    public Step Step { get; } = Step.Parse(step);

    public LiveAxis Axis => new(Step, null, TimeKind.Date, new(TimeUnit.Seconds, 0, Dated: true), Start);

    public Random Random { get; } = new(seed);

    public List<Edge> Network { get; } = [];

    public bool Directed { get; init; }

    /// <summary>The links that are present in a snapshot.</summary>
    public Func<int, IEnumerable<Edge>> LinksAt { get; set; }

    /// <summary>Vertices v0, v1, … in a ring, each with one metric of 100 and a noise of 5.</summary>
    public static Telemetry Ring(int vertices, int snapshots, int seed = 1, string step = "1m", string metric = "load")
    {
        var ring = new Telemetry(snapshots, seed, step);
        for (var vertex = 0; vertex < vertices; vertex++)
        {
            ring.Add(metric, $"v{vertex}", _ => 100 + (5 * ring.Normal()));
            ring.Network.Add(new($"v{vertex}", $"v{(vertex + 1) % vertices}"));
        }

        return ring;
    }

    public double Normal() => MathNet.Numerics.Distributions.Normal.Sample(Random, 0, 1);

    public double Poisson(double mean) => MathNet.Numerics.Distributions.Poisson.Sample(Random, mean);

    /// <summary>A wave from -1 at midnight to 1 at noon.</summary>
    public double Daylight(int snapshot) => -Math.Cos(2 * Math.PI * snapshot * Step.Length / 86_400);

    /// <summary>Adds a series at a vertex, or with "a>b" on an edge. NaN is no row.</summary>
    public Telemetry Add(string metric, string place, Func<int, double> valueAt)
    {
        series[NameOf(metric, place)] =
            [.. Enumerable.Range(0, snapshots).Select(snapshot => (float)valueAt(snapshot))];
        return this;
    }

    public Telemetry Change(string metric, string place, int first, int last, Func<double, double> change)
    {
        foreach (ref var value in series[NameOf(metric, place)].AsSpan(first..(last + 1)))
        {
            value = (float)change(value);
        }

        return this;
    }

    /// <summary>Takes away the rows of the chosen series.</summary>
    public Telemetry Drop(int first, int last, Func<SeriesName, bool> isChosen)
    {
        foreach (var (_, values) in series.Where(own => isChosen(own.Key)))
        {
            values.AsSpan(first..(last + 1)).Fill(float.NaN);
        }

        return this;
    }

    public Dataset Rows(int first, int last)
    {
        var dataset = new Dataset(new() { Step = Step, Directed = Directed }, new(0, 0));
        var metrics = new MetricRows(TimeKind.Date);
        var links = new EdgeRows(EdgeForm.Events, TimeKind.Date, hasValues: false);
        for (var snapshot = first; snapshot <= last; snapshot++)
        {
            var time = Start + (snapshot * Step.Length);
            foreach (var (name, values) in series.Where(own => !float.IsNaN(own.Value[snapshot])))
            {
                metrics.Add(name.Source, name.Target, time, name.Metric, values[snapshot]);
            }

            LinksAt?.Invoke(snapshot).ToList().ForEach(link => links.Add(link.Source, link.Target, time));
        }

        var network = new EdgeRows(EdgeForm.Events, TimeKind.Position, hasValues: false);
        Network.ForEach(edge => network.Add(edge.Source, edge.Target, 0));
        dataset = metrics.Tables.Any() ? dataset.With(MetricRows.Part, metrics) : dataset;
        dataset = links.Entries > 0 ? dataset.With(EdgeRows.Part, links) : dataset;
        return Network.Count > 0 ? dataset.With(VertexSeries.TopologyPart, network) : dataset;
    }

    public MetricGraph Graph() => MetricGraph.From(Rows(0, snapshots - 1), default);

    public IReadOnlyList<Incident> Find(IncidentsOptions options = null) =>
        IncidentsAnalysis.Run(Graph(), options).Incidents;

    private static SeriesName NameOf(string metric, string place) =>
        new(metric, place.Split('>')[0], place.Split('>').ElementAtOrDefault(1));
}
