using OrleansGraph.Anomalies;
using OrleansGraph.Mining.Anomalies;
using OrleansGraph.Mining.Incidents;

namespace OrleansGraph.Mining.Tests.Anomalies;

/// <summary>The warning about a run in one series that the regions leave out.</summary>
public class ExtremeRunTests
{
    private static readonly AnomaliesOptions Tested = new() { Permutations = 19 };

    [Theory]
    [InlineData(1, 50 * 167, Tail.High, true)]
    [InlineData(30, 50 * 10, Tail.High, true)]
    [InlineData(30, 50 * 10, Tail.Low, false)]
    [InlineData(30, 50 * 4, Tail.High, false)]
    public void A_run_is_named_beside_significant_regions_if_it_is_extreme(int length, int value, Tail tail, bool named)
    {
        var plan = new PlantedAnomalies { Regions = 3, Snapshots = 600, Strength = tail == Tail.Low ? -4 : 4 };
        var planted = plan.On(Topology.Grid(100), new(1));
        var series = planted.Rows().GroupBy(row => row.Edge, row => row.Value)
            .ToDictionary(edge => edge.Key, edge => edge.ToArray());
        var apart = series[new Edge("x", "y")] = [.. series.Values.First()];
        Array.Fill(apart, value, 300, length);

        var result = AnomaliesAnalysis.Run(Readings.FromEdgeSeries(series), Tested with { Tail = tail });

        Assert.Contains(result.Regions, region => region.Significant == true);
        Assert.Equal(named ? 1 : 0, result.Warnings.Count);
        Assert.All(result.Warnings, warning => Assert.Matches($"x–y rose to {value:N0} .* snapshot 300", warning));
    }

    [Fact]
    public void A_run_that_a_significant_region_covers_needs_no_warning()
    {
        var noise = new Noise(new(1));

        var result = Run(
            6, 500, Tested, (_, snapshot) => noise.Factor(0.1) * (snapshot is >= 200 and < 204 ? 100 : 1));

        Assert.True(result.Regions[0].Significant);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Of_many_runs_the_largest_are_named_and_the_others_counted()
    {
        var noise = new Noise(new(1));

        var warnings = Run(
            8, 500, Tested, (edge, snapshot) => snapshot / 10 == 5 * edge ? 100 * (edge + 1) : noise.Factor(0.1))
            .Warnings;

        Assert.Contains("rose to 800", warnings[0]);
        Assert.Equal(["3 more extreme runs are left out too."], warnings.Skip(5));
    }

    [Fact]
    public void A_nightly_peak_is_usual_within_its_season()
    {
        var noise = new Noise(new(1));
        float[] load =
            [.. Enumerable.Range(0, 288 * 20).Select(at => (float)noise.Factor(0.1) * (at % 288 < 12 ? 50 : 1))];
        var readings = Readings.FromEdgeSeries(
            new Dictionary<Edge, float[]> { [new("a", "b")] = load },
            new() { Start = "2026-03-02", Step = Step.Parse("5m") });

        Assert.NotEmpty(AnomaliesAnalysis.Run(readings, Tested).Warnings);
        Assert.Empty(AnomaliesAnalysis.Run(readings, Tested with { Season = Season.TimeOfDay }).Warnings);
    }

    [Theory]
    [InlineData("normal")]
    [InlineData("log-normal")]
    [InlineData("heavy-tailed")]
    [InlineData("poisson")]
    [InlineData("rare and large")]
    public void Noise_has_no_extreme_run(string kind)
    {
        var noise = new Noise(new(1));
        var options = new AnomaliesOptions { Tail = Tail.Both, Permutations = 0, Top = 1 };

        var result = Run(1000, 1000, options, (_, _) => kind switch
        {
            "normal" => noise.Normal(),
            "log-normal" => noise.Factor(1),
            "heavy-tailed" => noise.Normal() / double.Hypot(noise.Normal(), noise.Normal()),
            "poisson" => noise.Count(0.05),
            _ => noise.Count(0.002) * 1e9,
        });

        Assert.Empty(result.Warnings);
    }

    private static AnomaliesResult Run(
        int edges, int snapshots, AnomaliesOptions options, Func<int, int, double> reading)
    {
        var path = Enumerable.Range(0, edges).ToDictionary(
            edge => new Edge($"{edge}", $"{edge + 1}"),
            edge => Enumerable.Range(0, snapshots).Select(snapshot => (float)reading(edge, snapshot)).ToArray());
        return AnomaliesAnalysis.Run(Readings.FromEdgeSeries(path), options);
    }
}
