using OrleansGraph.Mining.Patterns;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Tests.Monitors;

public class PatternsMonitorTests
{
    [Fact]
    public void A_planted_pattern_opens_when_it_arrives_and_closes_when_it_has_left_the_window()
    {
        var stream = new CycleExperiment(Increments: 24, Vertices: 120, Patterns: 2, Duration: 12).Generate(1);

        var replay = FeedOf(stream, 24 + 6).PlayBothWays("patterns", """{"window": 4}""");

        Assert.All(stream.Patterns.Index(), planted =>
        {
            var own = replay.Updates.FindAll(update => planted.Item.Is(((RecurringPattern)update.Finding).Structure));
            Assert.InRange(own[0].Snapshot - (12 * planted.Index), 0, 2);
            Assert.Equal(AlertKind.Closed, own[^1].Kind);
            Assert.InRange(own[^1].Snapshot - (12 * planted.Index), 12, 15);
            Assert.All(((RecurringPattern)own[^1].Finding).Instances, instance =>
                Assert.Contains(planted.Item.Instances, names => names.ToHashSet().SetEquals(instance)));
        });
        Assert.InRange(replay.Of(AlertKind.Opened).Count, 2, 3);
    }

    [Theory]
    [InlineData("patterns")]
    [InlineData("drift")]
    public void A_steady_stream_is_one_finding_and_its_state_is_flat(string analysis)
    {
        var stream = new CycleExperiment(Increments: 90, Vertices: 100, Patterns: 1).Generate(1);

        var replay = FeedOf(stream, 90).Play(analysis);

        Assert.Single(replay.Of(AlertKind.Opened));
        Assert.Empty(replay.Of(AlertKind.Closed));
        replay.AssertFlat();
    }

    [Theory]
    [InlineData("patterns")]
    [InlineData("drift")]
    public void Noise_raises_nothing(string analysis) =>
        Assert.Empty(FeedOf(new PlantedStream(40, 100, BoundaryExperiment.Letters, 1), 40).Play(analysis).Updates);

    [Fact]
    public void Drift_closes_one_median_and_opens_the_next_when_the_pattern_changes()
    {
        var stream = new CycleExperiment(Increments: 30, Vertices: 120, Patterns: 3, Duration: 10).Generate(1);

        var replay = FeedOf(stream, 40).PlayBothWays("drift");

        Assert.Equal(
            ["4 Opened 0-4", "14 Closed 0-9", "14 Opened 10-14", "24 Closed 10-19", "24 Opened 20-24"],
            replay.Updates.Select(one => $"{one.Snapshot} {one.Kind} {one.Finding.First}-{one.Finding.Last}"));
        var medians = replay.Of(AlertKind.Opened).ConvertAll(update => (PatternMedian)update.Finding);
        Assert.All(medians.Zip(stream.Patterns), pair => Assert.True(pair.Second.Is(pair.First.Structure)));
        Assert.Equal([0, 0.125, 0.125], medians.Select(median => median.FromFirst));
    }

    /// <summary>A span declares only its own vertices, though its edges also lead to earlier ones.</summary>
    private static Feed FeedOf(PlantedStream stream, int snapshots)
    {
        var all = stream.ToDataset().Find<LabelledRows>(LabelledRows.Part);
        return new(0, snapshots - 1, (first, last) =>
        {
            var rows = new LabelledRows(TimeKind.Number);
            rows.Vertices.AddRange(all.Vertices.Where(row => row.Time >= first && row.Time <= last)
                .Select(row => row with { Id = Text(row.Id), Label = Text(row.Label) }));
            rows.Links.AddRange(
                from row in all.Links
                where row.Time >= first && row.Time <= last
                let link = row.Link
                select row with { Link = new(Text(link.Source), Text(link.Target), Text(link.Label), link.Directed) });
            return rows.Vertices.Count == 0 ? Feed.Nothing : Feed.Nothing.With(LabelledRows.Part, rows);

            int Text(int text) => rows.Texts.Intern(all.Texts[text]);
        });
    }
}
