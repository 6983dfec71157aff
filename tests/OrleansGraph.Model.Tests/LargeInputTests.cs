using System.Text;
using CsCheck;

namespace OrleansGraph.Model.Tests;

/// <summary>The quick ways that only many rows or names take, each against a plain one.</summary>
public class LargeInputTests
{
    private static readonly Gen<Random> Randoms = Gen.Int.Select(seed => new Random(seed));

    [Fact]
    public void Eight_digits_at_once_equal_one_at_a_time() =>
        Gen.String[Gen.Char["0123456789012345678901234567890123456789/:\0°ÿ"], 8, 8].ForAll(1000, text =>
            Assert.All(Enumerable.Range(1, 8), length => Assert.Equal(
                text[..length].All(char.IsAsciiDigit) ? int.Parse(text[..length]) : -1,
                DigitWord.Parse(Encoding.Latin1.GetBytes(text), length))));

    [Fact]
    public void Names_that_are_numbers_are_numbered_as_a_dictionary_would() => Randoms.ForAll(30, random =>
    {
        var (table, expected, most) = (new NameTable(), new Dictionary<string, int>(), 1 << random.Next(3, 30));
        string[] forms = ["{0}", "{0}", "{0}", "0{0}", "-{0}", "{0}.0", "{0}00000", ""];
        for (var batch = 0; batch < 8; batch++)
        {
            var names = random.GetItems(forms, random.Next(1, 900))
                .Select(form => string.Format(null, form, random.Next(random.Next(2) == 0 ? 50 : most)))
                .ToList();
            var (bounds, ids) = (new List<int> { 0 }, new int[names.Count]);
            names.ForEach(name => bounds.Add(bounds[^1] + name.Length));
            names.ForEach(name => expected.TryAdd(name, expected.Count));

            table.InternAll(Encoding.ASCII.GetBytes(string.Concat(names)), [.. bounds], ids);

            Assert.Equal(names.Select(name => expected[name]), ids);
            Assert.Equal(ids[0], table.Intern(names[0]));
        }
    });

    [Fact]
    public void Dealing_names_into_piles_gives_the_ordinal_order() => Randoms.ForAll(10, random =>
    {
        string[] prefixes = ["", "host-", new('p', 70)];
        string[] letters = ["0", "1", "a", "\0", "\u007f", "\u0080", "é", "\uff21", "😀"];
        var names = random.GetItems(prefixes, 12_000)
            .Select(prefix => prefix + string.Concat(random.GetItems(letters, random.Next(9))))
            .Distinct()
            .ToArray();

        Assert.Equal(names.Order(StringComparer.Ordinal), OrdinalSort.Order(names).Select(id => names[id]));
    });

    [Fact]
    public void The_radix_sort_equals_comparing() => Randoms.ForAll(100, random =>
    {
        var (upper, lower, ascends) = (1L << random.Next(33), 1L << random.Next(33), random.Next(2) == 0);
        var keys = Enumerable.Range(0, random.Next(2000))
            .Select(index => (ulong)((random.NextInt64(upper) << 32) | (ascends ? index / 9 : random.NextInt64(lower))))
            .ToArray();
        var expected = keys.Order().ToArray();

        new KeySorter().Sort(keys);

        Assert.Equal(expected, keys);
    });

    [Theory]
    [InlineData(1, false)]
    [InlineData(40, true)]
    [InlineData(1024, false)]
    [InlineData(5000, true)]
    [InlineData(5000, false)]
    public void Groups_equal_a_sort_of_the_entries(int vertices, bool directed)
    {
        var rows = Events(new Random(vertices), vertices);
        var groups = new EdgeGroups(rows, directed, threads: 3);
        var ranks = groups.Names.Index().ToDictionary(name => rows.Names.Intern(name.Item), name => name.Index);
        var expected = rows.All()
            .Select((row, entry) => (A: ranks[row.Source], B: ranks[row.Target], Entry: entry))
            .Select(row => directed || row.A < row.B ? row : (row.B, row.A, row.Entry));

        Assert.True(expected.Order().SequenceEqual(Enumerable.Range(0, groups.Names.Length).SelectMany(source =>
            groups.KeysOf(source).ToArray().Select(key => (source, (int)(key >> 32), (int)key)))));
    }

    [Fact]
    public void Counting_events_on_several_threads_equals_adding_ones() => Randoms.ForAll(8, random =>
    {
        var plain = Events(random, random.GetItems([3, 60, 3000], 1)[0]);
        var ones = new EdgeRows(EdgeForm.Events, TimeKind.Number, hasValues: true);
        foreach (var row in plain.All())
        {
            ones.Add(plain.Names[row.Source], plain.Names[row.Target], row.Time);
        }

        var options = new InputOptions
        {
            Directed = random.Next(2) == 0,
            Aggregate = random.Next(2) == 0 ? Aggregate.Sum : Aggregate.Max,
            MinWeight = random.Next(3) == 0 ? 2 : null,
            From = "2",
            To = "17",
        };

        Assert.True(Cut(ones, options, threads: 1).SequenceEqual(Cut(plain, options, threads: random.Next(2, 5))));
    });

