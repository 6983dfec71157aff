using OrleansGraph.Mining;
using OrleansGraph.Mining.Walks;
using OrleansGraph.Walks;

namespace OrleansGraph.Grains.Tests;

[Collection(nameof(TwoSilos))]
public class WalksOnGrainsTests(TwoSilos cluster)
{
    [Theory]
    [InlineData("walk-steady", """{"sweep":[0.01,100]}""", 1)]
    [InlineData("walk-simulate", """{"runs":64,"duration":50}""", 2)]
    [InlineData("walk-estimate", """{"runs":64,"duration":50,"edges":[["b1","r"]]}""", 2)]
    [InlineData("communities", "{}", 0)]
    public async Task The_result_is_the_librarys(string analysis, string options, int fewestSilos)
    {
        var (kind, labels) = (AnalysisCatalog.Find(analysis), new VertexLabels { Pairs = { ("r", "red") } });
        var dataset = new Lattice { Side = 2 }.Build().ToDataset().With(VertexLabels.Part, labels);

        Assert.InRange(await cluster.AssertSameAsLibrary(kind, dataset, kind.ParseOptions(options)), fewestSilos, 2);
    }
}
