using CsCheck;
using OrleansGraph.Patterns;

namespace OrleansGraph.Formats.Tests;

public class LabelledReaderTests
{
    private const string Subdue = "% note\nXP\nv 1 \"a b\"\nv 2 1.0 % one\ne 1 2 x\n";
    private const string GSpan = "t # 0\nv 0 5\nv 1 1\ne 0 1 x\nt # -1\n";
    private const string Csv = "source,target,label,source_label,target_label\n1,2,x,a b,1\n";
    private const string Json = """
        [{"vertex":{"id":"1","attributes":{"label":"a b"}}},{"vertex":{"id":2,"attributes":{"label":1}}},
        {"edge":{"source":"1","target":"2","directed":"true","attributes":{"label":"x"}}}]
        """;

    [Theory]
    [InlineData(Subdue, "a b -x-> 1")]
    [InlineData(GSpan, "5 -x- 1")]
    [InlineData(Csv, "a b -x- 1")]
    [InlineData(Json, "a b -x-> 1")]
    public void Each_form_is_read_and_its_mutants_give_a_graph_or_an_input_error(string text, string expected)
    {
        Assert.Equal(expected, Describe(Read(text)));
        var refused = 0;
        Gen.Select(Gen.Int[0, text.Length - 3], Gen.Int[0, 3], Gen.Char["\"\n %,{[\\\0é0ve"]).ForAll(400, edit =>
        {
            var mutant = text.Remove(edit.Item1, edit.Item2).Insert(edit.Item1, $"{edit.Item3}");
            if (Record.Exception(() => LabelledGraph.From(Read(mutant))) is { } failure)
            {
                Assert.IsType<InputException>(failure);
                refused++;
            }
        });
        Assert.InRange(refused, 1, 399);
    }

    [Theory]
    [InlineData("", "line 1: the file has no vertices")]
    [InlineData("v 1 a\nd 1 2 x\n", "line 2: the edge names the vertex \"2\"")]
    [InlineData("v 1 a\nv 2\n", "line 2: the vertex's label is missing")]
    [InlineData(Csv + "1,3,x,c,d\n", "line 3: the vertex \"1\" is labelled")]
    public void Bad_input_is_refused_with_its_line(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void Stored_batches_join_by_the_names_of_their_vertices()
    {
        var segments = Read(Csv).Encode().Concat(Read(Csv.Replace("1,2,x", "3,2,y")).Encode());

        Assert.Equal("a b#1 -x- 1, 1 -y- a b#2", Describe(new(new(), new(2, 0), segments)));
    }

    private static string Describe(Dataset dataset) =>
        ExampleSplit.Of(LabelledGraph.From(dataset))[0].Graph.Describe(9);

    private static Dataset Read(string text) =>
        LabelledReader.Read(new([new("graph", () => new MemoryStream(Samples.Bytes(text)))], new()));
}
