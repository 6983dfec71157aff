using OrleansGraph.Mining;
using OrleansGraph.Server.Pages;

namespace OrleansGraph.EndToEnd.Tests;

/// <summary>An analysis that is added to the catalogue must be offered everywhere.</summary>
public class CatalogTests
{
    private static readonly List<string> Names = [.. AnalysisCatalog.All.Select(kind => kind.Name).Order()];

    [Fact]
    public void The_pages_offer_every_analysis() => Assert.Equal(Names, Offer.All.Select(offer => offer.Name).Order());

    [Fact]
    public void The_pages_offer_incidents_first() => Assert.Equal("incidents", Offer.All[0].Name);

    [Fact]
    public void Every_analysis_has_a_command() => Assert.All(
        Names, name => Assert.Contains("--threads", InProcess.Run([.. name.Split('-'), "--help"]).Success));
}
