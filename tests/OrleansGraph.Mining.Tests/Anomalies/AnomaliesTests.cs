using OrleansGraph.Anomalies;
using OrleansGraph.Formats;
using OrleansGraph.Mining.Anomalies;

namespace OrleansGraph.Mining.Tests.Anomalies;

public class AnomaliesTests
{
    private static readonly AnomaliesOptions ReadyMade = new() { Scores = true, Permutations = 0 };

    [Fact]
    public void A_region_crosses_a_cheap_edge_and_a_short_dip_and_keeps_nothing_idle()
    {
        var region = AnomaliesAnalysis.Run(
            Path([0, 4, -1, 4, 0], [0, -1, 0, 0, 0], [-9, 2, 1, 2, -9], [0, 0, 0, 0, 0]), ReadyMade).Regions.Single();

        Assert.Equal(("0-1 1-2 2-3", 1, 3, 11), (region.Edges.Show(), region.First, region.Last, region.Score));
    }

    [Fact]
    public void A_reading_that_two_regions_cross_counts_for_the_better_one()
    {
        var regions = AnomaliesAnalysis.Run(
            Path([-50, 20, -50], [4, 5, 4], [-50, 20, -50]), ReadyMade).Regions;

        Assert.Equal([(45.0, 0.0), (8, 5)], regions.Select(region => (region.Score, region.Overlap)));
    }

    [Fact]
    public void A_missing_reading_is_not_a_low_one()
    {
        float[] speeds = [.. Enumerable.Range(0, 150).Select(at => at switch { 7 => float.NaN, 9 => 20, _ => 60f })];
        var options = new AnomaliesOptions { Tail = Tail.Low, Permutations = 0 };

        var result = AnomaliesAnalysis.Run(Path(speeds), options);

        Assert.Equal(
            "The link 0–1 was unusually low in snapshot 9: 20 on average, against a usual 60.",
            result.Regions.Single().Summary);
        Assert.StartsWith("1 reading is missing", result.Warnings.Single());
        Assert.Equal(7, AnomaliesAnalysis.Run(Path(speeds), options with { MissingAsZero = true }).Regions[0].First);
    }

    [Theory]
    [InlineData(Tail.High, 100, "needs 101 readings")]
    [InlineData(Tail.Both, 200, "needs 201 readings")]
    public void A_history_is_refused_just_where_no_score_can_be_positive(Tail tail, int length, string message)
    {
        var options = new AnomaliesOptions { Tail = tail, Permutations = 0 };

        Assert.Contains(message, Assert.Throws<InputException>(() => Run(length)).Message);
        Assert.NotEmpty(Run(length + 1).Regions);

        AnomaliesResult Run(int count) =>
            AnomaliesAnalysis.Run(Path([.. Enumerable.Range(0, count).Select(at => (float)at)]), options);
    }

    [Fact]
    public void The_default_lists_the_planted_regions_and_a_threshold_or_count_overrides_it()
    {
        var planted = new PlantedAnomalies { Regions = 4, Snapshots = 600 }.On(Topology.Grid(150), new(1));
        var options = new AnomaliesOptions { Permutations = 19 };

        var regions = AnomaliesAnalysis.Run(planted.ToReadings(), options).Regions;

        Assert.All(regions, region => Assert.Equal(0.05, region.PValue));
        Assert.All(planted.Regions, truth => Assert.Single(regions.Take(4), region => truth.ShareOf(region) > 0.5));
        Assert.Equal(7, AnomaliesAnalysis.Run(planted.ToReadings(), options with { Top = 7 }).Regions.Count);
        Assert.Equal(
            regions.Take(2).Select(region => region.Id),
            AnomaliesAnalysis.Run(planted.ToReadings(), options with { MinScore = regions[1].Score })
                .Regions.Select(region => region.Id));
    }

    [Fact]
    public void Planted_regions_are_found_more_precisely_than_by_single_edges()
    {
        var planted = new PlantedAnomalies { Strength = 2.5 }.On(Topology.Grid(400), new SeededRandom(2));

        var precision = Quality.PrecisionAtRecall(planted, SearchMethod.Netspot);

        Assert.InRange(precision, 0.9, 1);
        Assert.True(Quality.PrecisionAtRecall(planted, SearchMethod.SingleEdge) < precision);
    }

