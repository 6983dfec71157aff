using System.CommandLine;
using OrleansGraph.Cli;

namespace OrleansGraph.EndToEnd.Tests;

public sealed class ToolTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_demo_runs_every_analysis_beside_what_was_planted()
    {
        var output = (await ToolProcess.Run("demo")).Success;

        Assert.Equal(
            Analyses.All.Count, output.Split('\n').Count(line => line.StartsWith("== ", StringComparison.Ordinal)));
        Assert.StartsWith("== incidents ==", output.TrimStart());
        Assert.Matches(@"no CPU left +(\S+) +\1 .*Look first at \1", output);
        Assert.Matches("a gap in the feed .* missing", output);
        Assert.Matches(@"\d+ links, \d days? from March \d+ +100% +1 +\d+ links", output);
    }

    [Fact]
    public async Task Standard_input_is_inspected()
    {
        using var tool = new ToolProcess(["inspect", "-", "--format", "json"]);
        await tool.Input.WriteAsync("a b 1709280000\nb b 1709366400\nb c 1709452800\n");
        tool.Input.Close();

        var input = (await tool.Finish()).Json.GetProperty("input");

        Assert.Equal(
            """{"rows":3,"skippedRows":1,"vertices":3,"edges":2,"snapshots":3,"step":"1d","""
                + "\"start\":\"2024-03-01T00:00:00Z\",\"end\":\"2024-03-04T00:00:00Z\"}",
            System.Text.Json.JsonSerializer.Serialize(input));
    }

    [Theory]
    [InlineData("chnages", "Choose one of the commands")]
    [InlineData("generate", "Choose one of the commands")]
    [InlineData("inspect", "Name an input")]
    [InlineData("inspect missing.csv", "missing.csv does not exist")]
    [InlineData("inspect - --stepp 1d", "no option \"--stepp\"")]
    [InlineData("inspect - --step", "--step")]
    [InlineData("inspect - --step soon", "--step must be")]
    [InlineData("inspect - --format yaml", "--format must be table, json")]
    [InlineData("inspect - --time-zone Mars/Olympus", "--time-zone must be")]
    [InlineData("inspect - --time-format %Y-%m-%d", "--time-format must be")]
    [InlineData("inspect - --output no/such/folder.json", "its folder does not exist")]
    [InlineData("demo --threads 0", "--threads must be")]
    public void Bad_usage_is_one_message_and_exit_code_2(string line, string cause) =>
        InProcess.Run(line.Split(' ')).AssertRefused(cause);

    [Fact]
    public void Every_option_has_help_that_gives_its_default()
    {
        var root = Tool.Build(new(new Terminal(Stream.Null, TextWriter.Null, false), default));

        Assert.All(
            root.Subcommands.SelectMany(OptionsOf),
            option => Assert.Matches(@"\. \[default: .+\]$", option.Description));
        Assert.Contains("--window <N>", InProcess.Run("changes", "--help").Success);
        Assert.Matches(@"^\d+\.\d+\.\d+", InProcess.Run("--version").Success);

        static IEnumerable<Option> OptionsOf(Command command) =>
            command.Options.Concat(command.Subcommands.SelectMany(OptionsOf));
    }

    [Fact]
    public void An_output_never_replaces_its_input()
    {
        var path = folder.Write("links.csv", "a,b,1\n");

        InProcess.Run("inspect", path, "--output", path).AssertRefused("would replace an input");
    }

    [Fact]
    public void Progress_appears_once_the_work_has_lasted()
    {
        var messages = new StringWriter();
        var terminal = new Terminal(Stream.Null, messages, interactive: true);

        Thread.Sleep(800);
        terminal.Report(new("windows", 40, 81));

        Assert.Contains("40 of 81 windows", messages.ToString());
    }

    [UnixFact]
    public async Task An_interruption_ends_even_a_read_that_waits_for_ever()
    {
        using var tool = new ToolProcess(["inspect", "-", "--output", folder.PathOf("result.json")]);

        // More than a pipe holds, so the tool is reading by the time that this returns.
        await tool.Input.WriteAsync(string.Concat(Enumerable.Repeat("a b 1\n", 100_000)));
        await tool.Signal("TERM");

        Assert.Equal(new Outcome(130, "", "Interrupted.\n"), await tool.Finish());
        Assert.Empty(Directory.GetFiles(folder.Root));
    }
}
