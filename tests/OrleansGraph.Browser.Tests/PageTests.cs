using System.Diagnostics;
using System.IO.Compression;
using System.Text;
using Microsoft.Playwright;
using OrleansGraph.Mining;
using static Microsoft.Playwright.Assertions;

namespace OrleansGraph.Browser.Tests;

/// <summary>What people do with the pages, in a browser and against a real server.</summary>
[Collection(Chromium.Collection)]
public sealed class PageTests(Chromium chromium, Site site) : IClassFixture<Site>
{
    private const string Markup = "</title></template><img src=x>'\"&amp;%2F?#";

    [BrowserFact]
    public async Task An_upload_leads_to_a_drawn_region_and_to_downloads()
    {
        var tenant = await site.Server.NewTenant();
        await using var tab = await chromium.SignIn(tenant);
        var page = tab.Page;

        await Upload(page, File("links.csv", Site.Outage()));
        await Expect(page.Locator("main")).ToContainTextAsync("It was read as an evolving graph");
        await Expect(page.Locator("main")).ToContainTextAsync("How the last upload was read");
        await page.ClickAsync(".offers a:has-text('Changes')");
        await Expect(page.Locator("#minSize-hint")).ToContainTextAsync("The fewest edges in a reported region");
        await page.GetByLabel("Min size").FillAsync("3");
        await page.ClickAsync("button:has-text('Run changes')");

        await Expect(page.Locator(".finding .network .link.off")).ToHaveCountAsync(8);
        var result = await tenant.Result(page.Url.Split('/')[^1]);
        Assert.Contains("\"minSize\": 3", result);
        Assert.Equal(result, await Download(page, "Download JSON"));
        Assert.Contains("class=\"network\"", await Download(page, "Download the report"));
        await tab.AssertSoundPage();
        var pixelsOnPhone = await page.Locator(".network .centre text:visible")
            .EvaluateAsync<double>("label => parseFloat(getComputedStyle(label).fontSize) * label.getScreenCTM().a");
        Assert.InRange(pixelsOnPhone, 11, 14);
    }

    [BrowserFact]
    public async Task A_posted_event_arrives_as_an_alert_whose_region_is_drawn_and_acknowledged_all_by_keyboard()
    {
        var tenant = await site.Server.NewTenant();
        await using var tab = await chromium.SignIn(tenant);
        var page = tab.Page;
        await Press(page, "a:has-text('Create a live graph')");
        await Press(page, "#name", "net\t1\n");
        await Press(page, ".tabs a:has-text('Monitors')");
        await Press(page, ".offers a:has-text('Changes')");
        await Press(page, "button:has-text('Start the monitor')");
        await Expect(page.Locator("[data-connection]")).ToContainTextAsync("Live");
        await page.EvaluateAsync("window.stayed = true");

        await tenant.Post("graphs/net/events", Site.Outage(to: 7));

        await Expect(page.Locator(".rows li:has([data-state=opened])")).ToContainTextAsync("8 links");
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("8 links");
        Assert.True(await page.EvaluateAsync<bool>("window.stayed"));
        await Press(page, ".rows li:has([data-state=opened]) a");
        await Expect(page.Locator(".finding .network .link.off")).ToHaveCountAsync(8);
        await Press(page, "button:has-text('Acknowledge')");
        await Expect(page.Locator("main")).ToContainTextAsync("✓ Acknowledged");
        await Press(page, "#note", "A cut cable\t\n");
        await Expect(page.Locator(".remark")).ToHaveTextAsync("A cut cable");
        var regions = (await tenant.Get("graphs/net/regions")).List("regions");
        Assert.True(regions[0].GetProperty("acknowledged").GetBoolean());
        await tab.AssertSoundPage();
    }

