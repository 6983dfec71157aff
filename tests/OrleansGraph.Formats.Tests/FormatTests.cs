using CsCheck;
using static OrleansGraph.Formats.Tests.Samples;

namespace OrleansGraph.Formats.Tests;

public class FormatTests
{
    private static readonly DateTime March = new(2024, 3, 1, 8, 0, 0, DateTimeKind.Utc);

    public static TheoryData<string, string> Graphs { get; } = new()
    {
        { "gexf", "a-b 01100, a-c 10011" },
        { "graphml", "a-b 101, b-c 010" },
        { "routes", "1-2 11, 2-3 10" },
        { "log", "/a-/b 10" },
        { "parquet", "007-a 10, 7-a 01" },
        { "workbook", "007-a 10, 7-a 01" },
    };

    [Theory]
    [MemberData(nameof(Graphs))]
    public void Every_format_is_read_plain_or_compressed_from_a_file_or_a_pipe(string format, string expected)
    {
        var content = Sample(format);
        var options = new InputOptions { Columns = format == "graphml" ? "time=seen" : null };
        options = format == "log" ? options with { Step = Step.Parse("1d") } : options;

        Assert.All(
            [content, Gzip(content), Zip(("data/x", content), ("__MACOSX/._x", [0]), ("README.txt", Bytes("About")))],
            stored => Assert.All([false, true], pipe => Assert.Equal(expected, Read(stored, options, pipe).Show())));
    }

    [Fact]
    public void Gexf_counts_elements_and_lone_nodes_and_reads_dynamic_weights()
    {
        var graph = Read(Gexf);

        Assert.Equal((2, 4), (graph.Summary.Rows, graph.Summary.Vertices));
        Assert.Equal([double.NaN, null, null, 5, double.NaN], graph.ValuesOf("a", "c"));
    }

    [Theory]
    [InlineData("start='2024-03-01' end='2024-03-02'", "1d", "11")]
    [InlineData("start='2024-03-01T00:00:00' end='2024-03-03T00:00:00'", "1d", "11")]
    [InlineData("timestamps='&lt;[1, 3]&gt;'", "1", "101")]
    [InlineData("intervals='&lt;[0.5, 1.0]; [2.0, 3.0]&gt;'", "1", "101")]
    public void A_gexf_end_includes_its_day_or_tick_but_not_its_instant(string times, string step, string waveform) =>
        Assert.Equal(
            $"a-b {waveform}",
            Read(
                $"<gexf><graph><edge source='a' target='b' {times}/></graph></gexf>",
                new() { Step = Step.Parse(step) }).Show());

    [Fact]
    public void Written_gexf_reads_back_as_the_same_graph() =>
        Gen.Select(
            Gen.Select(Gen.OneOf("a", "<&\">", "007", "é 名"), Gen.OneOf("b", "7"), Gen.Int[0, 9]).Array[1, 30],
            Gen.OneOf<(double, double, string)>(
                (0, 1, "1"),
                (2000, 1, "1"),
                (0, 0.25, "0.25"),
                (0, 60, "1m"),
                (1.7e9, 86_400, "1d"),
                (1.7e9, 1, "1s"))).ForAll(200, sample =>
            {
                var (events, (origin, stride, step)) = sample;
                var options = new InputOptions { Step = Step.Parse(step), TimeZone = "Europe/Berlin" };
                var graph = TemporalGraph.FromEvents(
                    events.Select(row => (new Edge(row.Item1, row.Item2), origin + (row.Item3 * stride))), options);
                var gexf = new MemoryStream();

                GexfWriter.Write(GraphExport.Of(graph), gexf);

                var read = Read(gexf.ToArray(), options);
                Assert.Equal((graph.Show(), graph.Summary.Start), (read.Show(), read.Summary.Start));
            });

