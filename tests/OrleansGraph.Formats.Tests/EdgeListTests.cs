using System.IO.Compression;
using System.Text;

namespace OrleansGraph.Formats.Tests;

public sealed class EdgeListTests : IDisposable
{
    private const string Clean = "source,target,time\na,é,0\né,c,1\na,é,2\n";
    private const string Expected = "a-é 101, c-é 010";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Clean)]
    [InlineData("a é 0\né  c\t1\n  a é 2")]
    [InlineData("# note, with \"quote\n% more\na\té\t0\r\né\tc\t1\r\n\r\na\té\t2\r\n")]
    [InlineData("Time;From;TO\r0;a;é\r1;é;c\r2;a;é\r")]
    [InlineData("Links, by day,,\n,,\nsrc,dst,ts\n\"a\", é ,0,,\n,,\né,c,1\nsrc,dst,ts\na,é,2\n")]
    [InlineData("% sym\na é 5 0\né c -1 1\na é 5 2\n")]
    [InlineData("left|right|moment\na|é|0\né|c|1\na|é|2\n")]
    [InlineData("# time source target\n0 a é\n1 é c\n2 a é\n")]
    [InlineData("source,target,start,end\na,é,0,1\né,c,1,2\na,é,2,\n")]
    [InlineData("time,op,u,v\n0,add,a,é\n1,remove,é,a\n1,+,é,c\n2,DOWN,é,c\n2,up,a,é\n")]
    [InlineData("source,target,date\na,é,2024-03-01\né,c,2024-03-02T01:00:00+01:00\na,é,2024-03-03 00:00\n")]
    [InlineData("{\"source\":\"a\",\"target\":\"\\u00e9\",\"time\":0}\n{\"time\":1,\"source\":\"é\",\"target\":\"c\"}\n"
        + "{\"source\":\"a\",\"x\":[1],\"target\":\"é\",\"time\":\"2\"}")]
    public void The_usual_ways_to_write_a_graph_all_give_it(string text) => Assert.Equal(Expected, Read(text).Show());

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Any_usual_encoding_gives_the_same_names(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        var path = folder.Write("links.csv", [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]);

        Assert.Equal(Expected, InputReader.ReadGraph([path]).Show());
    }

    [Fact]
    public void Json_lines_may_have_comments_and_pythons_nan() =>
        Assert.Equal(
            [double.NaN],
            Read("""
                # links
                {"source": "\"NaN", "target": "b", "time": 1, "value": NaN}
                """).ValuesOf("\"NaN", "b"));

    [Fact]
    public void One_stray_byte_does_not_garble_the_names_around_it() =>
        Assert.Contains(
            "line 1: this is not valid UTF-8",
            Assert.Throws<InputException>(() => Samples.Read([.. "a"u8, 0x92, .. " é 1\nü ö 2\n"u8])).Message);

    [Theory]
    [InlineData("UTF-8", "utf-16")]
    [InlineData("ISO-8859-1", "latin1")]
    public void Xml_is_read_in_its_true_encoding(string declared, string actual)
    {
        var xml = $"<?xml version='1.0' encoding='{declared}'?><gexf><edge source='a' target='é'/></gexf>";

        Assert.Equal("a-é 1", Samples.Read(Encoding.GetEncoding(actual).GetBytes(xml)).Show());
    }

    [Fact]
    public void Gzip_is_told_from_the_content_and_a_truncated_one_is_refused()
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(Clean));
        }

        var cut = folder.Write("cut", bytes.ToArray()[..^9]);

        Assert.Equal(Expected, InputReader.ReadGraph([folder.Write("links", bytes.ToArray())]).Show());
        Assert.Contains("cut short", Assert.Throws<InputException>(() => InputReader.ReadGraph([cut])).Message);
    }

    [Fact]
    public void A_folder_is_a_snapshot_a_file_in_natural_order()
    {
        string[] files =
        [
            folder.Write("day-1.txt", "a b\n"), folder.Write("day-10.txt", "b c\n"), folder.Write("day-11.txt", ""),
            folder.Write("day-2.txt", "b a\nb c\n"),
        ];
        folder.Write("README.md", "These are snapshots.");
        folder.Write(".hidden", "x y");

        Assert.Equal("a-b 1100, b-c 0110", InputReader.ReadGraph([folder.Root]).Show());
        Assert.Equal("a-b 1100, b-c 0110", InputReader.ReadGraph(files).Show());
    }

    [Theory]
    [InlineData("time,source,target,_", "0 a é x y\n1 é c x y\n2 a é x y\n")]
    [InlineData("_,time,source,target", "n,when,p,q\n9,0,a,é\n8,1,é,c\n7,2,a,é\n")]
    [InlineData("source=P,target=q,time=k", "time,k,p,q\n9,0,a,é\n9,1,é,c\n9,2,a,é\n")]
    public void Columns_can_be_named_by_position_or_header(string columns, string text) =>
        Assert.Equal(Expected, Read(text, new() { Columns = columns }).Show());

    [Fact]
    public void Names_are_opaque_text() =>
        Assert.Equal(
            ["#tag", "+3", "007", "3", "7", "NA", "a, \"b\"\nc", "null"],
            Read("source,target,time\n007,7,0\nNA,null,0\n#tag,\"3\",0\n+3,\"a, \"\"b\"\"\nc\",1\n").Vertices);

    [Fact]
    public void Vertices_called_u_and_v_are_no_header()
    {
        folder.Write("0.txt", "u v\nv w\nu w\n");
        folder.Write("1.txt", "u w\n");

        Assert.Equal("u-v 10, u-w 11, v-w 10", InputReader.ReadGraph([folder.Root]).Show());
    }

    [Theory]
    [InlineData("1,5", "2", 1.5)]
    [InlineData("1.234,5", "2", 1234.5)]
    [InlineData("1,234", "0,5", 1.234)]
    [InlineData("1,234", "0.5", 1234)]
    [InlineData("-1e3", "2", -1000)]
    [InlineData("NA", "2", double.NaN)]
    public void The_other_values_settle_what_a_comma_means(string value, string other, double expected) =>
        Assert.Equal(expected, Read($"source;target;time;value\na;b;0;{value}\nb;c;0;{other}\n").ValuesOf("a", "b")[0]);

    [Theory]
    [InlineData("source,target,time\na,b,1\na,b,13/02\na,b,2\n", "line 3", "\"13/02\" is not a time")]
    [InlineData("source,target,time\n\"a\nb\",c,1\n\na,,2\n", "line 5", "no target")]
    [InlineData("source,target,time\na,b,1\na,b\n", "line 3", "no time")]
    [InlineData("source,target,time\na,b,1\nSmith, J.,b,2\na,b,1\n", "line 3", "4 cells")]
    [InlineData("source,target,time\na,b,1\n\"a,b,2\na,b,1\n", "line 3", "quote")]
    [InlineData("source,target,time,value\na,b,1,2\na,b,1,much\n", "line 3", "not a number")]
    [InlineData("source;target;time;value\na;b;1;2\na;b;1;1,234\n", "line 3", "decimals or thousands")]
    [InlineData("source,target,start,end\na,b,1,2\na,b,5,4\n", "line 3", "ends before")]
    [InlineData("source,target,time,op\na,b,1,add\na,b,2,maybe\n", "line 3", "neither adds nor removes")]
    [InlineData("{\"source\":1,\"target\":2,\"time\":3}\n{\"source\":\n", "line 2", "not valid JSON")]
    public void A_bad_row_is_named_or_else_skipped_and_counted(string text, string line, string cause)
    {
        var message = Assert.Throws<InputException>(() => Read(text)).Message;
        var graph = Read(text, new() { SkipBadRows = true });

        Assert.Contains($"links.csv, {line}: ", message);
        Assert.Contains(cause, message);
        Assert.Equal(1, graph.Summary.SkippedRows);
    }

    [Theory]
    [InlineData("", null, "has no rows")]
    [InlineData("source,target,time\n", null, "has no rows")]
    [InlineData("a\nb\n", null, "--columns")]
    [InlineData("1 a b x y\n2 a b x z\n", null, "--columns")]
    [InlineData("a,b\0,1\0\0\0", null, "is not text")]
    [InlineData(Clean, "source=x", "no column \"x\"")]
    [InlineData(Clean, "sauce,target", "unknown role")]
    [InlineData(Clean, "source,source", "twice")]
    public void An_input_that_cannot_be_understood_says_why(string text, string columns, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text, new() { Columns = columns })).Message);

    [Fact]
    public void An_endless_line_is_refused_at_the_limit() =>
        Assert.Contains("16 MiB", Assert.Throws<InputException>(() => Read(Clean + new string('x', 17 << 20))).Message);

    [RealDataTheory]
    [InlineData("formats/CollegeMsg.txt", null, 1899, 13_838)]
    [InlineData("formats/out.opsahl-ucsocial", null, 1899, 13_838)]
    [InlineData("formats/soc-sign-bitcoinotc.csv.gz", null, 5881, 21_492)]
    [InlineData("formats/reptilia-tortoise-network-pv.edges", null, 35, 66)]
    [InlineData("formats/as19971108.txt", null, 3015, 5156)]
    [InlineData("formats/detailed_list_of_contacts_Hospital.dat_.gz", "time,source,target", 75, 1139)]
    public void Published_files_give_their_published_counts(string file, string columns, int vertices, int edges)
    {
        var summary = InputReader.ReadGraph([RealData.PathOf(file)], new() { Columns = columns }).Summary;

        Assert.Equal((vertices, edges), (summary.Vertices, summary.Edges));
    }

    private TemporalGraph Read(string text, InputOptions options = null) =>
        InputReader.ReadGraph([folder.Write("links.csv", text)], options);
}
