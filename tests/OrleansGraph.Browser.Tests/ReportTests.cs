using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace OrleansGraph.Browser.Tests;

[Collection(Chromium.Collection)]
public sealed class ReportTests(Chromium chromium) : IDisposable
{
    private const string Markup = "</title></svg><img src=x>'\"&amp;";

    private readonly Reporter reporter = new();

    public void Dispose() => reporter.Dispose();

    [BrowserFact]
    public async Task The_demo_prints_the_path_of_a_report_that_draws_every_analysis()
    {
        var printed = Reporter.Run("demo", "--output", reporter.Folder.PathOf("demo.html")).TrimEnd().Split('\n')[^1];

        await using var tab = await chromium.Open(new Uri(printed));

        string[] drawings =
        [
            "#incidents .network .suspect", "#incidents .usual-band",
            "#changes .network .link", "#anomalies .strip .heat-4", "#stories .flow blockquote",
            "#patterns .structure rect", "#drift .curve", "#drift .structure", "#walk-estimate .whisker",
            "#communities .strip .group-1",
        ];
        await Assert.AllAsync(drawings, async drawing => Assert.NotEqual(0, await tab.Count(drawing)));
        await tab.AssertSoundReport();
    }

    [BrowserTheory]
    [InlineData("lattice", "walk steady --sweep", ".curve")]
    [InlineData("lattice", "walk simulate --runs 20", ".whisker")]
    [InlineData("lattice", "communities --k 2", ".strip .group-1")]
    [InlineData("lattice", "inspect", "text=Markov model of a changing graph")]
    [InlineData("cross", "inspect --start 2024-03-01 --time-unit days --step 6h", ".columns")]
    [InlineData("cross", "changes --min-size 100000", ".empty >> text=--min-size")]
    public async Task A_view_is_drawn_offline_and_fits_a_phone(string data, string command, string drawing)
    {
        var input = reporter.Folder.PathOf(data == "lattice" ? "model.json" : "links.csv");
        Reporter.Run("generate", data, "--output", input);

        await using var tab = await chromium.Open(reporter.ReportOn(input, command));

        Assert.NotEqual(0, await tab.Count(drawing));
        await tab.AssertSoundReport();
    }

    [BrowserFact]
    public async Task The_keyboard_steps_through_the_snapshots_and_plays_them()
    {
        await using var tab = await chromium.Open(reporter.Report("changes", reporter.Write(Reporter.Outage(8))));
        var (page, down) = (tab.Page, tab.Page.Locator(".network .link.off"));
        await page.Clock.InstallAsync();

        await Press("Tab", "Enter", "Tab", "Tab");
        await Expect(page.GetByRole(AriaRole.Slider)).ToBeFocusedAsync();
        await Expect(down).ToHaveCountAsync(8);

        await Press("ArrowRight", "ArrowRight");
        await Expect(down).ToHaveCountAsync(0);
        await Expect(page.GetByRole(AriaRole.Slider))
            .ToHaveAttributeAsync("aria-valuetext", "snapshot 7: 8 of 8 links up");

        await Press("Shift+Tab", "Space");
        await page.Clock.RunForAsync(60_000);
        await Expect(page.Locator("output")).ToHaveTextAsync("snapshot 11: 8 of 8 links up");
        await Expect(page.GetByRole(AriaRole.Button)).ToHaveTextAsync("Play");
        Assert.Empty(tab.Errors);

        async Task Press(params string[] keys)
        {
            foreach (var key in keys)
            {
                await page.Keyboard.PressAsync(key);
            }
        }
    }