    [BrowserFact]
    public async Task Markup_in_any_name_stays_text_on_pages_that_fit_a_phone()
    {
        var tenant = await site.Server.NewTenant(name: Markup);
        var (graph, name) = ($"graphs/{Uri.EscapeDataString(Markup)}", Uri.EscapeDataString(Markup));
        await tenant.Put(graph, new { step = "1" });
        await tenant.Put($"{graph}/monitors/{name}", new { analysis = "changes" });
        await tenant.Put($"{graph}/vertices/{name}/watch");
        await using var tab = await chromium.SignIn(tenant, $"/app/{graph}/alerts");
        var page = tab.Page;
        await tenant.Post($"{graph}/events", Site.Outage(hub: Markup));
        await tenant.SettledAlerts(name);

        await Shows(".rows li:has-text('watch:') a");
        await page.Locator(".rows li:has-text('watch:') a").Last.ClickAsync();
        await Expect(page.Locator(".finding")).ToContainTextAsync("Lost 8 neighbours");
        await page.FillAsync("#note", Markup);
        await page.ClickAsync("text=Add the note");
        await Shows(".remark");
        foreach (var section in new[] { "Alerts", "Findings", "Monitors", "Vertices" })
        {
            await page.ClickAsync($".tabs a:text-is('{section}')");
            await page.WaitForURLAsync($"**/{section.ToLowerInvariant()}");
            await Shows(":is(.rows, .offers)");
        }

        await page.Locator(".offers a").First.ClickAsync();
        await Shows("h2:has-text('Vertex')");
        await page.GotoAsync($"{tenant.Url}/app/{graph}/upload");
        await page.SetInputFilesAsync("#files", File("<img src=x>.csv", "source,target,time\n"));
        await page.ClickAsync("button:text-is('Upload')");
        await Expect(page.Locator("#problem")).ToContainTextAsync("<img src=x>.csv");

        async Task Shows(string selector)
        {
            await Expect(page.Locator(selector).First).ToContainTextAsync(Markup);
            await Expect(page.Locator("h1")).ToHaveTextAsync(Markup);
            Assert.Equal(0, await tab.Count("img[src=x]"));
            await tab.AssertSoundPage();
        }
    }

    [BrowserFact]
    public async Task A_running_job_shows_its_progress_and_its_end_without_a_reload()
    {
        var tenant = await site.Server.NewTenant();
        await Site.Fill(tenant);
        var job = await tenant.Submit("net", "walk-simulate", new { runs = 100_000_000, rate = 100 });
        await using var tab = await chromium.SignIn(tenant, $"/app/jobs/{job}");
        await using var watcher = await chromium.SignIn(tenant, $"/app/jobs/{job}");
        await watcher.Page.EvaluateAsync("window.stayed = true");
        await Expect(watcher.Page.Locator("[data-stage]")).ToContainTextAsync(" of ");

        await tab.Page.ClickAsync("text=Cancel the job");

        await watcher.Page.ClickAsync("text=run it again", new() { Trial = true });
        Assert.True(await watcher.Page.EvaluateAsync<bool>("window.stayed"));
        await tab.Page.ClickAsync("text=run it again");
        await Expect(tab.Page.GetByLabel("Runs")).ToHaveValueAsync("100000000");
        await watcher.AssertSoundPage();
    }

    [BrowserFact]
    public async Task The_list_of_alerts_stays_bounded_and_leads_to_older_ones()
    {
        var tenant = await site.Server.NewTenant();
        await tenant.Put("graphs/net", new { step = "1" });
        await tenant.Put("graphs/net/vertices/a/watch");
        await using var tab = await chromium.SignIn(tenant, "/app/graphs/net/alerts");

        await tenant.Post("graphs/net/events", string.Concat(Enumerable.Range(0, 62)
            .Select(time => $"a,b{time},{time}\n").Prepend("source,target,time\n")));

        await Expect(tab.Page.Locator(".rows li").First).ToHaveAttributeAsync("data-sequence", "60");
        Assert.Equal(50, await tab.Count(".rows li"));
        await tab.Page.ClickAsync("text=Older");
        await Expect(tab.Page.Locator(".rows li")).ToHaveCountAsync(10);
    }

