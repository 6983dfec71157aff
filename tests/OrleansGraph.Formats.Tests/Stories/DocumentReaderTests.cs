using System.Text;

namespace OrleansGraph.Formats.Tests;

public sealed class DocumentReaderTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("""{"id":7,"time":"2026-03-01","text":"a b"}""", null, "7 text a b")]
    [InlineData("""{"date":"2026-03-01","title":"T","body":"a b"}""", null, " text T|a b")]
    [InlineData("""{"time":"2026-03-01","tags":["new york",5,null]}""", null, " tags new york|5|")]
    [InlineData("""{"time":"2026-03-01","text":["a","b"]}""", null, " tags a|b")]
    [InlineData("""{"time":"2026-03-01","text":"c","tags":"a; b"}""", "label=tags", " tags a|b")]
    [InlineData("time,text\n2026-03-01,\"a, \"\"b\"\"\nc\"\n", null, " text a, \"b\"|c")]
    [InlineData("id,date,tags\n,2026-03-01,\"['a', 'b c']\"\n", null, " tags a|b c")]
    [InlineData("posted,author,tweet\n2026-03-01,ann,storm at sea\n", null, " text storm at sea")]
    public void Documents_are_read_as_people_write_them(string content, string columns, string expected)
    {
        var document = InputReader.ReadCorpus([folder.Write("posts", content)], new() { Columns = columns }).In(0)[0];
        var text = Encoding.UTF8.GetString(document.Content).Replace('\n', '|');

        Assert.Equal(expected, $"{document.Id} {(document.IsTags ? "tags" : "text")} {text}");
    }

    [Theory]
    [InlineData("", "has no rows")]
    [InlineData("""{"text":"a b"}""", "which column holds the time")]
    [InlineData("""{"time":"2026-03-01","likes":4}""", "which column holds the text")]
    [InlineData("""{"time":"2026-03-01","tags":[{"name":"a"}]}""", "line 1: .* is not a list of tags")]
    public void Bad_input_is_refused_with_its_cause(string content, string cause) => Assert.Matches(
        cause, Assert.Throws<InputException>(() => InputReader.ReadCorpus([folder.Write("posts", content)])).Message);
}
