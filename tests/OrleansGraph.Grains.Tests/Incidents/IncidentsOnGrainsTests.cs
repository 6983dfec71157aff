using OrleansGraph.Formats;
using OrleansGraph.Incidents;
using OrleansGraph.Mining.Incidents;

namespace OrleansGraph.Grains.Tests;

[Collection(nameof(TwoSilos))]
public class IncidentsOnGrainsTests(TwoSilos cluster)
{
    [Fact]
    public async Task Both_silos_score_series_and_the_result_is_the_librarys()
    {
        var shop = new PlantedFaults { Services = 120, Snapshots = 4000 }.Record(3).ToDataset();
        var options = new IncidentsOptions { Tail = "requests=low" };

        Assert.Equal(2, await cluster.AssertSameAsLibrary(IncidentsAnalysis.Kind, shop, options));
    }

    [RealDataFact]
    public async Task The_result_is_the_librarys_for_road_sensors_on_their_network()
    {
        var dataset = MetricsReader.Read(
            new(InputFiles.Expand([RealData.PathOf("traffic/los_speed.csv")]), new()),
            RealData.PathOf("traffic/los_adj.csv"));

        Assert.InRange(
            await cluster.AssertSameAsLibrary(IncidentsAnalysis.Kind, dataset, new IncidentsOptions()),
            1,
            2);
    }
}