    [Fact]
    public void Noise_is_seldom_significant() => Assert.InRange(Quality.FalseAlarms(100, 24, 250, 19), 0, 0.1);

    [Theory]
    [InlineData("""{"permutations":19}""")]
    [InlineData("""{"seeds":"random","top":8,"permutations":2}""")]
    [InlineData("""{"search":"exhaustive","top":8,"permutations":2}""")]
    public void A_restart_after_every_unit_changes_no_byte(string json)
    {
        var dataset = new PlantedAnomalies { Regions = 2, Snapshots = 250 }.On(Topology.Grid(60), new(1)).ToDataset();
        var options = AnomaliesAnalysis.Kind.ParseOptions(json);
        byte[] checkpoint = [];
        while (Prepare().Resume(checkpoint) is var state && state.Plan() is [var unit, ..])
        {
            state.Fold(unit, Prepare().RunUnit(unit.Bytes, default), default);
            checkpoint = state.Checkpoint();
        }

        Assert.Equal(
            ModelJson.ToText(Prepare().Run(new() { Threads = 3 })),
            ModelJson.ToText(Prepare().Resume(checkpoint).Finish(default)));

        PreparedAnalysis Prepare() => AnomaliesAnalysis.Kind.Prepare(dataset, options, new());
    }

    [RealDataFact]
    public void The_steiner_instances_are_solved_nearly_to_their_optima()
    {
        var gaps = Quality.SteinerGaps(RealData.PathOf("steiner")).ConvertAll(one => one.Gap);

        Assert.InRange(gaps.Average(), 0, 1);
        Assert.All(gaps, gap => Assert.InRange(gap, -1e-9, 10));
    }

    [RealDataFact]
    public void Traffic_regions_are_connected_and_their_scores_follow_from_the_speeds()
    {
        var rows = File.ReadAllLines(RealData.PathOf("traffic/los_speed.csv")).Select(row => row.Split(',')).ToList();
        var speeds = rows[0].Index().ToDictionary(
            column => column.Item,
            column => rows.Skip(1).Select(row => (float)double.Parse(row[column.Index])).ToArray());
        var readings = Quality.Traffic(RealData.PathOf("traffic"));
        var options = new AnomaliesOptions { Tail = Tail.Low, Permutations = 0, Top = 20 };

        var regions = AnomaliesAnalysis.Run(readings, options).Regions;

        Assert.True(regions[0].Score >= 99.3);
        var taken = new HashSet<(string, int)>();
        foreach (var region in regions)
        {
            var scores =
                from vertex in region.Vertices
                from at in Enumerable.Range(region.First, region.Last - region.First + 1)
                let score = PlainNetSpot.Score(speeds[vertex], speeds[vertex][at], Tail.Low, 0.01)
                select taken.Add((vertex, at)) ? score : Math.Min(0, score);
            Assert.Equal(scores.Sum(), region.Score, 1e-4);
            Assert.True(
                PlainNetSpot.IsConnected(region.Vertices, (a, b) => region.Edges.Contains(Edge.Undirected(a, b))));
        }

        var exhaustive = Quality.TopTwenty(readings, options with { Search = SearchMethod.Exhaustive });
        Assert.True(regions.Sum(region => region.Score) >= 0.99 * exhaustive);
    }

    [RealDataFact]
    public void Enron_has_its_bursts_in_the_crisis_and_a_warning_of_the_false_dates()
    {
        var readings = InputReader.ReadReadings(
            [RealData.PathOf("enron/emails.csv.gz")], new() { Step = Step.Parse("1d") });

        var result = AnomaliesAnalysis.Run(readings, new() { Permutations = 0 });

        Assert.Contains(result.Warnings, warning => warning.Contains("1979") && warning.Contains("--from 1998-11-13"));
        Assert.All(result.Regions, region => Assert.InRange(region.Start, "2001", "2003"));
        Assert.All(result.Regions, region => Assert.True(PlainNetSpot.IsConnected(region.Edges, PlainNetSpot.Touch)));
    }

    /// <summary>A path 0-1-2-… with a series on each edge.</summary>
    private static Readings Path(params float[][] series) => Readings.FromEdgeSeries(
        series.Index().ToDictionary(edge => new Edge($"{edge.Index}", $"{edge.Index + 1}"), edge => edge.Item));
}