    [BrowserFact]
    public async Task A_refused_upload_keeps_its_files_and_a_zip_is_a_series()
    {
        using var zip = new MemoryStream();
        using (var archive = new ZipArchive(zip, ZipArchiveMode.Create))
        {
            foreach (var day in new[] { 10, 2, 1 })
            {
                using var entry = new StreamWriter(archive.CreateEntry($"day-{day}.txt").Open());
                entry.Write($"a b\na day{day}\n");
            }
        }

        var tenant = await site.Server.NewTenant();
        await using var tab = await chromium.SignIn(tenant, "/app/upload");
        await tab.Page.SetInputFilesAsync(
            "#files", new FilePayload { Name = "days.zip", MimeType = "application/zip", Buffer = zip.ToArray() });
        await tab.Page.FillAsync("#step", "soon");
        await tab.Page.ClickAsync("button:text-is('Upload')");
        await Expect(tab.Page.Locator("#problem")).ToContainTextAsync("soon");
        await tab.Page.FillAsync("#step", "");
        await tab.Page.ClickAsync("button:text-is('Upload')");

        await tab.Page.ClickAsync("text=Delete this graph");
        Assert.Equal("day10", (await tenant.Get("graphs/days/vertices/a")).List("neighbours")[^1].GetString());
        await tab.Page.ClickAsync("text=Delete it for good");
        await Expect(tab.Page.Locator(".empty")).ToContainTextAsync("There are no graphs yet");
    }

    [BrowserFact]
    public async Task A_region_of_a_log_is_drawn_with_links_that_were_added_long_before()
    {
        var tenant = await site.Server.NewTenant();
        await tenant.Put("graphs/log", new { step = "1" });
        await tenant.Put("graphs/log/monitors/outages", new { analysis = "changes" });
        await using var tab = await chromium.SignIn(tenant, "/app/graphs/log/upload");
        await tenant.Post("graphs/log/events", "source,target,time,op\n" + Rows(0, "add"));
        await tab.Page.SetInputFilesAsync(
            "#files", File("log.csv", $"source,target,time,op\n{Rows(100, "remove")}x,y,104,add\n"));
        await tab.Page.ClickAsync("button:text-is('Upload')");
        await Expect(tab.Page.Locator("main")).ToContainTextAsync("Stored 6 rows");
        await tenant.SettledAlerts("log");

        await tab.Page.ClickAsync(".tabs >> text=Findings");
        await tab.Page.ClickAsync(".rows a");

        await Expect(tab.Page.Locator(".network .link.off")).ToHaveCountAsync(5);
        await tab.Page.Locator(".player input").PressAsync("ArrowLeft");
        await Expect(tab.Page.Locator(".network .link.off")).ToHaveCountAsync(0);

        static string Rows(int time, string op) =>
            string.Concat(Enumerable.Range(0, 5).Select(leaf => $"hub,leaf{leaf},{time},{op}\n"));
    }

    [BrowserFact]
    public async Task The_alert_of_a_failed_monitor_leads_to_where_it_can_be_deleted()
    {
        var tenant = await site.Server.NewTenant();
        await tenant.Put("graphs/net", new { step = "1" });
        await tenant.Put("graphs/net/monitors/topics", new { analysis = "stories" });
        await using var tab = await chromium.SignIn(tenant, "/app/graphs/net/alerts");
        tab.Page.Dialog += (_, question) => question.AcceptAsync();

        await tenant.Post("graphs/net/events", Site.Outage());

        await tab.Page.ClickAsync(".rows li:has([data-state=failed]) a");
        await Expect(tab.Page.Locator(".rows .error")).ToContainTextAsync("cannot follow");
        await tab.Page.GetByLabel("Delete topics").ClickAsync();
        await Expect(tab.Page.Locator(".empty")).ToContainTextAsync("No monitor follows");
        await tab.AssertSoundPage();
    }

