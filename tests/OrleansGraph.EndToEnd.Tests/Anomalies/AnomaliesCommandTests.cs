namespace OrleansGraph.EndToEnd.Tests;

public sealed class AnomaliesCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_json_has_the_promised_fields()
    {
        var (scores, graph) = (folder.Write("s.csv", "a,b,c\n-1,-1,-1\n3,-1,2\n"), folder.Write("g.csv", "a,b\nb,c\n"));

        var json = InProcess.Run("anomalies", scores, "--graph", graph, "--scores", "--top", "1", "--format", "json")
            .Json;

        var region = json.GetProperty("regions")[0];
        Assert.Equal(4, region.GetProperty("score").GetDouble());
        Assert.InRange(region.GetProperty("pValue").GetDouble(), 0.1, 0.5);
        Assert.Equal(["a", "b", "c"], region.GetProperty("vertices").EnumerateArray().Select(name => name.GetString()));
        Assert.Equal(2, region.GetProperty("edges").GetArrayLength());
    }

    [Fact]
    public void On_noise_it_says_that_nothing_is_significant_and_shows_the_best()
    {
        var lines = InProcess.Run("anomalies", Generate(regions: 0)).Success.TrimEnd().Split('\n');

        Assert.StartsWith("No region is significant", lines[1]);
        Assert.EndsWith("could be chance:", lines[1]);
        Assert.StartsWith("1 ", lines[^1]);
    }

    [Fact]
    public void An_extreme_run_in_one_series_is_never_called_chance_and_points_to_incidents()
    {
        var random = new Random(1);
        var rows =
            from time in Enumerable.Range(0, 400)
            from service in new[] { "web", "mail", "db" }
            let cpu = service == "mail" && time is >= 200 and < 203 ? 16_700 : random.Next(90, 111)
            select $"{time},{service},{cpu}\n";
        var cpus = folder.Write("cpu.csv", string.Concat(rows.Prepend("time,vertex,cpu\n")));
        string[] command = ["anomalies", cpus, "--graph", folder.Write("g.csv", "source,target\nweb,mail\nweb,db\n")];

        var text = InProcess.Run(command);
        var json = InProcess.Run([.. command, "--format", "json"]).Json;
        var html = InProcess.Run([.. command, "--format", "html"]).Success;

        var warning = Assert.Single(json.GetProperty("warnings").EnumerateArray()).GetString();
        Assert.Matches(@"at mail rose to 16,700 .*\(16\d times.* 3 snapshots from snapshot 200.*incidents", warning);
        Assert.Contains(warning, text.Messages);
        Assert.Contains(warning, html);
        Assert.Contains("Use incidents", text.Success);
        Assert.All([text.Success, html], view => Assert.DoesNotContain("could be chance", view));
    }

    [Theory]
    [InlineData("table")]
    [InlineData("csv")]
    public void Neither_the_order_of_rows_nor_threads_nor_a_silo_change_a_byte(string format)
    {
        var rows = File.ReadAllLines(Generate(regions: 2));
        var reversed = folder.Write("reversed.csv", string.Join('\n', rows.Skip(1).Reverse().Prepend(rows[0])));
        string[] command = ["anomalies", "--format", format, "--permutations", "19"];

        Assert.Equal(
            InProcess.Run([.. command, folder.PathOf("data.csv"), "--threads", "1"]).Success,
            InProcess.Run([.. command, reversed, "--data", folder.PathOf("state")]).Success);
    }

    [Theory]
    [InlineData("--mu 0.001", "history is too short")]
    [InlineData("--season time-of-day --start 2024-01-01 --time-unit days --step 1d", "shorter --step")]
    [InlineData("--season day-of-week --start 2024-01-01 --time-unit days --step 1d", "101 readings in a season")]
    [InlineData("--season weekend", "needs dates")]
    [InlineData("--scores --tail low", "--scores takes the values as they are")]
    [InlineData("--failures 0", "--failures must be")]
    [InlineData("--graph nowhere.csv", "nowhere.csv does not exist")]
    public void What_cannot_work_is_refused(string options, string cause) =>
        InProcess.Run(["anomalies", Generate(regions: 0), .. options.Split(' ')]).AssertRefused(cause);

    [Fact]
    public async Task A_killed_job_resumes_from_its_checkpoint()
    {
        var (before, after) = await Resumption.KillAndResume(
            150, "anomalies", Generate(regions: 2), "--permutations", "500", "--top", "30", "--format", "json");

        Assert.NotEmpty(after);
        Assert.DoesNotContain(before[0], after);
    }

    private string Generate(int regions)
    {
        var path = folder.PathOf("data.csv");
        string[] size = ["--edges", "60", "--snapshots", "400", "--regions", $"{regions}"];
        _ = InProcess.Run(["generate", "anomalies", .. size, "--output", path]).Success;
        return path;
    }
}
