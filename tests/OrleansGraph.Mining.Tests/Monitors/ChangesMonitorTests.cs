using CsCheck;
using OrleansGraph.Changes;
using OrleansGraph.Formats;
using OrleansGraph.Mining.Changes;
using Xunit.Abstractions;

namespace OrleansGraph.Mining.Tests.Monitors;

public class ChangesMonitorTests(ITestOutputHelper output)
{
    private static readonly ChangesOptions[] Variants =
    [
        new(), new(), new(), new() { Raw = true }, new() { TimeWidth = 0.3 }, new() { SpaceWidth = 0.3 },
        new() { Linkage = Linkage.Leader }, new() { Method = CombinationMethod.Soft, Width = 0.2 },
    ];

    private static readonly Gen<ChangesOptions> Options =
        from window in Gen.Int[2, 7]
        from increment in Gen.OneOf(Gen.Const(1), Gen.Int[1, window - 1])
        from minSize in Gen.Int[1, 3]
        from variant in Gen.Int[0, Variants.Length - 1]
        select Variants[variant] with { Window = window, Increment = increment, MinSize = minSize };

    [Fact]
    public void After_any_snapshot_the_findings_are_those_of_a_run_that_ends_there() =>
        Gen.Select(Options, Gen.Int[2, 130], Gen.Int[0, 1000]).ForAll(60, sample =>
        {
            var (options, snapshots, seed) = sample;
            var graph = Restless(snapshots, seed);

            var replay = Feed.Of(graph).PlayBothWays("changes", ModelJson.ToText(options), seed);

            AssertSame(ChangesAnalysis.Run(graph, options).Regions, replay);
        });

    [Theory]
    [InlineData(-7)]
    [InlineData(3_000_000)]
    public void A_failure_keeps_its_id_as_it_becomes_an_outage_and_closes(int first)
    {
        var graph = Sketch.Graph("a-b a-c 11110" + new string('1', 20), "x-y " + new string('1', 25));

        var updates = Feed.Of(graph, first).PlayBothWays("changes", """{"window": 4}""").Updates;

        var outage = $"2 links at a went down in snapshot {first + 4} and came back in snapshot {first + 5}.";
        Assert.Single(updates.DistinctBy(update => update.Finding.Id));
        Assert.Equal(
            [
                (4, AlertKind.Opened, $"2 links at a went down in snapshot {first + 4}."),
                (5, AlertKind.Updated, outage),
                (18, AlertKind.Closed, outage),
            ],
            updates.Where(update => !update.IsMinor)
                .Select(update => (update.Snapshot - first, update.Kind, update.Finding.Summary)));
    }

    [Fact]
    public void A_failure_of_links_that_then_part_ways_is_withdrawn() =>
        Assert.Equal(
            [AlertKind.Opened, AlertKind.Withdrawn],
            Feed.Of(Sketch.Graph("a-b 111011", "a-c 111000", "x-y 111111")).Play("changes").Updates
                .Select(update => update.Kind));

    [Fact]
    public void The_state_stays_flat_while_links_flap_for_ever_and_names_keep_changing()
    {
        var feed = Feed.OfEdges(0, 1500, snapshot =>
        [
            .. snapshot % 2 == 0 ? [new("a", "b"), new("a", "c")] : Array.Empty<Edge>(),
            new($"n{snapshot / 3:D5}", "p"),
            new($"n{snapshot / 3:D5}", "q"),
        ]);

        var replay = feed.Play("changes", """{"window": 4, "minSize": 1}""");

        replay.AssertFlat();
        var flapping = replay.Current<ChangeRegion>().Where(region => region.Involves("a")).ToList();
        Assert.Equal(Enumerable.Range(1, 1500), flapping.SelectMany(region => region.Changes).Order());
        Assert.InRange(flapping.Count, 15, 16);
    }

