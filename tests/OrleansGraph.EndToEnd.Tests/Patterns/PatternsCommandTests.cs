namespace OrleansGraph.EndToEnd.Tests;

public sealed class PatternsCommandTests : IDisposable
{
    /// <summary>Three paths a-b-c, and a fourth that ends in d.</summary>
    private static readonly string Paths = string.Concat("cccd".Select((last, path) =>
        $"v {path}1 a\nv {path}2 b\nv {path}3 {last}\nd {path}1 {path}2 x\nu {path}2 {path}3 y\n"));

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_threshold_admits_an_inexact_instance()
    {
        var best = InProcess.Run("patterns", folder.Write("paths.g", Paths), "--threshold", "0.2", "--format", "json")
            .Json.GetProperty("patterns")[0];

        Assert.Equal([0, 0, 0, 1], best.GetProperty("edits").EnumerateArray().Select(edits => edits.GetInt32()));
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 3)]
    public void The_spokes_of_a_hub_are_instances_together_only_with_overlap(bool overlap, int instances)
    {
        var star = folder.Write("star.g", "v 1 hub\nv 2 end\nv 3 end\nv 4 end\nd 1 2 x\nd 1 3 x\nd 1 4 x\n");
        var spoke = folder.Write("spoke.g", "PS\nv 1 hub\nv 2 end\nd 1 2 x\n");
        string[] command = ["patterns", star, "--predefined", spoke, "--format", "json"];

        var found = InProcess.Run(overlap ? [.. command, "--overlap"] : command).Json.GetProperty("predefined")[0];

        Assert.Equal(instances, found.GetProperty("instances").GetArrayLength());
    }

    [Fact]
    public void Written_patterns_and_the_compressed_graph_can_be_read_again()
    {
        var (input, known, rest) = (folder.Write("paths.g", Paths), folder.PathOf("known.g"), folder.PathOf("rest.g"));
        _ = InProcess.Run("patterns", input, "--top", "1", "--write-patterns", known, "--write-compressed", rest)
            .Success;

        Assert.StartsWith("6 vertices and 2 edges", InProcess.Run("patterns", rest).Success);
        Assert.Matches(@"1\.5385 +3 +3 +2 +PS_1 = ", InProcess.Run("patterns", input, "--predefined", known).Success);
        InProcess.Run("patterns", input, "--write-patterns", input).AssertRefused("would replace an input");
        InProcess.Run("drift", input).AssertRefused("one increment");
    }

    [Fact]
    public void Row_order_changes_nothing_and_a_time_budget_is_reported()
    {
        var rows = InProcess.Run("generate", "boundary", "--increments", "4").Success.TrimEnd().Split('\n');
        var reversed = folder.Write("b.csv", string.Join('\n', rows.Skip(1).Reverse().Prepend(rows[0])));

        Assert.Equal(
            InProcess.Run("patterns", folder.Write("a.csv", string.Join('\n', rows)), "--format", "csv").Success,
            InProcess.Run("patterns", reversed, "--format", "csv", "--threads", "1").Success);
        Assert.Contains("time budget ran out", InProcess.Run("patterns", reversed, "--time-budget", "1e-6").Messages);
    }

    [Fact]
    public async Task A_killed_job_resumes_where_it_was()
    {
        var stream = InProcess.Run("generate", "boundary", "--increments", "120", "--vertices", "150").Success;

        var (before, after) =
            await Resumption.KillAndResume(30, "patterns", folder.Write("s.csv", stream), "--format", "json");

        Assert.NotEmpty(after);
        Assert.DoesNotContain(before[0], after);
    }
}
