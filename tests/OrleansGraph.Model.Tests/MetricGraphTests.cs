using CsCheck;
using OrleansGraph.Metrics;

namespace OrleansGraph.Model.Tests;

public class MetricGraphTests
{
    private const int Step = 10;

    private static readonly Gen<Row> AnyRow = Gen.Select(
        OneOf("a", "b", "c"),
        OneOf("a", "b", null, null),
        Gen.Int[0, 59],
        OneOf("cpu", "errors", "value", "events"),
        OneOf(1, 2, 7, 0.1, 0.7, -3.25, double.NaN),
        (source, target, time, metric, value) => new Row(source, target, time, metric, metric == "events" ? 1 : value));

    private static readonly Gen<InputOptions> AnyOptions = Gen.Select(
        Gen.Bool,
        Gen.Enum<Aggregate>(),
        (directed, aggregate) =>
            new InputOptions { Directed = directed, Aggregate = aggregate, Step = OrleansGraph.Step.Parse($"{Step}") });

    [Theory]
    [InlineData("errors", true)]
    [InlineData("http_requests_total", true)]
    [InlineData("bytesSent", true)]
    [InlineData("HTTPErrorCount", true)]
    [InlineData("error_rate", false)]
    [InlineData("requests/s", false)]
    [InlineData("errors %", false)]
    [InlineData("memory_bytes", false)]
    [InlineData("discount", false)]
    public void A_name_says_whether_its_metric_counts(string name, bool counts) =>
        Assert.Equal(counts, MetricNames.Counts(name));

    [Fact]
    public void Names_split_at_punctuation_and_changes_of_case() =>
        Assert.Equal(["http", "error", "rate", "p99", "ms"], MetricNames.WordsOf("HTTPErrorRate.p99_(ms)"));

    [Fact]
    public void Packed_numbers_come_back_bit_for_bit()
    {
        var decimals = Gen.Select(Gen.Int[0, 16], Gen.Int[0, 54]).SelectMany((places, bits) => Gen.Frequency(
            (20, Gen.Long[-(1L << bits), 1L << bits].Select(whole => whole / Math.Pow(10, places))),
            (1, Gen.Const(double.NaN))).Array[1, 40]);
        var even = Gen.Select(Gen.Int, Gen.Int[-99, 99], (start, step) =>
            Enumerable.Range(0, 30).Select(index => start + ((double)index * step)).ToArray());
        var odd = OneOf(0.0, -0.0, 255, 254, 256, double.NaN, Math.PI, 1e300).Array[1, 4];

        Gen.OneOf(decimals, even, odd).ForAll(5000, numbers =>
        {
            var copy = new double[numbers.Length];
            PackedNumbers.Of(numbers).CopyTo(copy);
            Assert.Equal(numbers.Select(BitConverter.DoubleToInt64Bits), copy.Select(BitConverter.DoubleToInt64Bits));
        });
    }

    [Fact]
    public void Counts_are_summed_only_where_they_are_whole_and_levels_are_averaged()
    {
        var graph = MetricGraph.FromReadings(
            [
                ("a", null, 0, "requests", 2), ("a", null, 1, "requests", 3),
                ("a", null, 10, "requests", 2), ("a", null, 11, "requests", 3.5),
                ("a", null, 0, "cpu", 2), ("a", null, 1, "cpu", 3),
            ],
            new() { Step = OrleansGraph.Step.Parse("10"), Directed = true },
            [new Edge("b", "a")]);

        Assert.Equal(["cpu a- 0:2.5", "requests a- 0:5", "requests a- 1:2.75"], Lines(graph));
        Assert.Equal([new Edge("b", "a")], graph.Network);
        Assert.Null(graph.Links);
    }

    [Fact]
    public void Series_and_links_equal_the_plain_twin_however_the_rows_are_stored() =>
        Gen.Select(Gen.OneOf(AnyRow.List[1, 60], AnyRow.List[15_000, 20_000]), AnyOptions, Gen.Int[1, 4])
            .ForAll(60, sample =>
        {
            var (rows, options, batches) = sample;
            var graph = MetricGraph.From(Stored(rows, batches, options with { From = "0", To = "60" }), default);

            Assert.Equal(Twin(rows, options), Lines(graph));
            Assert.Equal(graph.Series.Order(SeriesName.Order), graph.Series);
            Assert.All(Enumerable.Range(0, graph.Axis.Count), snapshot => Assert.Equal(
                rows.Where(row => row.Time / Step == snapshot && row.Target is not null && row.Target != row.Source)
                    .Select(row => Edge.Of(row.Source, row.Target, options.Directed)).Distinct().Order(Edge.Order),
                graph.Links?.EdgesAt(snapshot) ?? []));
        });

