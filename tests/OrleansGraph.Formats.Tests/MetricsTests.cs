using System.Text;
using OrleansGraph.Anomalies;
using OrleansGraph.Metrics;

namespace OrleansGraph.Formats.Tests;

public class MetricsTests
{
    private const string AtVertices = "cpu@a 0:1.5 1:3 | memory@a 0:20 | cpu@b 0:2";

    [Theory]
    [InlineData("time,vertex,cpu,memory\n0,a,1.5,20\n0,b,2,\n1,a,3,NA\n", AtVertices)]
    [InlineData("time,target,cpu,memory\n0,a,1.5,20\n0,b,2,\n1,a,3,NA\n", AtVertices)]
    [InlineData("time;host;cpu;memory\n0;a;1,5;20\n0;b;2;\n1;a;3;\n", AtVertices)]
    [InlineData("time,vertex,metric,value\n0,a,cpu,1.5\n0,a,memory,20\n0,b,cpu,2\n1,a,cpu,3\n", AtVertices)]
    [InlineData("time,service,variable,x\n0,a,cpu,1.5\n0,a,memory,20\n0,b,cpu,2\n1,a,cpu,3\n", AtVertices)]
    [InlineData("time,vertex,cpu\n0,a,1\n0,a,2\n", "cpu@a 0:1.5")]
    [InlineData("time,vertex,value\n0,a,1\n0,a,2\n", "value@a 0:3")]
    [InlineData("time,vertex\n0,a\n0,a\n2,a\n", "events@a 0:2 2:1")]
    [InlineData("time,a,b\n0,1.5,2\n1,3,\n", "value@a 0:1.5 1:3 | value@b 0:2")]
    [InlineData("time,source,target,latency,errors\n0,a,b,1,2\n0,b,a,2,3\n", "errors@a-b 0:5 | latency@a-b 0:1.5")]
    [InlineData("time,source,target,metric,value\n0,a,b,rps,1\n0,a,b,p99,2\n", "p99@a-b 0:2 | rps@a-b 0:1")]
    [InlineData("source,target,time,count\na,b,0,2\na,b,0,3\n", "count@a-b 0:5")]
    [InlineData("source,target,time,weight\na,b,0,2.5\na,b,0,3\n", "value@a-b 0:5.5")]
    [InlineData("a b 0\na b 0\na b 2\n", "events@a-b 0:2 2:1")]
    [InlineData(",u,i,ts,label,idx\n0,1,2,0,0,1\n1,1,2,1,0,2\n", "events@1-2 0:1 1:1")]
    [InlineData("source,target,start,end\na,b,0,2\n", "")]
    [InlineData("source,target,start,end,value\na,b,0,2,7\n", "value@a-b 0:7 1:7")]
    [InlineData("time,vertex,source,target,cpu,rps\n0,a,,,1,\n0,,a,b,,2\n", "cpu@a 0:1 | rps@a-b 0:2")]
    public void Each_shape_gives_its_series_from_a_pipe_and_from_stored_segments(string table, string expected)
    {
        var dataset = Read(new(), table);

        Assert.Equal(expected, Show(dataset));
        Assert.Equal(expected, Show(new Dataset(dataset.Options, dataset.Report, dataset.Encode())));
    }

    [Fact]
    public void Files_of_different_shapes_make_one_graph_on_one_axis()
    {
        var dataset = Read(
            new(),
            "time,vertex,cpu\n3,a,1\n",
            "time,op,source,target\n0,add,a,c\n2,remove,a,c\n",
            "time,source,target,rps\n1,a,b,5\n");
        var graph = MetricGraph.From(dataset, default);

        Assert.Equal("cpu@a 3:1 | rps@a-b 1:5", Show(dataset));
        Assert.Equal([1, 2, 0, 0], graph.Links.CountEdgesBySnapshot());
        Assert.Equal((4, 3, 2), (graph.Summary.Rows, graph.Summary.Vertices, graph.Summary.Edges));
    }

    [Fact]
    public void Names_that_differ_only_in_case_stay_apart_with_a_warning()
    {
        var graph = MetricGraph.From(Read(new(), "time,vertex,metric,value\n0,a,cpu,1\n1,a,CPU,2\n"), default);

        Assert.Equal(["CPU", "cpu"], graph.Metrics);
        Assert.Contains("only in letter case", Assert.Single(graph.Warnings));
    }

