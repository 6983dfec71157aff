using System.Xml.Linq;
using Json.Schema;

namespace OrleansGraph.EndToEnd.Tests;

/// <summary>What the output of every analysis must have, on its own generated data.</summary>
public sealed class OutputTests : IDisposable
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(InProcess.Run("schema").Success);

    private readonly TempFolder folder = new();

    public static TheoryData<string, string> Commands { get; } = new()
    {
        { "cross", "changes" },
        { "anomalies --edges 60 --regions 2", "anomalies --permutations 0" },
        { "stories", "stories" },
        { "boundary", "patterns" },
        { "communities", "communities" },
    };

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Commands))]
    [InlineData("cycle", "drift")]
    [InlineData("lattice", "walk steady")]
    [InlineData("lattice", "walk simulate")]
    public void The_json_fits_the_schema_and_so_does_the_inspection(string data, string command)
    {
        var path = Generate(data);

        Assert.True(Schema.Evaluate(InProcess.Run([.. command.Split(' '), path, "--format", "json"]).Json).IsValid);
        Assert.True(Schema.Evaluate(InProcess.Run("inspect", path, "--format", "json").Json).IsValid);
    }

    [Fact]
    public void The_schema_rejects_an_edge_that_is_no_pair()
    {
        var result = System.Text.Json.Nodes.JsonNode.Parse(
            InProcess.Run("changes", Generate("cross"), "--format", "json").Success);
        result["regions"][0]["edges"][0].AsArray().Add("third");

        Assert.False(Schema.Evaluate(System.Text.Json.JsonSerializer.SerializeToElement(result)).IsValid);
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_gexf_marks_the_best_finding_and_has_a_node_for_every_end(string data, string command)
    {
        var gexf = XDocument.Parse(InProcess.Run([.. command.Split(' '), Generate(data), "--format", "gexf"]).Success);
        var elements = gexf.Descendants().ToLookup(element => element.Name.LocalName);

        Assert.Contains(
            elements["attvalue"],
            value => (string)value.Attribute("for") == "rank" && (int)value.Attribute("value") == 1);
        Assert.Subset(
            elements["node"].Select(node => (string)node.Attribute("id")).ToHashSet(),
            elements["edge"].Attributes().Where(end => end.Name.LocalName is "source" or "target")
                .Select(end => end.Value).ToHashSet());
    }

    [Fact]
    public void A_csv_file_has_the_mark_that_excel_needs_only_if_it_needs_it()
    {
        Assert.Equal("rank"u8, CsvOf("b").AsSpan(0, 4));
        Assert.Equal("\ufeffrank"u8, CsvOf("é").AsSpan(0, 7));

        byte[] CsvOf(string name)
        {
            var input = folder.Write("links.txt", $"a {name} 0\na c 0\nx y 1\n");
            _ = InProcess.Run("changes", input, "--output", folder.PathOf("result.csv")).Success;
            return File.ReadAllBytes(folder.PathOf("result.csv"));
        }
    }

    private string Generate(string kind) =>
        folder.Write("data", InProcess.Run(["generate", .. kind.Split(' ')]).Success);
}