    [Fact]
    public async Task Every_analysis_has_a_form_in_which_each_field_is_explained()
    {
        var tenant = await site.Server.NewTenant();
        await tenant.Put("graphs/net", new { step = "1" });
        var visitor = await Visitor.SignedIn(tenant);
        var monitors = MonitorCatalog.All.Where(kind => kind.FindingType != typeof(NeighbourChange));

        var forms = AnalysisCatalog.All.Select(kind => $"run/{kind.Name}")
            .Concat(monitors.Select(kind => $"monitors/new/{kind.Name}"));

        foreach (var form in forms)
        {
            var page = await visitor.Get($"/app/graphs/net/{form}");
            Assert.Contains("More options", page.Body);
            Assert.DoesNotContain("class=\"hint\"></p>", page.Body);
        }
    }

    [Fact]
    public async Task The_structure_that_a_monitor_of_drift_finds_is_drawn()
    {
        var tenant = await site.Server.NewTenant();
        await tenant.Put("graphs/parts", new { step = "1" });
        await tenant.Put("graphs/parts/monitors/drift", new { analysis = "drift", options = new { group = 1 } });
        await tenant.Post("graphs/parts/events?time=0", string.Concat(Enumerable.Range(1, 4)
            .Select(pair => $"v {(2 * pair) - 1} bolt\nv {2 * pair} nut\nu {(2 * pair) - 1} {2 * pair} holds\n")));
        await tenant.Post("graphs/parts/watermark", new { time = 1 });
        var finding = (await tenant.SettledAlerts("parts"))[0].GetProperty("finding").Text("id");

        var page = await (await Visitor.SignedIn(tenant)).Get($"/app/graphs/parts/findings/{finding}");

        Assert.Matches("(?s)class=\"structure\".*>holds<", page.Body);
    }

    [Theory]
    [InlineData("/app/upload")]
    [InlineData("/app/graphs/shop/upload")]
    public async Task An_upload_of_metrics_in_several_files_shows_them_and_the_columns_left_out(string form)
    {
        var tenant = await site.Server.NewTenant();
        await (form == "/app/upload" ? Task.CompletedTask : tenant.Put("graphs/shop", new { step = "1" }));
        using var archive = new MemoryStream();
        using (var zip = new ZipArchive(archive, ZipArchiveMode.Create))
        {
            Add(zip, "services.csv", "time,vertex,cpu,memory\n0,a,1,2\n1,b,3,4\n");
            Add(zip, "calls.csv", "time,source,target,latency,zone\n0,a,b,5,eu\n");
        }

        var visitor = await Visitor.SignedIn(tenant);
        var page = await visitor.Get((await visitor.Upload(form, "shop.zip", archive.ToArray())).Location);

        Assert.Matches("(?s)Vertex metrics: cpu, memory.*Edge metrics: latency", page.Body);
        Assert.Contains("Skipped the column &quot;zone&quot;", page.Body);

        static void Add(ZipArchive zip, string name, string text)
        {
            using var entry = zip.CreateEntry(name).Open();
            entry.Write(Encoding.UTF8.GetBytes(text));
        }
    }

    [Fact]
    public async Task A_finding_is_shown_after_retention_has_dropped_its_rows()
    {
        var tenant = await site.Server.NewTenant();
        var (_, finding) = await Site.Fill(tenant);
        await tenant.Post("graphs/net/events", "source,target,time\nx,y,100\n");
        await tenant.SettledAlerts("net");
        await tenant.Put("graphs/net", new { step = "1", retention = "10" });

        var page = await (await Visitor.SignedIn(tenant)).Get($"/app/graphs/net/findings/{finding}");

        Assert.Contains("no longer stored", page.Body);
        Assert.Contains("class=\"network\"", page.Body);
    }

