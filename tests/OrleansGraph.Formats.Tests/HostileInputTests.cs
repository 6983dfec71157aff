using System.Text;
using CsCheck;
using static OrleansGraph.Formats.Tests.Samples;

namespace OrleansGraph.Formats.Tests;

public class HostileInputTests
{
    private static readonly string[] Scraps =
    [
        "", ",", ";", "\t", " ", "\n", "\r", "\"", "#", "-", ".", ":", "/", "|", "<", "{", "[", "\0", "é", "0", "9",
        "99999999999", "1e308", "1e-320", "NaN", "-INF", "0001", "9999",
    ];

    [Theory]
    [InlineData("source,target,time,value\na,b,1,2.5\n\"c,d\",a,2,NA\na,b,1700000000,1\n")]
    [InlineData("# x\na b 2024-03-01 08:00\nb c 2024-03-02 09:30:00+01:00\n")]
    [InlineData("Title\nfrom;to;start;end\na;b;13.03.2024 8:05 PM;14 March 2024\nb;c;;1.4.24\n")]
    [InlineData("time,op,u,v\n0.5,add,a,b\n45364.5,down,a,b\n")]
    [InlineData("{\"source\":\"a\\u00e9\",\"target\":7,\"time\":\"2024-03-01\",\"x\":[{}]}\n"
        + "{\"source\":1,\"target\":2,\"time\":\"2024-03-05\"}")]
    [InlineData(Gexf)]
    [InlineData(GraphMl)]
    [InlineData(Routes)]
    [InlineData(AccessLog)]
    public void Mutated_text_gives_a_graph_or_an_input_error(string text) =>
        AssertSurvivesMutation(Bytes(text), 1500, new() { Columns = text == GraphMl ? "time=seen" : null });

    [Theory]
    [InlineData("gzip")]
    [InlineData("zip")]
    [InlineData("workbook")]
    [InlineData("parquet")]
    public void Mutated_binary_gives_a_graph_or_an_input_error(string format) => AssertSurvivesMutation(
        format switch
        {
            "gzip" =>
            Gzip(Bytes("a b 1\n")),
            "zip" => Zip(("x", Bytes("a b 1\n"))),
            _ => FormatTests.Sample(format)
        },
        200,
        new());

    [Fact]
    public void Xml_resolves_no_entity()
    {
        using var folder = new TempFolder();
        var secret = new Uri(folder.Write("secret", "hidden"));
        var xml = $"""
            <!DOCTYPE graphml [<!ENTITY x SYSTEM "{secret}">]>
            <graphml><key id="time"/><graph>
            <edge source="a" target="b"><data key="time">&x;</data></edge></graph></graphml>
            """;

        var message = Assert.Throws<InputException>(() => Read(xml)).Message;

        Assert.Contains("undeclared entity", message);
        Assert.DoesNotContain("hidden", message);
    }

    [Theory]
    [InlineData("<gexf>", "<a>", "limit of 64")]
    [InlineData("{\"source\":1,\"target\":2,\"time\":3}\n{\"source\":", "[", "64 deep")]
    public void Deep_nesting_is_refused(string start, string level, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => Read(start + string.Concat(Enumerable.Repeat(level, 1000)))).Message);

    [Fact]
    public void Parquet_metadata_that_nests_without_end_overflows_no_stack()
    {
        // In Thrift's compact form, 0xfc opens a struct in a field that the reader does not know.
        var footer = Enumerable.Repeat((byte)0xfc, 2_000_000).ToArray();

        Assert.Throws<InputException>(
            () => Read([.. "PAR1\0"u8, .. footer, .. BitConverter.GetBytes(footer.Length), .. "PAR1"u8]));
    }

    [Fact]
    public void An_endless_tag_is_refused() =>
        Assert.Contains(
            "16 MiB", Assert.Throws<InputException>(() => Read("<gexf a='" + new string('x', 17 << 20))).Message);

    [Fact]
    public void A_bomb_is_refused()
    {
        var comments = Bytes(string.Concat(Enumerable.Repeat("a b 1\n", 600)) + "# " + new string('x', 1 << 20) + "\n");
        var bomb = Enumerable.Repeat(Gzip(comments), 1000).SelectMany(member => member).ToArray();

        Assert.Contains("200 times", Assert.Throws<InputException>(() => Read(bomb)).Message);
        Assert.Contains(
            "200 times", Assert.Throws<InputException>(() => Read(Zip(("x", new byte[130 << 20])))).Message);
    }

    [Fact]
    public void A_stray_date_with_a_step_of_a_second_allocates_nothing_huge()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();

        var failure = Assert.Throws<InputException>(() =>
            Read("a,b,1970-01-01\na,b,2024-03-01\n", new() { Step = Step.Parse("1s") }));

        Assert.Contains("the limit is 1,000,000", failure.Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
    }

    private static void AssertSurvivesMutation(byte[] sample, int cases, InputOptions options)
    {
        var refused = 0;
        Gen.Select(Gen.Select(Gen.Int[0, sample.Length], Gen.Int[0, 4], Gen.OneOf(Scraps)).Array[1, 3], Gen.Bool)
            .Select(mutation => (Text: Encoding.Latin1.GetString(Mutate(sample, mutation.Item1)), Skip: mutation.Item2))
            .ForAll(cases, mutant =>
            {
                try
                {
                    Assert.NotEqual(
                        0,
                        Read(Encoding.Latin1.GetBytes(mutant.Text), options with { SkipBadRows = mutant.Skip })
                            .Axis.Count);
                }
                catch (InputException)
                {
                    refused++;
                }
            });

        Assert.InRange(refused, 1, cases - 1);
    }

    /// <summary>
    /// Replaces a few bytes with a scrap, at each of some places. An edit of length 4 keeps the length.
    /// </summary>
    private static byte[] Mutate(byte[] content, (int At, int Length, string Scrap)[] edits)
    {
        foreach (var (place, length, scrap) in edits)
        {
            var at = Math.Min(place, content.Length);
            var end = Math.Min(content.Length, at + (length == 4 ? Bytes(scrap).Length : length));
            content = [.. content[..at], .. Bytes(scrap), .. content[end..]];
        }

        return content;
    }
}