    [Fact]
    public void Adding_rows_together_equals_adding_each() => Randoms.ForAll(12, random =>
    {
        var (form, hasValues) = ((EdgeForm)random.Next(3), random.Next(2) == 0);
        var foldFrom = random.Next(100_000);
        var together = new EdgeRows(form, TimeKind.Number, hasValues) { FoldFrom = foldFrom };
        var each = new EdgeRows(form, TimeKind.Number, hasValues) { FoldFrom = foldFrom };
        for (var batch = 0; batch < 8; batch++)
        {
            var count = random.Next(20_000);
            var ends = random.GetItems([0, 1, 2], 2 * count);
            var (times, extents, values) = (Numbers(), Numbers(), Numbers());
            together.AddAll(ends, times, extents, values);
            for (var row = 0; row < count; row++)
            {
                each.Add(new EdgeRow(ends[2 * row], ends[(2 * row) + 1], times[row], extents[row], values[row]));
            }

            double[] Numbers() => random.GetItems([1.0, 2, 3], count);
        }

        Assert.Equal(each.Entries, together.Entries);
        Assert.True(each.All().SequenceEqual(together.All()));
    });

    [Fact]
    public void A_column_that_takes_over_others_has_their_values_in_order() => Randoms.ForAll(20, random =>
    {
        var (whole, total) = (new Column<int>(), 0);
        foreach (var length in random.GetItems([0, 5, 65_536, 70_000, 200_000], 4))
        {
            var part = new Column<int>();
            part.AddRange([.. Enumerable.Range(total, length)]);
            whole.TakeOver(part);
            total += length;
        }

        Assert.True(whole.Blocks().SelectMany(block => block.ToArray()).SequenceEqual(Enumerable.Range(0, total)));
    });

    [Fact]
    public void Whole_runs_of_times_are_dated_as_single_times_are() => Randoms.ForAll(60, random =>
    {
        var start = random.GetItems([-500, 0, 1e8 - 9000, 1.7e9, 1.7e12], 1)[0];
        var (repeats, stride) = (random.GetItems([1, 1, 2500], 1)[0], random.GetItems([1, 60], 1)[0]);
        var times = Enumerable.Range(0, 40_000).Select(row => start + (row / repeats * stride)).ToArray();
        var stray = random.GetItems([start + 1e7, start - 1e7, double.NegativeInfinity], 1)[0];
        times.AsSpan(random.Next(30_000), random.GetItems([0, 1, 700, 2100], 1)[0]).Fill(stray);
        random.Shuffle(times.AsSpan(random.Next(30_000), random.Next(3000)));
        var options = random.Next(3) > 0 ? new InputOptions() : new() { To = $"{start + (30_000 / repeats * stride)}" };
        var snapshots = new int[TimeRun.Length];

        var quick = Timeline.Of(TimeKind.Number, [times], options);
        var plain = Timeline.Of(TimeKind.Number, [.. times.Chunk(TimeRun.Length - 1)], options);

        Assert.Equal(Show(plain), Show(quick));
        Assert.All(TimeRun.Split([times]), run =>
        {
            quick.SnapshotsOf(run, snapshots);
            Assert.True(run.Times.ToArray().Select(plain.SnapshotOf).SequenceEqual(snapshots[..run.Times.Length]));
        });

        static string Show(Timeline timeline) => string.Join(
            '|', [timeline.Axis.Count, timeline.Axis.StartOf(0), .. timeline.Warnings, .. timeline.Notes]);
    });

    /// <summary>Enough events for several threads. Half are in order of time, and one vertex has a third.</summary>
    private static EdgeRows Events(Random random, int vertices)
    {
        var rows = new EdgeRows(EdgeForm.Events, TimeKind.Number, hasValues: false);
        for (var row = 0; row < 70_000; row++)
        {
            var source = row % 3 == 0 ? 0 : random.Next(vertices);
            rows.Add($"{source}", $"{random.Next(vertices)}", row < 35_000 ? row / 2000 : random.Next(20));
        }

        return rows;
    }

    private static List<object> Cut(EdgeRows rows, InputOptions options, int threads)
    {
        var dataset = new Dataset(options, new(0, 0)) { Threads = threads }.With(EdgeRows.Part, rows);
        var graph = TemporalGraph.From(dataset, default);
        var (parts, counts) = (new List<object> { graph.Summary }, new int[graph.Axis.Count]);
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            parts.Add(graph.NameOf(edge));
            foreach (var spell in graph.SpellsOf(edge))
            {
                parts.Add(spell);
                for (var snapshot = spell.First; snapshot <= spell.Last; snapshot++)
                {
                    counts[snapshot]++;
                }
            }
        }

        Assert.Equal(counts, graph.CountEdgesBySnapshot());
        return [.. parts, .. graph.Warnings];
    }
}
