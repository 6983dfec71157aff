namespace OrleansGraph.EndToEnd.Tests;

public sealed class WalkCommandTests : IDisposable
{
    private const string Model = """{"graphs":[[["a","b"],["b","c"]],[["a","c"]]],"rates":[[0,1],[2,0]]}""";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("walk steady", """{"graphs":[[["a","b"],["c","d"]]]}""", "not ergodic")]
    [InlineData("walk simulate", """{"graphs":[[["a","b"]],[]],"rates":[[0,1],[0,0]]}""", "1 never leads to graph 0")]
    [InlineData("walk steady", """{"graphs":[[["a","b"]],[]],"rates":[[0,-1],[1,0]]}""", "[0][1] is a negative rate")]
    [InlineData("walk steady --rate -1", Model, "--rate is negative")]
    [InlineData("walk estimate", Model, "nothing to estimate")]
    [InlineData("communities --k 7", Model, "larger than the graph")]
    [InlineData("communities --max-iterations 1", null, "did not converge")]
    [InlineData("walk steady --method iterative --max-iterations 1", null, "did not converge")]
    public void What_cannot_work_is_refused(string command, string model, string cause) =>
        InProcess.Run([.. command.Split(' '), model is null ? Generate() : folder.Write("m", model)])
            .AssertRefused(cause);

    [Theory]
    [InlineData("communities --format json")]
    [InlineData("communities --format gexf")]
    [InlineData("walk steady --format csv")]
    [InlineData("walk simulate --format gexf")]
    [InlineData("walk estimate --edge v0,v3 --dynamics edge-markov --runs 8 --duration 9")]
    public void Neither_the_order_of_rows_nor_threads_change_a_byte(string command)
    {
        var rows = File.ReadAllLines(Generate());
        var reversed = folder.Write("reversed.csv", string.Join('\n', rows.Skip(1).Reverse().Prepend(rows[0])));

        Assert.Equal(
            InProcess.Run([.. command.Split(' '), folder.PathOf("data.csv"), "--threads", "1"]).Success,
            InProcess.Run([.. command.Split(' '), reversed, "--threads", "3"]).Success);
    }

    [Fact]
    public async Task A_killed_simulation_resumes_from_its_checkpoint()
    {
        var (before, after) = await Resumption.KillAndResume(
            30, "walk", "simulate", folder.Write("m", Model), "--runs", "60", "--duration", "6e5", "--format", "json");

        Assert.NotEmpty(after);
        Assert.DoesNotContain(before[0], after);
    }

    private string Generate()
    {
        _ = InProcess.Run("generate", "communities", "--vertices", "30", "--output", folder.PathOf("data.csv")).Success;
        return folder.PathOf("data.csv");
    }
}
