namespace OrleansGraph.Mining.Tests.Monitors;

public class VertexMonitorTests
{
    [Fact]
    public void The_first_snapshot_is_the_baseline_and_each_change_of_neighbours_is_reported_once()
    {
        var feed = Feed.Of(Sketch.Graph("a-b 11100", "b-c 00100", "b-d 11000", "x-y 10100"), first: -2);

        var updates = feed.PlayBothWays("vertex", """{"vertex": "b"}""").Updates;

        Assert.Equal(
            ["Vertex b gained c, and lost d in snapshot 0.", "Vertex b lost a and c in snapshot 1."],
            updates.Select(update => update.Finding.Summary));
        var change = Assert.IsType<NeighbourChange>(updates[0].Finding);
        Assert.Equal(["c", "|", "d"], [.. change.Gained, "|", .. change.Lost]);
        Assert.Equal("bcd", string.Concat("abcdx".Where(name => change.Involves($"{name}"))));
    }

    [Fact]
    public void A_link_of_a_log_stays_up_through_spans_without_rows()
    {
        var rows = new EdgeRows(EdgeForm.Log, TimeKind.Number, hasValues: false);
        rows.Add("a", "b", 1, 1);
        rows.Add("b", "a", 6.5, -1);
        var feed = new Feed(0, 9, (first, last) =>
            first > 1 && last < 6 ? Feed.Nothing : Feed.Nothing.With(EdgeRows.Part, rows));

        Assert.Equal(
            ["Vertex a gained b in snapshot 1.", "Vertex a lost b in snapshot 7."],
            feed.PlayBothWays("vertex", """{"vertex": "a"}""").Updates.Select(update => update.Finding.Summary));
    }
}
