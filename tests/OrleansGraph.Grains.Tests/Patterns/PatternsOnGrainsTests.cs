using OrleansGraph.Mining;
using OrleansGraph.Mining.Patterns;

namespace OrleansGraph.Grains.Tests;

[Collection(nameof(TwoSilos))]
public class PatternsOnGrainsTests(TwoSilos cluster)
{
    [Theory]
    [InlineData("patterns", """{"iterations":2,"compress":true}""")]
    [InlineData("drift", """{"group":3}""")]
    [InlineData("drift", """{"ranking":"global"}""")]
    public async Task Both_silos_work_and_the_result_is_the_librarys(string analysis, string options)
    {
        var (kind, dataset) =
            (AnalysisCatalog.Find(analysis), new CycleExperiment(24, 100, 3, 1).Generate(1).ToDataset());

        Assert.Equal(2, await cluster.AssertSameAsLibrary(kind, dataset, kind.ParseOptions(options)));
    }
}