    [Fact]
    public void Any_names_survive_every_table_format() =>
        Gen.Select(Gen.String[Gen.Char["ab0 ,;|\"#é名"], 1, 6], Gen.String[Gen.Char["cd7+"], 1, 25], Gen.Int[0, 5])
            .Array[1, 20]
            .ForAll(100, events =>
            {
                var rows = Array.ConvertAll(
                    events, row => new Row<int> { Source = row.Item1, Target = row.Item2, Time = row.Item3 });
                var csv = new StringWriter();
                new CsvWriter(csv).WriteRow("source", "target", "time");
                csv.Write(string.Concat(rows.Select(row =>
                    $"\"{row.Source.Replace("\"", "\"\"")}\",{row.Target},{row.Time}\n")));
                var expected =
                    TemporalGraph.FromEvents(rows.Select(row => (new Edge(row.Source, row.Target), (double)row.Time)));

                Assert.Equal(expected.Show(), Read(csv.ToString()).Show());
                Assert.Equal(expected.Show(), Read(string.Join('\n', rows.Select(ModelJson.ToText))).Show());
                Assert.Equal(expected.Show(), Read(ParquetFile(rows)).Show());
            });

    [Fact]
    public void Parquet_gives_nulls_as_empty_cells_and_lists_as_json()
    {
        var content =
            ParquetFile<Tagged>(new() { Tags = ["x", "y"] }, new() { Value = 1.5, Tags = [] }, new() { Tags = ["z"] });

        using var table =
            Table.Open(new InputFile("input", () => new MemoryStream(content)), new([], new()));

        Assert.Equal(["Value", "Tags"], table.Header);
        Assert.Equal([["", """["x","y"]"""], ["1.5", "[]"], ["", """["z"]"""]], table.Sample);
    }

    [Fact]
    public void The_files_of_an_archive_are_snapshots() =>
        Assert.Equal("a-b 10, b-c 01", Read(Zip(("day-10", Bytes("b c")), ("day-2.gz", Gzip(Bytes("a b"))))).Show());

    [Fact]
    public void An_unknown_sheet_lists_the_known_ones() =>
        Assert.Contains(
            "\"About\" or \"Links\"",
            Assert.Throws<InputException>(() => Read(Sample("workbook"), new() { Sheet = "x" })).Message);

    [RealDataTheory]
    [InlineData("ml_enron.csv.gz", 125_235, null, null)]
    [InlineData("ht2009_15min.gexf.gz", 2163, 113, 2163)]
    [InlineData("photoviz-dynamic.gexf.zip", 623, 393, null)] // Of its 394 node elements, two have the id 120.
    [InlineData("network.graphml.gz", 19_200, 733, null)]
    [InlineData("rib.20140523.0600.txt", 3087, null, null)]
    public void Published_files_give_their_published_counts(string file, int rows, int? vertices, int? edges)
    {
        var summary = InputReader.ReadGraph([RealData.PathOf("formats/" + file)]).Summary;

        Assert.Equal(rows, summary.Rows);
        Assert.True(vertices is null || vertices == summary.Vertices);
        Assert.True(edges is null || edges == summary.Edges);
    }

    [RealDataFact]
    public void Gexf_slices_are_snapshots()
    {
        var summary = InputReader.ReadGraph("123".Select(n => RealData.PathOf($"formats/timeframe{n}.gexf"))).Summary;

        Assert.Equal((3, "2007"), (summary.Snapshots, summary.Start));
    }

    internal static byte[] Sample(string format) => format switch
    {
        "gexf" => Bytes(Gexf),
        "graphml" => Bytes(GraphMl),
        "routes" => Bytes(Routes),
        "log" => Bytes(AccessLog),
        "parquet" => ParquetFile<Row<DateTime>>(
            new() { Source = "a", Target = "007", Time = March },
            new() { Source = "a", Target = "7", Time = March.AddDays(1) }),
        _ => Workbook(
            ("About", [["Made by", "a test"]]),
            ("Links", [["Links by day"], [], ["From", "To", "Date"], ["a", 7, March], ["a", "7", March.AddDays(1)]])),
    };

    private sealed class Row<TTime>
    {
        public string Source { get; set; }

        public string Target { get; set; }

        public TTime Time { get; set; }
    }

    private sealed class Tagged
    {
        public double? Value { get; set; }

        public List<string> Tags { get; set; }
    }
}
