using System.Text.Json;

namespace OrleansGraph.EndToEnd.Tests;

public sealed class ChangesCommandTests : IDisposable
{
    private const string Outage =
        "source,target,start,end\n=1+1,b,0,2\n=1+1,b,3,5\n=1+1,\u001b[2J,0,2\n=1+1,\u001b[2J,3,5\nb,c,0,5\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_json_has_the_promised_fields()
    {
        var json = InProcess.Run("changes", folder.Write("links.csv", Outage), "--format", "json").Json;
        var region = json.GetProperty("regions").EnumerateArray().Single();

        Assert.Equal(["analysis", "input", "options", "warnings"], Fields(json).Take(4));
        Assert.Equal(["id", "summary", "first", "last", "start", "end"], Fields(region).Take(6));
        Assert.Equal("""[{"waveform":"11011","share":1}]""", JsonSerializer.Serialize(region.GetProperty("waveforms")));
        Assert.Equal([["\u001b[2J", "=1+1"], ["=1+1", "b"]], region.GetProperty("edges").Deserialize<string[][]>());
    }

    [Theory]
    [InlineData("table")]
    [InlineData("json")]
    [InlineData("csv")]
    public void A_durable_job_prints_the_same_bytes_and_no_name_steers_the_terminal(string format)
    {
        string[] command = ["changes", folder.Write("links.csv", Outage), "--format", format, "--min-size", "1"];

        var output = InProcess.Run(command).Success;

        Assert.Equal(output, InProcess.Run([.. command, "--data", folder.PathOf("data")]).Success);
        Assert.DoesNotContain('\u001b', output);
    }

    [Fact]
    public void A_graph_without_changes_is_a_success_that_says_so() =>
        Assert.Contains("No changes", InProcess.Run("changes", folder.Write("links.csv", "a b 0\na b 1\n")).Success);

    [Theory]
    [InlineData("a b\nb c\n", "", "--columns")]
    [InlineData("a b 1\na b soon\na b 2\n", "", "links.csv, line 2: \"soon\" is not a time")]
    [InlineData(Outage, "--window 1", "--window must be from 2")]
    [InlineData(Outage, "--window 5 --increment 5", "--increment must be from 1 to 4")]
    [InlineData(Outage, "--window many", "--window must be a whole number")]
    [InlineData(Outage, "--width 2", "--width must be from 0 to 1")]
    [InlineData(Outage, "--linkage ward", "single, leader or average")]
    public void Bad_input_is_one_message(string text, string options, string cause) =>
        InProcess.Run(
            ["changes", folder.Write("links.csv", text), .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)])
            .AssertRefused(cause);

    [Theory]
    [InlineData("different")]
    [InlineData("combo")]
    [InlineData("far-same-close-different")]
    [InlineData("cross")]
    [InlineData("scale-free --noise 0")]
    [InlineData("grid --noise 0 --intervals")]
    public void Generated_data_gives_back_its_truth(string kind)
    {
        _ = InProcess.Run(["generate", .. kind.Split(' '), "--output", folder.PathOf("data.csv")]).Success;
        var truth = JsonDocument.Parse(File.ReadAllText(folder.PathOf("data.truth.json"))).RootElement;

        var found = InProcess.Run("changes", folder.PathOf("data.csv"), "--format", "json").Json;

        Assert.Equal(EdgeSets(truth), EdgeSets(found));
    }

    [Fact]
    public async Task A_killed_job_resumes_and_repeats_no_finished_window()
    {
        var (before, after) = await Resumption.KillAndResume(100, "changes", LongInput(), "--format", "json");

        Assert.NotEmpty(after);
        Assert.Empty(before.Intersect(after));
    }

    [UnixFact]
    public async Task A_running_job_locks_its_folder_and_an_interrupted_one_says_how_to_resume()
    {
        string[] command = ["changes", LongInput(), "--data", folder.PathOf("data"), "--verbose"];
        using var tool = new ToolProcess(command);
        await tool.AwaitMessage("Finished unit");

        await tool.Signal("STOP");
        InProcess.Run(command).AssertRefused("in use by another process");
        await tool.Signal("TERM");
        await tool.Signal("CONT");

        var outcome = await tool.Finish();
        Assert.Equal((130, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains("The same command resumes", outcome.Messages);
    }

    [RealDataFact]
    public void The_internets_outages_are_told_in_plain_words() =>
        Assert.Matches(
            @"outage +\d+% +\d+ links around 636 went down on 1997-11-13 and came back on 1997-11-14[.,]",
            InProcess.Run("changes", RealData.PathOf("internet"), "--start", "1997-11-08").Success);

    private static IEnumerable<string> Fields(JsonElement json) => json.EnumerateObject().Select(field => field.Name);

    private static IEnumerable<string> EdgeSets(JsonElement json) =>
        json.GetProperty("regions").EnumerateArray()
            .Select(region => JsonSerializer.Serialize(region.GetProperty("edges"))).Order();

    private string LongInput() =>
        folder.Write(
            "long.csv",
            InProcess.Run("generate", "grid", "--edges", "600", "--snapshots", "1500", "--intervals").Success);
}
