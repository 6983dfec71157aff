using System.Diagnostics;
using System.Text.RegularExpressions;

namespace OrleansGraph.Service.Tests.Manual;

/// <summary>The manual's examples, taken from its pages.</summary>
public sealed class ExampleTests : IDisposable
{
    private static readonly Dictionary<string, string[]> Promised = new()
    {
        ["README.md"] = ["Look first at"],
        ["docs/anomalies.md"] = ["regions are significant"],
        ["docs/changes.md"] = ["went down in snapshot"],
        ["docs/commands.md"] = ["went down in snapshot"],
        ["docs/incidents.md"] = ["Look first at"],
        ["docs/patterns.md"] = ["A -alpha-> B", "repeats every 6 medians"],
        ["docs/reports.md"] = [".html"],
        ["docs/stories.md"] = ["the most surprising first", "aftershock"],
        ["docs/walks.md"] = ["3 communities", "At 10,000", "Residence", "are linked"],
    };

    private readonly TempFolder folder = new();

    public static TheoryData<string> PagesOnFiles =>
    [
        .. Page.All.Where(page => page.Commands.Any()).Select(page => page.Name)
            .Except(["docs/service.md", "docs/operations.md", "docs/deployment.md"]),
    ];

    [UnixTheory]
    [MemberData(nameof(PagesOnFiles))]
    public async Task The_examples_on_files_find_something_without_a_warning(string name)
    {
        var page = new Page(name);

        var outcome = await page.RunExamples(folder);

        Assert.All(Promised[name], phrase => Assert.Contains(phrase, outcome.Success));
        Assert.DoesNotContain("warning:", outcome.Messages);
        if (page.Lines("csharp").Any())
        {
            var program = Page.Compile(page.Lines("csharp"), folder).Select(word => $"'{word}'");
            var printed = (await Page.Run([string.Join(' ', program)], folder)).Success.Split('\n')[0];
            Assert.NotEmpty(printed);
            Assert.Contains(printed, outcome.Output);
        }
    }

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/service.md")]
    public void A_page_for_newcomers_shows_an_incident(string name) =>
        Assert.Contains("Look first at", new Page(name).Examples.First(example => example.Output is not null).Output);

    [Theory]
    [InlineData("a\n\nb (1)\nc", true)]
    [InlineData("…\nb (1)\n…", true)]
    [InlineData("a\n…\nc", true)]
    [InlineData("a\n\nb (1)", false)]
    [InlineData("…\nb\n…", false)]
    [InlineData("c\n…\na", false)]
    public void Shown_output_may_leave_out_only_whole_lines_and_must_say_so(string shown, bool isAllowed) =>
        Assert.Equal(isAllowed, new Example([], shown).Allows("a\n\nb (1)\nc\n"));

    [UnixFact]
    public async Task The_first_alert_is_raised_and_the_store_is_then_backed_up()
    {
        using var server = await new ServerProcess("--data", folder.PathOf("orleansgraph-data")).Start();
        var page = new Page("docs/service.md");
        Assert.Equal("orleansgraph serve", page.Commands.First());

        var served = await page.RunExamples(folder, server.Url);
        await server.Stop();
        var copied = await Page.Run(new Page("docs/operations.md").Commands.Take(1), folder);

        Assert.Matches("(?s)opened .* Look first at .* closed ", served.Success);
        Assert.Contains("What happened", served.Success);
        Assert.Matches(@"Copied and checked [1-9]", copied.Success);
    }

    [Fact]
    public async Task The_client_prints_an_outage_on_the_graph_that_it_creates()
    {
        var port = ServerProcess.FreePort();
        using var server = new ServerProcess("--data", folder.PathOf("data"), "--gateway-port", $"{port}");
        var tenant = await (await server.Start()).NewTenant();
        var command = Page.Compile(
            new Page("docs/service.md").Lines("csharp").Select(line => line.Replace(":30000", $":{port}")), folder);
        using var client = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            Environment = { ["ORLEANSGRAPH_KEY"] = tenant.Key },
        });
        try
        {
            await Eventually.Holds(async () => (await tenant.Send("GET", "graphs/links")).Body.Contains("\"rows\":1,"));
            var now = DateTimeOffset.UtcNow;
            var minutes = Regex.Replace(
                new EventStream().Batch(0, 20), @"\d+(?=\n)", time => $"{now.AddMinutes(int.Parse(time.Value)):O}");
            await tenant.Post("graphs/links/events", minutes);

            Assert.Contains("links", await client.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(1)));
        }
        finally
        {
            client.Kill();
        }
    }

    [Fact]
    public void Each_form_of_a_model_has_a_steady_state()
    {
        var models = new Page("docs/walks.md").Lines("json").ToList();

        Assert.Equal(3, models.Count);
        Assert.All(
            models,
            model => Assert.Contains(
                "The steady state", InProcess.Run("walk", "steady", folder.Write("model.json", model)).Success));
    }

    [Fact]
    public void The_coordinates_place_their_vertices()
    {
        var places = folder.Write("places.csv", string.Join('\n', new Page("docs/reports.md").Lines("csv")));
        var links = folder.Write("links.csv", "north-gate,bridge,0\nbridge,x,1\nnorth-gate,bridge,2\nbridge,x,2\n");

        var report = InProcess.Run("changes", links, "--min-size", "1", "--coordinates", places, "--format", "html");

        Assert.Matches(@"\d k?m<", report.Success);
    }

    public void Dispose() => folder.Dispose();
}