    [Fact]
    public void A_span_has_the_readings_of_its_own_snapshots_whichever_batches_it_is_given() =>
        Gen.Select(AnyRow.List[0, 40], AnyOptions, Gen.Int[0, 5], Gen.Int[0, 3], Gen.Bool).ForAll(400, sample =>
        {
            var (rows, options, first, length, isCut) = sample;
            var within = rows.FindAll(row => row.Time / Step >= first && row.Time / Step <= first + length);
            var axis = new LiveAxis(options.Step, null, TimeKind.Number, default, 0);
            var span = new ClosedSpan(axis, first, first + length, Stored(isCut ? within : rows, 2, options));
            var edges = GraphRows.EdgesOf(span.Rows);
            var links = edges is null ? null : SnapshotCutter.Cut(span.Rows, edges, Timeline.Of(span), default);

            var graph = MetricGraph.From(span, links, default);

            var expected = Twin(within.ConvertAll(row => row with { Time = row.Time - (first * Step) }), options);
            Assert.Equal(expected, Lines(graph));
            Assert.Equal(expected.DistinctBy(line => line[..line.LastIndexOf(' ')]).Count(), graph.Series.Length);
        });

    [Fact]
    public void A_segment_keeps_its_stored_form()
    {
        const string Segment = "01" + "01" + "00000000" + "00" + "01" + "01000000" + "03637075"
            + "01" + "0161" + "00" + "02000000" + "0000000000000040" + "000000000000E03F"
            + "01" + "0161" + "0162" + "02000000" + "0000000000000840" + "0000000000001040";
        var rows = new MetricRows((TimeKind)1);
        rows.Add("a", null, 2, "cpu", 0.5);
        rows.Add("a", "b", 3, "cpu", 4);

        Assert.Equal(Segment, Convert.ToHexString(Assert.Single(rows.Encode())));
        Assert.Equal(rows.Encode(), MetricRows.Decode([Convert.FromHexString(Segment)]).Encode());
    }

    [Fact]
    public void A_damaged_batch_is_refused()
    {
        var rows = new MetricRows(TimeKind.Number);
        rows.Add("a", null, 2, "cpu", 0.5);
        var bytes = rows.Encode().Single();
        var settings = new GraphSettings { Step = OrleansGraph.Step.Parse("1") };

        Assert.All(Enumerable.Range(0, bytes.Length), length => Assert.Throws<InputException>(() =>
            IncomingBatch.Of(new ReadReport(1, 0), [new Segment(MetricRows.Part, bytes[..length])], settings, null)));
    }

    /// <summary>The events on edges go into plain rows, and the rest into some batches of metrics.</summary>
    private static Dataset Stored(List<Row> rows, int batches, InputOptions options)
    {
        var edges = new EdgeRows(EdgeForm.Events, TimeKind.Number, hasValues: false);
        var metrics = Enumerable.Range(0, batches).Select(_ => new MetricRows(TimeKind.Number)).ToList();
        foreach (var (index, row) in rows.Index())
        {
            if (row is { Metric: "events", Target: not null })
            {
                edges.Add(row.Source, row.Target, row.Time);
            }
            else
            {
                metrics[index % batches].Add(row.Source, row.Target, row.Time, row.Metric, row.Value);
            }
        }

        var segments = metrics.Where(batch => batch.Spans().Any()).SelectMany(batch => batch.Encode())
            .Select(bytes => new Segment(MetricRows.Part, bytes))
            .Concat(edges.Encode().Where(_ => edges.Entries > 0).Select(bytes => new Segment(EdgeRows.Part, bytes)));
        return new Dataset(options, new ReadReport(rows.Count, 0), segments);
    }

    private static Gen<T> OneOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(at => choices[at]);

    private static List<string> Lines(MetricGraph graph)
    {
        var lines = new List<string>();
        var readings = new List<Reading>();
        foreach (var (series, name) in graph.Series.Index())
        {
            graph.Read(series, readings);
            lines.AddRange(readings.Select(reading => Line(name, reading.Snapshot, reading.Value)));
        }

        return lines;
    }

    private static string Line(SeriesName name, int snapshot, float value) =>
        FormattableString.Invariant($"{name.Metric} {name.Source}-{name.Target} {snapshot}:{value:R}");

    private static List<string> Twin(List<Row> rows, InputOptions options) =>
    [
        .. rows.Where(row => row.Source != row.Target && !double.IsNaN(row.Value))
            .GroupBy(row => (Name: NameOf(row, options.Directed), Snapshot: row.Time / Step), row => row.Value)
            .OrderBy(cell => cell.Key.Name, SeriesName.Order).ThenBy(cell => cell.Key.Snapshot)
            .Select(cell => Line(cell.Key.Name, cell.Key.Snapshot, (float)(options.Aggregate switch
            {
                Aggregate.Min => cell.Min(),
                Aggregate.Max => cell.Max(),
                Aggregate.Sum when cell.Key.Name.Metric is "value" or "events" => cell.Order().Sum(),
                Aggregate.Sum when cell.Key.Name.Metric == "errors" && cell.All(double.IsInteger) => cell.Sum(),
                _ => cell.Order().Sum() / cell.Count(),
            }))),
    ];

    private static SeriesName NameOf(Row row, bool directed) =>
        directed || row.Target is null || string.CompareOrdinal(row.Source, row.Target) < 0
            ? new(row.Metric, row.Source, row.Target)
            : new(row.Metric, row.Target, row.Source);

    private sealed record Row(string Source, string Target, int Time, string Metric, double Value);
}
