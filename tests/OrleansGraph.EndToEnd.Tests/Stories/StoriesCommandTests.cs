using System.Text.Json;

namespace OrleansGraph.EndToEnd.Tests;

public sealed class StoriesCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_json_has_the_promised_fields()
    {
        var story = InProcess.Run("stories", Posts(), "--format", "json").Json.GetProperty("stories")[0];

        Assert.Equal(["id", "summary", "first", "last", "start", "end", "weight", "stability"], Fields(story).Take(8));
        Assert.Equal(["snapshot", "start", "keywords"], Fields(story.GetProperty("clusters")[0]).Take(3));
    }

    [Theory]
    [InlineData("table")]
    [InlineData("csv")]
    public void A_durable_job_prints_the_same_bytes_and_no_tag_steers_the_terminal(string format)
    {
        var rows = Enumerable.Range(0, 40).Select(row => $"{row % 2},{(row < 8 ? "=1+1|\u001b[2J|storm" : "calm")}\n");
        string[] command =
            ["stories", folder.Write("tags.csv", "time,tags\n" + string.Concat(rows)), "--format", format];

        var output = InProcess.Run(command).Success;

        Assert.Equal(output, InProcess.Run([.. command, "--data", folder.PathOf("data")]).Success);
        Assert.Contains("storm", output);
        Assert.DoesNotContain('\u001b', output);
    }

    [Fact]
    public void Related_keywords_are_looked_up_and_stop_words_are_left_out()
    {
        string[] command = ["stories", Posts(), "--related", "Tremors"];

        Assert.Matches(@"rubble \d\.\d\d", InProcess.Run(command).Success);
        Assert.DoesNotContain("rubble", InProcess.Run([.. command, "--stop-words", "x,rubble"]).Success);
        Assert.DoesNotContain(
            "rubble", InProcess.Run([.. command, "--stop-words-file", folder.Write("stop.txt", "Rubble\n")]).Success);
    }

    [Theory]
    [InlineData("--language klingon", "english, finnish")]
    [InlineData("--search ta", "Add --length")]
    [InlineData("--length 2 --min-length 2", "Keep one")]
    [InlineData("--gap -1", "--gap must be")]
    [InlineData("--search ta --length 2 --work-limit 5", "work limit")]
    public void A_bad_request_is_refused_with_its_remedy(string options, string remedy) =>
        InProcess.Run(["stories", Posts(), "--step", "1d", .. options.Split(' ')]).AssertRefused(remedy);

    [Fact]
    public void A_random_cluster_graph_comes_with_its_heaviest_paths()
    {
        var csv = InProcess.Run("generate", "cluster-graph", "--snapshots", "2", "--truth", folder.PathOf("t")).Success;
        var heaviest = csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)
            .Max(row => double.Parse(row.Split(',')[3]));
        using var truth = JsonDocument.Parse(File.ReadAllText(folder.PathOf("t")));

        Assert.Equal(heaviest, truth.RootElement.GetProperty("paths")[0].GetProperty("weight").GetDouble());
    }

    [Fact]
    public async Task A_killed_job_resumes_where_it_was()
    {
        var (before, after) = await Resumption.KillAndResume(
            60,
            "stories",
            Posts("--snapshots", "300", "--stories", "40"),
            "--step",
            "1d",
            "--memory",
            "1",
            "--format",
            "json");

        Assert.NotEmpty(after);
        Assert.DoesNotContain(before[0], after);
    }

    private static IEnumerable<string> Fields(JsonElement json) => json.EnumerateObject().Select(field => field.Name);

    private string Posts(params string[] options) =>
        folder.Write("posts.jsonl", InProcess.Run(["generate", "stories", .. options]).Success);
}