    [Fact]
    public void A_job_that_takes_its_graph_span_by_span_gives_the_same_bytes() =>
        Gen.Select(Options, Gen.Enum<EdgeForm>(), Gen.Int[0, 1000]).ForAll(160, sample =>
        {
            var (options, form, seed) = sample;
            var dataset = RandomRows(form, seed);
            var whole = AnalysisCatalog.Find("changes").Prepare(dataset, options, new()).Run(new() { Threads = 1 });
            var feed = new Feed(-20, whole.Input.Snapshots - 21, (_, _) => dataset);

            Assert.Equal(ModelJson.ToText(whole), feed.Stream("changes", options, dataset.Report, seed));
        });

    [RealDataFact]
    public void The_outage_of_the_internet_is_raised_on_its_day_and_the_regions_are_those_of_the_command()
    {
        var graph = InputReader.ReadGraph([RealData.PathOf("internet")]);

        var replay = Feed.Of(graph).Play("changes", seed: 1);

        var raised = replay.Updates.First(update =>
            update.Finding is ChangeRegion { Centre: ["747", ..], Changes: [54, ..], Edges.Count: > 40 });
        var final = replay.Current<ChangeRegion>().Single(region => region.Id == raised.Finding.Id);
        Assert.Equal((54, AlertKind.Opened), (raised.Snapshot, raised.Kind));
        Assert.Equal([54, 55], final.Changes.Take(2));
        AssertSame(ChangesAnalysis.Run(graph).Regions, replay);
        output.WriteLine($"{replay}; {replay.Current<Finding>().Count()} regions, "
            + $"{replay.Current<Finding>().Count(region => region.Id.Length > 14)} of them with a suffix");
    }

    /// <summary>A region that returned after it was withdrawn has a suffix on its id.</summary>
    private static void AssertSame(IEnumerable<ChangeRegion> expected, Replay replay) => Assert.Equal(
        expected.Select(ModelJson.ToText),
        RegionDescription.Rank(replay.Current<ChangeRegion>()
            .Select(region => region with { Id = string.Join('-', region.Id.Split('-')[..2]) }))
            .Select(ModelJson.ToText));

    /// <summary>A small graph in which vertices fail, links blip, and sometimes two flap without end.</summary>
    private static TemporalGraph Restless(int snapshots, int seed)
    {
        var random = new SeededRandom(seed);
        var down = Enumerable.Range(0, 12).Select(_ => Enumerable.Range(0, snapshots)
            .Where(_ => random.Next(25) == 0).SelectMany(start => Enumerable.Range(start, 1 + random.Next(6)))
            .ToHashSet()).ToList();
        var lines = Enumerable.Range(0, 22).Select(_ => (A: random.Next(12), B: random.Next(12)))
            .Where(ends => ends.A < ends.B)
            .Select(ends => Line($"{ends.A}-{ends.B}", at =>
                !down[ends.A].Contains(at) && !down[ends.B].Contains(at) && random.Next(20) > 0));
        return Sketch.Graph([.. lines, Line("0-x x-y", at => seed % 2 == 0 || at % 3 < 2)]);

        string Line(string edges, Func<int, bool> isUp) =>
            $"{edges} {string.Concat(Enumerable.Range(0, snapshots).Select(at => isUp(at) ? '1' : '0'))}";
    }

    /// <summary>Rows from time -20 on, with self-loops, gaps, overlaps and stray removes.</summary>
    private static Dataset RandomRows(EdgeForm form, int seed)
    {
        var random = new SeededRandom(seed);
        var rows = new EdgeRows(form, TimeKind.Number, hasValues: true);
        for (var row = 0; row < 300; row++)
        {
            var time = row == 0 ? -20 : (random.Next(160) / 2.0) - 20;
            var extent = form == EdgeForm.Log ? (2 * random.Next(2)) - 1 : time + (random.Next(12) / 2.0);
            rows.Add($"v{random.Next(6)}", $"v{random.Next(6)}", time, extent, 1 + random.Next(3));
        }

        var options = new InputOptions
        {
            Step = Step.Parse("1"),
            Directed = seed % 5 == 0,
            CoAccess = seed % 5 == 1,
            MinWeight = seed % 3 == 0 ? 2 : null,
            Overlaps = seed % 2 == 0 ? Overlaps.Count : Overlaps.Ignore,
        };
        return new Dataset(options, new(rows.Entries, 0)).With(EdgeRows.Part, rows);
    }
}
