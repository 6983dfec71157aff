using OrleansGraph.Anomalies;

namespace OrleansGraph.Formats.Tests;

public sealed class ReadingsTests : IDisposable
{
    private const string Wide = "a,b,c\n1.5,2,3\n4,,6\n";
    private const string Links = "source,target\na,b\nc,b\n";
    private const string Expected = "a 1.5 4, b 2 NaN, c 3 6: a-b b-c";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Wide)]
    [InlineData("a,b,c,remarks\n1.5,2,3,checked\n4,,6,\n")]
    [InlineData("c;time;a;b\n6;2024-01-02;4;NA\n3;2024-01-01;1,5;2\n")]
    [InlineData(",a,b,c\n0,1.5,2,3\n1,4,,6\n")]
    [InlineData(",date,a,b,c\n0,2024-01-01,1.5,2,3\n1,2024-01-02,4,,6\n")]
    [InlineData("a,b,c\n1.5,2,3\na,b,c\n4,,6\n")]
    [InlineData("sensor,time,speed\nc,1,6\na,0,1.5\nb,0,2\nc,0,3\na,1,1\na,1,3\n")]
    [InlineData("2024-01-01,a,1.5\n2024-01-01,b,2\n2024-01-01,c,3\n2024-01-02,a,4\n2024-01-02,c,6\n")]
    public void Every_form_of_readings_gives_the_same(string readings) => Assert.Equal(Expected, Read(readings, Links));

    [Theory]
    [InlineData("a b\nb c\nb a\nc c\n")]
    [InlineData("from,to,cost\na,b,3.5\nb,c,2\n")]
    [InlineData("1,0.5,0\n0.5,1,0.2\n0,0.2,1\n")]
    [InlineData("c,b,a\n0,1,0\n1,0,1\n0,1,0\n")]
    [InlineData(",b,a,c\nb,0,1,1\na,1,0,0\nc,1,0,0\n")]
    [InlineData("b,0,1,1\na,0,0,0\nc,0,0,0\n")]
    public void Every_form_of_the_network_gives_the_same(string graph) => Assert.Equal(Expected, Read(Wide, graph));

    [Theory]
    [InlineData("71,52,93\n1.5,2.5,3\n4,5,6.5\n", "0,1,0\n1,0,0\n0,0,0\n", "52 2.5 5, 71 1.5 4, 93 3 6.5: 52-71")]
    [InlineData("71,52,93\n1,2,3\n4,5,6\n", "71,52\n52,93\n", "52 2 5, 71 1 4, 93 3 6: 52-71 52-93")]
    [InlineData("1.5,2,3\n4,5,6\n", "0,1\n1,2\n", "0 1.5 4, 1 2 5, 2 3 6: 0-1 1-2")]
    [InlineData("7,8\n1.5,2\n4,5\n", ",8,7\n8,0,1\n7,1,0\n", "7 1.5 4, 8 2 5: 7-8")]
    [InlineData("node,time\na,0\na,0\nc,1\n", Links, "a 2 0, b 0 0, c 0 1: a-b b-c")]
    public void Names_may_be_numbers_or_absent_and_rows_may_be_events(string readings, string graph, string expected) =>
        Assert.Equal(expected, Read(readings, graph));

    [Theory]
    [InlineData(Wide, "0,1\n1,0\n", "matrix of 2 vertices, but the readings have 3")]
    [InlineData(Wide, "0,1,0,0,0\n1,0,0,0,0\n", "2 rows and 5 columns")]
    [InlineData(Wide, "x,y\n", "No vertex of the readings")]
    [InlineData("a,b,c\n1,2,3\n4,fast,6\n", Links, "line 3: \"fast\", for vertex \"b\", is not a number")]
    [InlineData("a,b,c\n1,2,3\n1,2,3\n4,6\n", Links, "line 4: the row has 2 cells")]
    [InlineData("a,b,a\n1,2,3\n", Links, "two columns are named \"a\"")]
    [InlineData("node,time,speed,flow\na,1,2,3\n", Links, "--metric")]
    [InlineData("node,time,value\na,1,2\n", null, "--graph")]
    [InlineData("source,target,time\na,b,1\n", Links, "Drop --graph")]
    public void Bad_input_is_refused_with_its_cause(string readings, string graph, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(readings, graph)).Message);

    [Fact]
    public void Stored_batches_join_in_any_order_and_form()
    {
        var segments = Stored("time,a,b,c\n1,4,,6\n").Concat(Stored("node,time,value\nc,0,3\nb,0,2\na,0,1.5\n"));

        Assert.Equal(Expected, Show(Readings.From(new Dataset(new(), new(4, 0), segments), null, default)));

        IEnumerable<Segment> Stored(string text) => ReadingsReader.Read(
            new(InputFiles.Expand([folder.Write("batch.csv", text)]), new()),
            folder.Write("graph.csv", Links)).Encode();
    }

    [Fact]
    public void Columns_that_share_rows_survive_being_split_over_segments()
    {
        var series = new VertexSeries(TimeKind.Number, hasValues: true);
        double[] times = [.. Enumerable.Range(0, VertexSeries.LongestPiece).Select(time => (double)time)];
        series.Pieces.AddRange(Enumerable.Range(0, 20).Select(column =>
            new SeriesPiece($"v{column}", times, Array.ConvertAll(times, time => time + column), column > 0)));

        var segments = series.Encode().ToList();

        Assert.True(segments.Count > 1);
        Assert.Single(VertexSeries.Decode(segments).RowTimes());
        Assert.All(segments.SelectMany(segment => VertexSeries.Decode([segment]).Pieces), (piece, column) =>
            Assert.Equal(($"v{column}", 9, 9 + column), (piece.Vertex, piece.Times[9], piece.Values[9])));
    }

    private static string Show(Readings readings) =>
        string.Join(", ", readings.Vertices.Select((name, vertex) =>
        {
            var series = new float[readings.Axis.Count];
            readings.CopySeries(vertex, series);
            return $"{name} {string.Join(' ', series)}";
        })) + ": " + Enumerable.Range(0, readings.Ends.Length).Select(readings.NameOf).Show();

    private string Read(string readings, string graph) => Show(InputReader.ReadReadings(
        [folder.Write("readings.csv", readings)], graph: graph is null ? null : folder.Write("graph.csv", graph)));
}
