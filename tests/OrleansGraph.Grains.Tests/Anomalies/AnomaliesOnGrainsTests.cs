using OrleansGraph.Anomalies;
using OrleansGraph.Formats;
using OrleansGraph.Mining;
using OrleansGraph.Mining.Anomalies;

namespace OrleansGraph.Grains.Tests;

[Collection(nameof(TwoSilos))]
public class AnomaliesOnGrainsTests(TwoSilos cluster)
{
    [Theory]
    [InlineData("""{"permutations":39}""")]
    [InlineData("""{"tail":"both","mu":0.05,"seeds":"random","top":6,"permutations":30}""")]
    public async Task Both_silos_work_and_the_result_is_the_librarys(string options)
    {
        var planted = new PlantedAnomalies { Snapshots = 300, Regions = 3 }.On(Topology.Grid(100), new SeededRandom(3));

        var silos = await cluster.AssertSameAsLibrary(
            AnomaliesAnalysis.Kind, planted.ToDataset(), AnomaliesAnalysis.Kind.ParseOptions(options));

        Assert.Equal(2, silos);
    }

    [RealDataFact]
    public async Task So_it_is_for_readings_at_road_sensors()
    {
        var dataset = ReadingsReader.Read(
            new(InputFiles.Expand([RealData.PathOf("traffic/los_speed.csv")]), new()),
            RealData.PathOf("traffic/los_adj.csv"));
        var options = new AnomaliesOptions { Tail = Tail.Low, Permutations = 19 };

        Assert.Equal(2, await cluster.AssertSameAsLibrary(AnomaliesAnalysis.Kind, dataset, options));
    }
}
