using OrleansGraph.Mining.Incidents;
using static Microsoft.Playwright.Assertions;

namespace OrleansGraph.Browser.Tests;

/// <summary>The page of an incident, and the ways to it, on a shop with one fault.</summary>
[Collection(Chromium.Collection)]
public sealed class IncidentPageTests(Chromium chromium, Site site) : IClassFixture<Site>
{
    private static readonly PlantedFault Fault = new PlantedFaults { Snapshots = 120, Faults = 1 }.Record(1).Faults[0];

    private static readonly string[] Lines =
        Reporter.Run("generate", "services", "--snapshots", "120", "--faults", "1").TrimEnd().Split('\n');

    [BrowserFact]
    public async Task An_alert_leads_to_an_open_incident_whose_page_follows_it_until_it_is_closed()
    {
        var tenant = await Shop();
        await using var tab = await chromium.SignIn(tenant, "/app/graphs/shop/monitors");
        var page = tab.Page;
        await page.Locator(".offers a").First.ClickAsync();
        await page.GetByLabel("Sensitivity").SelectOptionAsync("low");
        await page.ClickAsync("button:has-text('Start the monitor')");
        await Expect(page.Locator("[data-connection]")).ToContainTextAsync("Live");

        await Send(tenant, 0, Fault.First + 3);
        await page.ClickAsync($".rows li:has([data-state=opened]) a:has-text('{Fault.Service}')");

        await Expect(page.Locator(".heading h2")).ToHaveTextAsync("Incident");
        await Expect(page.Locator(".states")).ToContainTextAsync("still going on");
        await Expect(page.Locator(".suspect.prime title")).ToHaveTextAsync(Fault.Service);

        await Send(tenant, Fault.First + 3, Fault.Last + 1);
        await page.ReloadAsync();

        await Expect(page.Locator(".facts div:has-text('So far') dd"))
            .ToHaveTextAsync($"{Fault.Last - Fault.First} minutes");

        await Send(tenant, Fault.Last + 1, 120);
        await page.ReloadAsync();

        await Expect(page.Locator(".heading [data-state=closed]")).ToBeVisibleAsync();
        await Expect(page.Locator(".states")).ToContainTextAsync("ended");
        await Expect(page.Locator(".plots h4", new() { HasText = $"cpu at {Fault.Service}" })).ToBeVisibleAsync();
        await tab.AssertSoundPage();
    }

    [BrowserFact]
    public async Task The_incident_of_a_job_is_reached_from_the_findings_and_from_its_suspect()
    {
        var tenant = await Shop();
        await Send(tenant, 0, 120);
        await using var tab = await chromium.SignIn(tenant, "/app/graphs/shop/jobs");
        var page = tab.Page;
        await page.Locator(".offers a").First.ClickAsync();
        await page.GetByLabel("Tail").FillAsync("cpu=high");
        await page.ClickAsync("button:has-text('Run incidents')");
        await Expect(page.Locator(".suspect.prime title").First).ToHaveTextAsync(Fault.Service);

        await page.GotoAsync($"{tenant.Url}/app/graphs/shop/findings");
        await page.Locator(".rows a").First.ClickAsync();
        await Expect(page.Locator(".plot .usual-band").First).ToBeVisibleAsync();
        var address = page.Url;
        await page.ClickAsync(".suspects .prime a");
        await Expect(page.Locator(".heading h2")).ToHaveTextAsync($"Vertex {Fault.Service}");
        await page.Locator(".card:has-text('Findings that it takes part in') li a").First.ClickAsync();

        await Expect(page).ToHaveURLAsync(address);
        await tab.AssertSoundPage();
    }

    [Fact]
    public async Task An_incident_keeps_its_plots_times_and_directions_after_retention_has_dropped_its_rows()
    {
        var tenant = await Shop();
        await tenant.Put("graphs/shop/monitors/incidents", new { analysis = "incidents" });
        await Send(tenant, 0, 120);
        var finding = (await tenant.SettledAlerts("shop")).Select(alert => alert.GetProperty("finding"))
            .First(one => one.Text("summary").Contains(Fault.Service));
        await tenant.Put("graphs/shop", new { step = "1m", directed = true, retention = "2m" });

        var page = await (await Visitor.SignedIn(tenant)).Get($"/app/graphs/shop/findings/{finding.Text("id")}");

        Assert.Contains("no longer stored", page.Body);
        Assert.Contains("class=\"usual-band\"", page.Body);
        Assert.Contains("Time on 2026-03-02", page.Body);
        Assert.Matches(@"<h4>latency_ms on \S+ → ", System.Net.WebUtility.HtmlDecode(page.Body));
    }

    /// <summary>Sends the rows of some snapshots, which closes all but the last, and waits for the monitors.</summary>
    private static async Task Send(Api tenant, int from, int to)
    {
        var rows = Lines.Skip(1).GroupBy(line => line.Split(',')[0]).Take(from..to).SelectMany(snapshot => snapshot);
        await tenant.Post("graphs/shop/events", string.Join('\n', rows.Prepend(Lines[0])));
        await tenant.SettledAlerts("shop");
    }

    private async Task<Api> Shop()
    {
        var tenant = await site.Server.NewTenant();
        await tenant.Put("graphs/shop", new { step = "1m", directed = true });
        return tenant;
    }
}