    [Fact]
    public void Snapshot_files_give_links_and_no_series()
    {
        var graph = MetricGraph.From(Read(new(), "a b\nb c\n", "a b\n"), default);

        Assert.Empty(graph.Series);
        Assert.Equal([2, 1], graph.Links.CountEdgesBySnapshot());
    }

    [Theory]
    [InlineData("metrics=port", "port@a-b 0:80")]
    [InlineData("_=rps", "p99@a-b 0:2")]
    [InlineData("time,source,target,metrics,_,metrics", "port@a-b 0:80 | rps@a-b 0:3")]
    [InlineData("time,source,target", "events@a-b 0:1")]
    [InlineData("metric=zone,value=rps,_=p99", "eu@a-b 0:3")]
    public void Columns_can_be_chosen_and_skipped(string columns, string expected) => Assert.Equal(
        expected, Show(Read(new() { Columns = columns }, "time,source,target,port,p99,rps,zone\n0,a,b,80,2,3,eu\n")));

    [Theory]
    [InlineData("time,source,target,trace_id,zone,rps\n0,a,b,7,eu,1\n", "columns \"trace_id\" and \"zone\".")]
    [InlineData(",time,vertex,cpu,spare\n0,0,a,1,\n", "columns 1 and \"spare\".")]
    [InlineData("source,target,start,end,rps\na,b,0,1,5\n", "column \"rps\".")]
    [InlineData("source,target,time,port\na,b,0,80\n", "column \"port\".")]
    public void Every_column_that_is_left_out_is_named(string table, string note) =>
        Assert.Contains($"Skipped the {note}", string.Join('\n', Read(new(), table).Notes));

