using CsCheck;

namespace OrleansGraph.Model.Tests;

public class TemporalGraphTests
{
    private static readonly Gen<string> Names = Gen.OneOf("a", "b", "7", "007", "é", "a rather long name");

    private static readonly Gen<(string Source, string Target, int Start, int Length, int Value)[]> Rows =
        Gen.Select(Names, Names, Gen.Int[0, 12], Gen.Int[0, 5], Gen.Int[-3, 9]).Array[1, 60];

    [Fact]
    public void Values_equal_a_plain_aggregation_of_the_rows() =>
        Gen.Select(Rows, Gen.Enum<Aggregate>()).ForAll(300, sample =>
        {
            var (rows, aggregate) = sample;
            var graph = Build(
                EdgeForm.Intervals,
                new() { Aggregate = aggregate },
                rows.Select(row =>
                    (row.Source, row.Target, (double)row.Start, (double)row.Start + row.Length, (double)row.Value)));
            var edges = rows.Where(row => row.Source != row.Target)
                .GroupBy(row => Edge.Undirected(row.Source, row.Target));

            Assert.Equal(edges.Count(), graph.EdgeCount);
            Assert.All(edges, edge => Assert.Equal(
                Enumerable.Range(rows.Min(row => row.Start), graph.Axis.Count).Select(time => Combine(
                    aggregate,
                    [.. edge.Where(row => time >= row.Start && time < row.Start + Math.Max(1, row.Length)).Select(row =>
                        (double?)row.Value)])),
                graph.ValuesOf(edge.Key.Source, edge.Key.Target)));
        });

    [Fact]
    public void Row_order_folded_repeats_and_storage_change_nothing() => Rows.ForAll(200, rows =>
    {
        var plain = new EdgeRows(EdgeForm.Events, TimeKind.Number, hasValues: true);
        var folded = new EdgeRows(EdgeForm.Events, TimeKind.Number, hasValues: true) { FoldFrom = 3 };
        var events = rows.SelectMany(row => Enumerable.Range(row.Start, row.Length + 1).Select(time => (row, time)))
            .ToList();
        events.ForEach(item => plain.Add(item.row.Source, item.row.Target, item.time, 0, item.row.Value / 10.0));
        events.Reverse();
        events.ForEach(item => folded.Add(item.row.Target, item.row.Source, item.time, 0, item.row.Value / 10.0));

        Assert.Equal(Dump(plain), Dump(folded));
        Assert.Equal(Dump(plain), Dump(EdgeRows.Decode(folded.Encode())));
    });

    [Fact]
    public void Counting_plain_events_equals_adding_ones() =>
        Gen.Select(Rows, Gen.Enum<Aggregate>(), Gen.Bool, Gen.OneOf<double?>(null, 2)).ForAll(300, sample =>
        {
            var (items, aggregate, directed, least) = sample;
            var options = new InputOptions { Aggregate = aggregate, Directed = directed, MinWeight = least, To = "3" };
            var plain = new EdgeRows(EdgeForm.Events, TimeKind.Number, hasValues: false);
            var ones = new EdgeRows(EdgeForm.Events, TimeKind.Number, hasValues: true);
            foreach (var (source, target, start, _, _) in items.Append(("a", "b", 0, 0, 0)))
            {
                plain.Add(source, target, start % 4);
                ones.Add(source, target, start % 4);
            }

            Assert.Equal(Dump(ones, options), Dump(plain, options));
        });

    [Fact]
    public void Names_of_every_length_are_numbered_as_a_dictionary_would() =>
        Gen.String[Gen.Char["aaaaaab\0"], 0, 20].Array[1, 2000].ForAll(30, names =>
        {
            var (table, ids, distinct) = (new NameTable(), new int[names.Length], names.Distinct().ToList());
            var bounds = names.Aggregate(new List<int> { 0 }, (sums, name) => [.. sums, sums[^1] + name.Length]);

            table.InternAll(System.Text.Encoding.ASCII.GetBytes(string.Concat(names)), [.. bounds], ids);

            Assert.Equal(names.Select(name => distinct.IndexOf(name)), ids);
            Assert.Equal(ids, names.Select(table.Intern));
        });

    [Fact]
    public void A_series_of_snapshots_folds_to_an_entry_an_edge()
    {
        var rows = new EdgeRows(EdgeForm.Events, TimeKind.Number, hasValues: false) { FoldFrom = 0 };
        for (var day = 0; day < 100; day++)
        {
            rows.Add("a", "b", day * 86_400);
        }

        Assert.Equal((1, (100, 86_400.0)), (rows.Entries, rows.RepeatsOf(0)));
    }

    [Fact]
    public void Many_rows_are_stored_in_several_bounded_segments()
    {
        var rows = new EdgeRows(EdgeForm.Events, TimeKind.Number, hasValues: false);
        for (var row = 0; row < 400_000; row++)
        {
            rows.Add($"v{row % 1000}", $"v{row % 7}", row % 3);
        }

        var pieces = rows.Encode().ToList();

        Assert.True(pieces.Count > 1 && pieces.All(piece => piece.Length <= Segment.TargetBytes));
        Assert.Equal(Dump(rows), Dump(EdgeRows.Decode(pieces)));
    }

