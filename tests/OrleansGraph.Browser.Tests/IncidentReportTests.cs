using System.Text.Json;
using OrleansGraph.Incidents;
using OrleansGraph.Reports;
using static Microsoft.Playwright.Assertions;

namespace OrleansGraph.Browser.Tests;

[Collection(Chromium.Collection)]
public sealed class IncidentReportTests(Chromium chromium) : IDisposable
{
    private const string Markup = "</title></svg><img src=x>'\"&amp;";

    private readonly Reporter reporter = new();

    public void Dispose() => reporter.Dispose();

    [BrowserFact]
    public async Task Each_incident_has_a_card_with_its_severity_in_words_its_suspects_and_a_plot_for_each_sign()
    {
        var shop = reporter.Folder.Write("shop.csv", Reporter.Run("generate", "services"));
        var incidents = IncidentsOf(shop, "--directed");

        await using var tab = await chromium.Open(reporter.Report("incidents", shop, "--directed"));

        await Expect(tab.Page.Locator(".severities[role=img] .label")).ToHaveTextAsync(["critical", "warning", "info"]);
        await Expect(tab.Page.Locator(".overview li")).ToHaveCountAsync(incidents.Count);
        Assert.Contains(incidents, incident => incident.Ongoing);
        Assert.Contains(incidents, incident => incident is { Kind: IncidentKind.Gap, Suspects: [] });
        foreach (var incident in incidents)
        {
            var card = tab.Page.Locator($"#{incident.Id}");
            var suspects = incident.Suspects.Select(suspect => suspect.Vertex).ToList();
            await Expect(card.Locator(".states .badge"))
                .ToHaveTextAsync([ModelJson.NameOf(incident.Severity), incident.Ongoing ? "still going on" : "ended"]);
            await Expect(card.Locator(".plot .usual-band")).ToHaveCountAsync(incident.Evidence.Count);
            Assert.Equal(suspects, await card.Locator(".suspects strong").AllTextContentsAsync());
            Assert.Equal(suspects.Take(3).Reverse(), await card.Locator(".suspect title").AllTextContentsAsync());
        }

        Assert.NotEqual(0, await tab.Count(".network .link.off"));
        await tab.AssertSoundReport();
    }

    [BrowserFact]
    public async Task Without_an_incident_it_says_how_much_was_checked()
    {
        await using var tab = await chromium.Open(reporter.Report("incidents", Spike("mail", factor: 1)));

        await Expect(tab.Page.Locator(".empty")).ToContainTextAsync("No incident");
        await Expect(tab.Page.Locator(".coverage")).ToContainTextAsync("240 readings");
        await tab.AssertSoundReport();
    }

    [BrowserTheory]
    [InlineData(1000)]
    [InlineData(1_000_000_000)]
    public async Task Under_a_huge_spike_the_usual_band_stays_readable(int factor)
    {
        await using var tab = await chromium.Open(reporter.Report("incidents", Spike("mail", factor)));

        var plot = tab.Page.Locator(".plots .plot").First;
        var field = await plot.Locator(".field").BoundingBoxAsync();
        var band = await plot.Locator(".usual-band").BoundingBoxAsync();
        await Expect(plot).ToContainTextAsync("logarithmic");
        Assert.InRange(band.Height / field.Height, 0.05, 0.5);
        await tab.AssertSoundReport();
    }

    [BrowserFact]
    public async Task Markup_and_long_names_stay_text_and_fit_a_phone()
    {
        var input = Spike(Markup + new string('W', 300), factor: 100, metric: Markup);

        await using var tab = await chromium.Open(reporter.Report("incidents", input));

        await Expect(tab.Page.Locator(".suspects .prime strong")).ToContainTextAsync(Markup);
        await Expect(tab.Page.Locator(".plots h4").First).ToContainTextAsync($"{Markup} at {Markup}");
        Assert.Equal(0, await tab.Count("img"));
        await tab.AssertSoundReport();
    }

    [BrowserFact]
    public async Task Thousands_of_links_at_one_vertex_are_summarised_around_the_suspect()
    {
        var steady =
            from time in Enumerable.Range(0, 60)
            from link in Enumerable.Range(0, 20)
            select (new Edge($"host{link}", $"host{link + 1}"), (double)time);
        var flood = Enumerable.Range(0, 7000).Select(link => (new Edge($"bot{link}", "host3"), 50.0));
        var report = reporter.Report("incidents", reporter.Write(steady.Concat(flood)), "--directed");

        await using var tab = await chromium.Open(report);

        var card = tab.Page.Locator(".finding").First;
        await Expect(card.Locator(".notice")).ToContainTextAsync("of the incident's 7,0");
        await Expect(card.Locator(".suspect.prime title")).ToHaveTextAsync("host3");
        Assert.InRange(new FileInfo(report.LocalPath).Length, 0, 150_000);
        await tab.AssertSoundReport();
    }

    [Fact]
    public void An_incident_that_became_usual_says_so_and_is_drawn_with_no_data_place_or_course()
    {
        var found = IncidentsOf(Spike("mail", factor: 100))[0];
        var bare = found with
        {
            BecameUsual = true,
            Suspects = [],
            Vertices = [],
            Edges = [],
            Evidence = [found.Evidence[0] with { Vertex = null, Course = [] }],
        };

        var html = HtmlViews.Finding(new Dataset(new(), new ReadReport(0, 0)), bare, 0, new(), default);

        Assert.Contains("It did not recover", html, StringComparison.Ordinal);
        Assert.Contains("cpu in the whole graph", html, StringComparison.Ordinal);
        Assert.DoesNotMatch("NaN|Infinity|∞|>ended<", html);
    }

    private static List<Incident> IncidentsOf(params string[] arguments) =>
        JsonElement.Parse(Reporter.Run(["incidents", .. arguments, "--format", "json"]))
            .GetProperty("incidents").Deserialize<List<Incident>>(ModelJson.Options);

    /// <summary>Readings around 100 at two vertices. For five snapshots, those of one are multiplied.</summary>
    private string Spike(string vertex, long factor, string metric = "cpu")
    {
        var random = new Random(1);
        var rows =
            from time in Enumerable.Range(0, 120)
            from name in new[] { vertex, "web" }
            let value = random.Next(80, 121) * (name == vertex && time is >= 80 and < 85 ? factor : 1)
            select new object[] { time, name, metric, value };
        return reporter.Write("spike.csv", "time,vertex,metric,value", rows);
    }
}