    [Theory]
    [InlineData("time,vertex,cpu,rps\n0,a,1,2\n1,a,2,x\n", null, "line 3: \"x\", for the metric \"rps\" in column 4")]
    [InlineData("time,vertex,metric,value\n0,a,cpu,1\n1,a,cpu,x\n", null, "line 3: \"x\", for the metric \"cpu\"")]
    [InlineData("time,vertex,metric,value\n0,a,cpu,1\n1,a,,2\n", null, "line 3: a metric has no name")]
    [InlineData("time,vertex,cpu,cpu\n0,a,1,2\n", null, "two columns are named \"cpu\"")]
    [InlineData("time,vertex,cpu,memory\n0,a,1,2\n", "metrics=disk", "the metric \"disk\", but no file has")]
    public void Bad_input_is_refused_with_its_cause(string table, string columns, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(new() { Columns = columns }, table)).Message);

    [Fact]
    public void Names_are_limited_in_number_and_length()
    {
        var many = string.Concat(Enumerable.Range(0, 1001).Select(number => $"0,a,m{number},1\n"));

        Assert.Contains("over 1,000 metrics", Refusal($"time,vertex,metric,value\n{many}"));
        Assert.Contains("over 200 characters", Refusal($"time,vertex,metric,value\n0,a,{new string('m', 201)},1\n"));

        static string Refusal(string table) => Assert.Throws<InputException>(() => Read(new(), table)).Message;
    }

    [Fact]
    public void Files_must_agree_in_their_kind_of_time() => Assert.Contains(
        "a fixed network with --graph",
        Assert.Throws<InputException>(() => Read(new(), "time,vertex,cpu\n0,a,1\n", "source,target\na,b\n")).Message);

    [Theory]
    [InlineData("time,source,target,rps,spare\n", "0,a,b,1,\n", "1,a,b,1,9\n")]
    [InlineData("", """{"time":0,"source":"a","target":"b"}""", """{"time":1,"source":"a","target":"b","spare":9}""")]
    [InlineData("", """{"time":0,"vertex":"a","cpu":1}""", """{"time":1,"vertex":"a","spare":9}""")]
    public void A_column_first_filled_after_the_sample_is_kept_or_named(string header, string early, string late)
    {
        var start = header + string.Concat(Enumerable.Repeat(early + "\n", 2 * Table.SampleRows));

        Assert.Matches("spare@a(-b)? 1:9", Show(Read(new(), start + late)));
        Assert.Contains(Read(new(), start + late.Replace("9", "\"x\"")).Notes, note => note.Contains("\"spare\"."));
    }

    [Fact]
    public void Sparse_rows_of_a_table_with_many_metrics_keep_only_their_own()
    {
        var lines = Enumerable.Range(0, 40).Select(at => $$"""{"time":0,"vertex":"a","m{{at:00}}":{{at}}}""");
        var dataset = Read(new(), string.Join('\n', lines));

        Assert.Equal(string.Join(" | ", Enumerable.Range(0, 40).Select(at => $"m{at:00}@a 0:{at}")), Show(dataset));
        Assert.All(GraphRows.Of(dataset).Metrics.Tables, table => Assert.Single(table.Metrics));
    }

    [Fact]
    public void A_slip_in_a_column_stops_only_the_analyses_that_use_it()
    {
        const string Calls = "source,target,time,count,rps\na,b,0,2,1\na,b,1,3,2\na,b,2,4,high\n";

        Assert.Contains("Skipped the column \"rps\".", Samples.Read(Calls).Notes);
        var readings = Readings.From(ReadingsReader.Read(Scan(new(), Calls), null), null, default);
        Assert.Equal(["Analysed \"count\", not \"rps\". Pick a metric with --metric."], readings.Warnings);
        Assert.Throws<InputException>(() => ReadingsReader.Read(Scan(new(), Calls), null, "rps"));
    }

    [Theory]
    [InlineData(null, "several metrics: \"cpu\" and \"rps\" at vertices, and \"p99\" and \"rps\" on edges")]
    [InlineData("disk", "no metric \"disk\". It has \"cpu\" and \"rps\" at vertices")]
    [InlineData("cpu", "vertices 1")]
    [InlineData("rps", "vertices 2")]
    [InlineData("edges:rps", "edges 4")]
    [InlineData("events", "edges 1")]
    public void Anomalies_takes_one_metric_or_names_them_all(string metric, string expected)
    {
        var scan = Scan(new(), "time,vertex,cpu,rps\n0,a,1,2\n", "time,source,target,p99,rps\n0,a,b,3,4\n");
        var dataset = ReadingsReader.Read(scan, null, metric);
        var first = new float[1];
        Readings readings = null;

        var failure = Record.Exception(() => (readings = Readings.From(dataset, metric, default)).CopySeries(0, first));

        Assert.Contains(expected, failure?.Message ?? $"{(readings.AtVertices ? "vertices" : "edges")} {first[0]}");
    }

    [Theory]
    [InlineData("time,vertex,cpu\n0,a,0.1\n")]
    [InlineData("time,vertex,cpu\n0,a,0.1\n", "time,vertex,memory\n0,a,\n1,a,1e-9\n")]
    [InlineData("source,target,time,count,rps\na,b,0,2,\n")]
    [InlineData("time,vertex,cpu,rps\n0,a,1,2\n", "time,source,target,rps\n0,a,b,\n1,a,b,3\n", "u,v,ts\na,c,1\n")]
    [InlineData("time,vertex,metric,value\n0,a,time,1\n0,a,port,2\n0,a,5,3\n0,a,weight,4\n", "time,a,b\n0,1.5,2\n")]
    [InlineData("time,source,target,metric,value,rps\n0,a,b,rps,1,2\n0,a,b,,,3\n")]
    public void An_export_reads_back_as_the_same_series(params string[] tables)
    {
        var dataset = Read(new(), tables);
        var export = new MetricExport(GraphRows.Of(dataset).Uses());
        var parts = dataset.Encode().Select(export.Of).ToList();
        using var lines = new MemoryStream();
        using var csv = new StringWriter();
        parts.ForEach(part => part.WriteJsonLines(lines));
        new CsvWriter(csv).WriteRows(parts.SelectMany(part => part.Rows).Prepend(parts[0].Header));

        Assert.Equal(Show(dataset), Show(Read(new(), Encoding.UTF8.GetString(lines.ToArray()))));
        Assert.Equal(Show(dataset), Show(Read(new(), csv.ToString())));
    }

    private static InputScan Scan(InputOptions options, params string[] tables) =>
        new([.. tables.Select(Pipe)], options);

    private static InputFile Pipe(string text)
    {
        var once = new Queue<Stream>([new PeekStream(new MemoryStream(Samples.Bytes(text)), "")]);
        return new InputFile("input", once.Dequeue) { IsStream = true };
    }

    private static Dataset Read(InputOptions options, params string[] tables) =>
        MetricsReader.Read(Scan(options, tables), null);

    private static string Show(Dataset dataset)
    {
        var graph = MetricGraph.From(dataset, default);
        var readings = new List<Reading>();
        return string.Join(" | ", graph.Series.Select((name, series) =>
        {
            graph.Read(series, readings);
            var cells = readings.Select(one => FormattableString.Invariant($" {one.Snapshot}:{one.Value}"));
            return $"{name.Metric}@{name.Source}{(name.Target is null ? "" : "-")}{name.Target}{string.Concat(cells)}";
        }));
    }
}