    [BrowserFact]
    public async Task Without_a_script_and_in_the_dark_the_first_change_is_shown_by_dashes()
    {
        await using var tab = await chromium.Open(
            reporter.Report("changes", reporter.Write(Reporter.Outage(8))),
            new() { JavaScriptEnabled = false, ColorScheme = ColorScheme.Dark });

        await Expect(tab.Page.Locator("output")).ToHaveTextAsync("snapshot 5: 0 of 8 links up");
        await Expect(tab.Page.Locator("input")).ToBeHiddenAsync();
        await Expect(tab.Page.Locator(".network .link.off").First).ToHaveCSSAsync("stroke-dasharray", "4px, 3px");
        await Expect(tab.Page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(18, 21, 26)");
    }

    [BrowserFact]
    public async Task A_region_of_ten_thousand_links_is_summarised_and_says_so()
    {
        var report = reporter.Report("changes", reporter.Write(Reporter.Outage(10_000)));

        await using var tab = await chromium.Open(report);

        await Expect(tab.Page.Locator(".finding .notice")).ToContainTextAsync("of the region's 10,000 links");
        Assert.InRange(await tab.Count("*"), 100, 1000);
        Assert.InRange(new FileInfo(report.LocalPath).Length, 0, 100_000);
    }

    [BrowserFact]
    public async Task Thousands_of_findings_are_all_listed_and_a_link_to_one_reveals_it()
    {
        var events =
            from link in Enumerable.Range(0, 2000)
            from time in Enumerable.Range(0, 4)
            where time != 1 + (link % 2)
            select (new Edge($"a{link}", $"b{link}"), (double)time);
        var report = reporter.Report("changes", reporter.Write(events), "--min-size", "1");
        await using var tab = await chromium.Open(report);
        var last = tab.Page.Locator(".others li").Last;
        await Expect(last).ToBeHiddenAsync();

        await tab.Page.GotoAsync($"{report.AbsoluteUri}#{await last.GetAttributeAsync("id")}");

        await Expect(last).ToBeInViewportAsync();
        Assert.Equal(2000, await tab.Count(".finding[id], .others li[id]"));
        Assert.InRange(new FileInfo(report.LocalPath).Length, 0, 500_000);
    }

    [BrowserFact]
    public async Task An_anomaly_lies_at_its_true_coordinates()
    {
        string[] sensors = ["a", "b", "c", "d"];
        var scores = reporter.Write("scores.csv", "vertex,time,value",
            from sensor in sensors
            from time in Enumerable.Range(0, 9)
            select new object[] { sensor, time, time == 4 && sensor != "d" ? 5 : -1 });
        var roads = reporter.Folder.Write("roads.csv", "source,target\na,b\nb,c\nc,d\n");
        var places = reporter.Folder.Write("places.csv", "vertex,lat,lon\na,60,10\nb,60,10.2\nc,60.1,10.2\nd,61,12\n");

        await using var tab = await chromium.Open(
            reporter.Report("anomalies", scores, "--graph", roads, "--coordinates", places, "--scores"));

        // At 60° north, a degree of longitude is half as long as one of latitude.
        var (a, b, c) = (await Place("a"), await Place("b"), await Place("c"));
        Assert.Equal((a.Y, b.X), (b.Y, c.X));
        Assert.InRange((b.X - a.X) / (b.Y - c.Y), 0.98, 1.02);
        Assert.True(b.X > a.X);
        await tab.AssertSoundReport();

        async Task<LocatorBoundingBoxResult> Place(string name) =>
            await tab.Page.Locator(".network circle", new() { HasText = name }).BoundingBoxAsync();
    }

    [BrowserTheory]
    [InlineData("changes")]
    [InlineData("anomalies --mu 0.4 --tail low --permutations 0")]
    [InlineData("communities --k 2")]
    [InlineData("walk steady --sweep")]
    [InlineData("patterns")]
    [InlineData("stories")]
    public async Task Markup_in_names_and_documents_stays_text(string command)
    {
        var input = command switch
        {
            "patterns" => reporter.Write("labelled.csv", "source,target,label",
                Enumerable.Range(0, 6).Select(edge => new object[] { $"{Markup}{edge}", $"b{edge}", Markup })),
            "stories" => reporter.Write("posts.csv", "id,time,text",
                from day in Enumerable.Range(1, 3)
                from post in Enumerable.Range(0, 60)
                let words = post < 8 ? "volcano ash airport &lt;img src=x&gt;" : "nothing"
                select new object[] { $"{Markup}{day}-{post}", $"2024-03-0{day}", $"{words} filler{day}x{post}" }),
            _ => reporter.Write(Reporter.Outage(5, Markup)),
        };

        await using var tab = await chromium.Open(reporter.ReportOn(input, command));

        Assert.Contains(Markup, await tab.Page.Locator("main").TextContentAsync(), StringComparison.Ordinal);
        Assert.Equal(0, await tab.Count("img"));
        await tab.AssertSoundReport();
    }
}
