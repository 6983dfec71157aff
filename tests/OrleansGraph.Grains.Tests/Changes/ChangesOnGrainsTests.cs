using OrleansGraph.Changes;
using OrleansGraph.Mining;
using OrleansGraph.Mining.Changes;

namespace OrleansGraph.Grains.Tests;

[Collection(nameof(TwoSilos))]
public class ChangesOnGrainsTests(TwoSilos cluster)
{
    public static TheoryData<string> Options { get; } =
        ["{}", """{"method":"soft","linkage":"leader","width":0.2,"increment":2,"minSize":1,"raw":true}"""];

    [Theory]
    [MemberData(nameof(Options))]
    public async Task Both_silos_work_and_the_result_is_the_librarys(string options)
    {
        var network = new PlantedOutages { Snapshots = 70 }.On(Topology.Grid(800), new SeededRandom(3));

        var silos = await cluster.AssertSameAsLibrary(
            ChangesAnalysis.Kind, network.ToDataset(), ChangesAnalysis.Kind.ParseOptions(options));

        Assert.Equal(2, silos);
    }

    [RealDataFact]
    public async Task So_it_is_on_the_internet()
    {
        var files = Formats.InputFiles.Expand([RealData.PathOf("internet")]);
        var dataset = Formats.EdgeListReader.Read(new(files, new()));

        Assert.Equal(2, await cluster.AssertSameAsLibrary(ChangesAnalysis.Kind, dataset, new ChangesOptions()));
    }
}
