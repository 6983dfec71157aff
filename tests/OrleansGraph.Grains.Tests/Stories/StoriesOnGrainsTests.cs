using OrleansGraph.Mining.Stories;
using OrleansGraph.Stories;

namespace OrleansGraph.Grains.Tests;

[Collection(nameof(TwoSilos))]
public class StoriesOnGrainsTests(TwoSilos cluster)
{
    [Theory]
    [InlineData("""{"related":"rescue","stopWords":["aid"]}""")]
    [InlineData("""{"minLength":2,"partSize":40,"memory":0.01}""")]
    public async Task Both_silos_work_and_the_result_is_the_librarys(string options)
    {
        var silos = await cluster.AssertSameAsLibrary(
            StoriesAnalysis.Kind, new PlantedStories().ToDataset(1), StoriesAnalysis.Kind.ParseOptions(options));

        Assert.Equal(2, silos);
    }

    [RealDataFact]
    public async Task So_it_is_on_the_news()
    {
        var files = Formats.InputFiles.Expand([RealData.PathOf("news")]);
        var dataset = Formats.DocumentReader.Read(new(files, new()));

        Assert.Equal(
            2, await cluster.AssertSameAsLibrary(StoriesAnalysis.Kind, dataset, new StoriesOptions { PartSize = 500 }));
    }
}