    [Fact]
    public async Task Findings_are_shown_when_their_rows_do_not_fit_the_memory()
    {
        using var folder = new TempFolder();
        using var server = await new ServerProcess("--data", folder.Root, "--cache-mib", "1").Start();
        var tenant = await server.NewTenant();
        await tenant.Put("graphs/net", new { step = "1" });
        await tenant.Post("graphs/net/events", Site.Outage() + string.Concat(Enumerable.Range(0, 12 * 4000)
            .Select(row => $"\nsteady-{row % 4000},other-{row % 4000},{row / 4000}")));
        var job = await tenant.Submit("net", "changes");
        await tenant.Result(job);

        var page = await (await Visitor.SignedIn(tenant)).Get($"/app/jobs/{job}");

        Assert.Matches("without the graph.*s rows.*MiB of memory", page.Body);
        Assert.Contains("class=\"network\"", page.Body);
    }

    [BrowserFact]
    public async Task The_live_demo_raises_alerts_on_each_stream_until_it_is_stopped()
    {
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        using var scratch = new TempFolder();
        using var demo = Process.Start(new ProcessStartInfo(
            dotnet, [Path.Join(AppContext.BaseDirectory, "OrleansGraph.Cli.dll"), "demo", "--serve"])
        {
            RedirectStandardOutput = true,
            Environment = { ["TMPDIR"] = scratch.Root },
        });
        try
        {
            var tenant = new Api(await Printed("Address"), await Printed("Key"));
            await using var tab = await chromium.SignIn(tenant);
            await tab.Page.GotoAsync(await Printed("Alerts"));
            await tab.Page.Locator(".rows a:has-text('Look first at')").First.ClickAsync();
            await Expect(tab.Page.Locator(".suspect.prime")).ToBeVisibleAsync();
            foreach (var (graph, drawing) in new[] { ("posts", ".flow"), ("network", ".player"), ("roads", ".heat-4") })
            {
                await tab.Page.GotoAsync($"{tenant.Url}/app/graphs/{graph}/alerts");
                await tab.Page.Locator(".rows a").First.ClickAsync();
                await Expect(tab.Page.Locator(drawing).First).ToBeAttachedAsync();
            }

            await tab.AssertSoundPage();
            await ServerProcess.Signal(demo, "TERM");
            await demo.WaitForExitAsync();
            Assert.Equal(0, demo.ExitCode);
            Assert.Empty(Directory.GetDirectories(scratch.Root));
        }
        finally
        {
            demo.Kill();
        }

        async Task<string> Printed(string label) =>
            (await demo.StandardOutput.ReadLineAsync()).Split(' ', StringSplitOptions.RemoveEmptyEntries)
                is [var first, var value] && first == label ? value : await Printed(label);
    }

    private static FilePayload File(string name, string text) =>
        new() { Name = name, MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(text) };

    private static async Task Upload(IPage page, FilePayload file)
    {
        await page.ClickAsync("a:text-is('Upload files')");
        await page.SetInputFilesAsync("#files", file);
        await page.ClickAsync("button:text-is('Upload')");
    }

    private static async Task<string> Download(IPage page, string link) => await System.IO.File.ReadAllTextAsync(
        await (await page.RunAndWaitForDownloadAsync(() => page.GetByText(link).ClickAsync())).PathAsync());

    /// <summary>Tabs to an element, and then presses keys: <c>\t</c> is Tab, and <c>\n</c> is Enter.</summary>
    private static async Task Press(IPage page, string selector, string keys = "\n")
    {
        var target = page.Locator(selector);
        for (var tabs = 0; !await target.EvaluateAsync<bool>("element => element === document.activeElement"); tabs++)
        {
            Assert.True(tabs < 60, $"Tab never reaches {selector}.");
            await page.Keyboard.PressAsync("Tab");
        }

        foreach (var key in keys)
        {
            await page.Keyboard.PressAsync(key switch { '\t' => "Tab", '\n' => "Enter", _ => $"{key}" });
        }
    }
}