    [Theory]
    [InlineData("+1 -3", Overlaps.Auto, "011000")]
    [InlineData("+1", Overlaps.Auto, "011111")]
    [InlineData("+1 -3 +3", Overlaps.Auto, "011111")]
    [InlineData("-2 +2", Overlaps.Auto, "001000")]
    [InlineData("+1 +2 -3 -4", Overlaps.Auto, "011100")]
    [InlineData("+1 +2 -3 -4", Overlaps.Ignore, "011000")]
    [InlineData("+1 +2 -3", Overlaps.Auto, "011000")]
    [InlineData("+1 +2 -3", Overlaps.Count, "011111")]
    [InlineData("-1 +2 -4", Overlaps.Auto, "001100")]
    public void A_log_gives_the_same_presence_in_either_order(string log, Overlaps overlaps, string waveform)
    {
        var rows = log.Split(' ').Select(op => ("a", "b", (double)(op[1] - '0'), op[0] == '+' ? 1.0 : -1, 1.0))
            .ToList();
        var options = new InputOptions { Overlaps = overlaps, From = "0", To = "6" };

        Assert.Equal($"a-b {waveform}", Build(EdgeForm.Log, options, rows).Show());
        Assert.Equal($"a-b {waveform}", Build(EdgeForm.Log, options, Enumerable.Reverse(rows)).Show());
    }

    [Fact]
    public void A_range_within_an_interval_still_has_its_edge() =>
        Assert.Equal("a-b 11", Build(EdgeForm.Intervals, new() { From = "3", To = "5" }, [("a", "b", 0, 9, 1)]).Show());

    [Fact]
    public void Self_loops_are_skipped_and_counted_and_direction_is_kept_on_request()
    {
        (Edge, double)[] events = [(new("a", "b"), 0), (new("b", "a"), 1), (new("c", "c"), 1)];

        var graph = TemporalGraph.FromEvents(events);

        Assert.Equal(("a-b 11", 1, 2), (graph.Show(), graph.Summary.SkippedRows, graph.Summary.Vertices));
        Assert.Equal("a-b 10, b-a 01", TemporalGraph.FromEvents(events, new() { Directed = true }).Show());
    }

    [Fact]
    public void A_weight_threshold_applies_to_the_sum_in_a_snapshot() =>
        Assert.Equal(
            "a-b 10",
            Build(
                EdgeForm.Events,
                new() { MinWeight = 5 },
                [("a", "b", 0, 0, 2), ("a", "b", 0, 0, 3), ("a", "b", 1, 0, 4)])
                .Show());

    [Fact]
    public void Co_access_counts_the_distinct_clients_of_each_pair() => Rows.ForAll(100, rows =>
    {
        var accesses = rows.Select(row => (Client: row.Source, Item: row.Target, Time: row.Start % 2)).ToList();
        var expected =
            from a in accesses.Distinct()
            join b in accesses.Distinct() on (a.Client, a.Time) equals (b.Client, b.Time)
            where string.CompareOrdinal(a.Item, b.Item) < 0
            group a by (Edge: new Edge(a.Item, b.Item), a.Time) into pair
            where pair.Count() >= 2
            select (pair.Key.Edge, pair.Key.Time, Clients: (double?)pair.Count());

        var graph = TemporalGraph.FromEvents(
            accesses.Select(access => (new Edge(access.Client, access.Item), (double)access.Time)),
            new() { CoAccess = true, MinWeight = 2, From = "0", To = "2" });

        Assert.Equal(expected.Count(), graph.CountEdgesBySnapshot().Sum());
        Assert.All(
            expected,
            link => Assert.Equal(link.Clients, graph.ValuesOf(link.Edge.Source, link.Edge.Target)[link.Time]));
    });

    private static double? Combine(Aggregate aggregate, double?[] values) =>
        values.Length == 0 ? null : aggregate switch
        {
            Aggregate.Sum => values.Sum(),
            Aggregate.Mean => values.Average(),
            Aggregate.Min => values.Min(),
            _ => values.Max(),
        };

    private static TemporalGraph Build(
        EdgeForm form, InputOptions options, IEnumerable<(string, string, double, double, double)> items)
    {
        var rows = new EdgeRows(form, TimeKind.Number, hasValues: true);
        foreach (var (source, target, time, extent, value) in items)
        {
            rows.Add(source, target, time, extent, value);
        }

        return Build(rows, options);
    }

    private static TemporalGraph Build(EdgeRows rows, InputOptions options) =>
        TemporalGraph.From(new Dataset(options, new(0, 0)).With(EdgeRows.Part, rows), default);

    private static string Dump(EdgeRows rows, InputOptions options = null)
    {
        var graph = Build(rows, options ?? new());
        var edges = Enumerable.Range(0, graph.EdgeCount).Select(graph.NameOf);
        return ModelJson.ToText(
            new { graph.Summary, edges, Values = edges.Select(e => graph.ValuesOf(e.Source, e.Target)) });
    }
}
