using OrleansGraph.Anomalies;
using OrleansGraph.Mining.Tests.Anomalies;
using Xunit.Abstractions;

namespace OrleansGraph.Mining.Tests.Monitors;

public class AnomaliesMonitorTests(ITestOutputHelper output)
{
    private const int Start = -100;

    private static readonly Topology Roads = Topology.Grid(60);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Amid_noise_only_a_planted_jam_is_raised_and_promptly(bool atVertices)
    {
        var jam = Roads.GrowRegion(8, [], new(3));
        var stops = jam.Select(Roads.NameOf).SelectMany(edge => new[] { edge.Source, edge.Target }).ToHashSet();
        var feed = Speeds(atVertices, 900, (member, time) =>
            time is >= 500 and < 512 && (atVertices ? stops.Contains(Roads.Names[member]) : jam.Contains(member)));

        var replay = feed.PlayBothWays("anomalies", """{"tail": "low"}""");

        Assert.InRange(Assert.Single(replay.Of(AlertKind.Opened)).Snapshot, 500, 501);
        var region = (AnomalousRegion)Assert.Single(replay.Of(AlertKind.Closed)).Finding;
        Assert.Equal((500, 511, 0.05), (region.First, region.Last, region.PValue));
        Assert.Equal(stops.Order(StringComparer.Ordinal), region.Vertices);
        Assert.InRange(replay.Updates.Count, 3, 6);
    }

    [Fact]
    public void A_jam_that_never_ends_is_closed_and_becomes_the_usual()
    {
        var jam = Roads.GrowRegion(8, [], new(3));

        var replay = Speeds(false, 700, (member, time) => time >= 400 && jam.Contains(member))
            .Play("anomalies", """{"tail": "low"}""");

        Assert.Equal((439, AlertKind.Closed), (replay.Updates[^1].Snapshot, replay.Updates[^1].Kind));
    }

    [Fact]
    public void One_stuck_sensor_is_not_raised_and_does_not_hide_a_short_jam()
    {
        var jam = Roads.GrowRegion(6, [], new(3));
        var stuck = Enumerable.Range(0, Roads.Edges.Count).MaxBy(edge => jam.Min(own => Math.Abs(own - edge)));

        var replay = Speeds(false, 460, (member, time) =>
            member == stuck ? time >= 400 : time is 430 or 431 && jam.Contains(member))
            .Play("anomalies", """{"tail": "low"}""");

        var raised = Assert.Single(replay.Of(AlertKind.Opened)).Finding;
        Assert.Equal((430, 431), (raised.First, raised.Last));
    }

    [Fact]
    public void Members_that_fall_silent_are_forgotten()
    {
        var feed = Feed.OfEdges(0, 600, time => time % 50 < 45 ? [new($"a{time:D3}", $"b{time:D3}")] : []);

        feed.Play("anomalies", """{"window": 60, "recent": 10, "mu": 0.05}""").AssertFlat();
    }

    [Fact]
    public void A_season_explains_a_daily_rush_and_one_that_the_window_cannot_hold_is_refused()
    {
        var jam = Roads.GrowRegion(8, [], new(3));
        var hourly = new LiveAxis(Step.Parse("1h"), null, TimeKind.Date, new(TimeUnit.Seconds, 0, Dated: true), 0);
        var feed = Speeds(false, 900, IsJammed, 3600) with { Axis = hourly };
        const string Options = """{"tail": "low", "mu": 0.1, "window": 1000, "recent": 12, "minScore": 14""";

        var seasonal = feed.Play("anomalies", Options + """, "season": "time-of-day"}""", seed: 1);

        Assert.Equal(878, Assert.Single(seasonal.Of(AlertKind.Opened)).Finding.First);
        Assert.InRange(feed.Play("anomalies", Options + "}", seed: 1).Of(AlertKind.Opened).Count, 10, 40);
        Assert.Throws<InputException>(() => feed.Play("anomalies", """{"season": "time-of-day"}"""));

        bool IsJammed(int member, int time) =>
            jam.Contains(member) && ((time + 240) % 24 is 7 or 8 || time is 878 or 879);
    }

    [RealDataFact]
    public void The_worst_jam_of_the_traffic_data_is_raised_as_it_starts()
    {
        var readings = Quality.Traffic(RealData.PathOf("traffic"));
        var speeds = readings.Vertices.Select(_ => new float[readings.Axis.Count]).ToArray();
        Enumerable.Range(0, speeds.Length).ToList().ForEach(vertex => readings.CopySeries(vertex, speeds[vertex]));
        var roads = Enumerable.Range(0, readings.Ends.Length).Select(readings.NameOf);
        var feed = AtVertices(400, 1250, readings.Vertices, roads, (vertex, time) => speeds[vertex][time]);
        var worst = Mining.Anomalies.AnomaliesAnalysis
            .Run(readings, new() { Tail = Tail.Low, Permutations = 0, Top = 20 }).Regions
            .First(region => region.First is > 1200 and < 1280);

        var replay = feed.Play("anomalies", """{"tail": "low", "window": 1000, "mu": 0.003}""", seed: 1);

        output.WriteLine($"{replay}");
        Assert.Contains(replay.Updates, update => update.Snapshot - worst.First is >= 0 and <= 2
            && 2 * worst.Vertices.Count(update.Finding.Involves) > worst.Vertices.Count);
    }

    private static Feed Speeds(bool atVertices, int last, Func<int, int, bool> isJammed, int step = 1)
    {
        var edges = Enumerable.Range(0, Roads.Edges.Count);
        return atVertices
            ? AtVertices(Start, last, Roads.Names, edges.Select(Roads.NameOf), Speed)
            : new(Start, last, OnEdges);

        double Speed(int member, int time) =>
            (isJammed(member, time) ? 10 : 50) + (20 * new SeededRandom(member, time).NextDouble());

        Dataset OnEdges(int from, int to)
        {
            var rows = new EdgeRows(EdgeForm.Events, TimeKind.Number, hasValues: true);
            foreach (var (edge, time) in edges.SelectMany(_ => Enumerable.Range(from, to - from + 1), (a, b) => (a, b)))
            {
                rows.Add(Roads.NameOf(edge).Source, Roads.NameOf(edge).Target, time * step, 0, Speed(edge, time));
            }

            return Feed.Nothing.With(EdgeRows.Part, rows);
        }
    }

    private static Feed AtVertices(
        int first, int last, IReadOnlyList<string> names, IEnumerable<Edge> edges, Func<int, int, double> reading)
    {
        var topology = new EdgeRows(EdgeForm.Events, TimeKind.Position, hasValues: false);
        edges.ToList().ForEach(edge => topology.Add(edge.Source, edge.Target, 0));
        return new(first, last, (from, to) =>
        {
            var series = new VertexSeries(TimeKind.Number, hasValues: true);
            var times = Enumerable.Range(from, to - from + 1).ToList();
            series.Pieces.AddRange(names.Select((name, vertex) =>
                new SeriesPiece(name, [.. times], [.. times.Select(time => reading(vertex, time))])));
            return Feed.Nothing.With(VertexSeries.Part, series).With(VertexSeries.TopologyPart, topology);
        });
    }
}
