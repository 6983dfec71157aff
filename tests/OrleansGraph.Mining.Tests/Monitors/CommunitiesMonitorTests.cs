using OrleansGraph.Mining.Walks;
using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Tests.Monitors;

public class CommunitiesMonitorTests
{
    private static readonly PlantedCommunities Planted =
        new() { Vertices = 45, Snapshots = 40, Degree = 10, Mixing = 0.08, Moving = 1.0 / 45, MoveAt = 21 };

    [Fact]
    public void Communities_keep_their_ids_are_updated_when_someone_moves_and_close_in_silence()
    {
        var replay = FeedOf(Planted, 55).PlayBothWays("communities");

        Assert.Equal(
            ["4 Opened 3", "24 Updated 2", "49 Closed 3"],
            replay.Updates.CountBy(one => $"{one.Snapshot} {one.Kind}").Select(one => $"{one.Key} {one.Value}"));
        Assert.Equal(
            [new("v0", 15, 20), new Membership("v0", 21, 24)],
            replay.Of(AlertKind.Updated).SelectMany(update => ((Community)update.Finding).Members)
                .Where(member => member.Vertex == "v0").OrderBy(member => member.First));
    }

    [Fact]
    public void Random_contacts_raise_nothing_and_the_state_is_flat()
    {
        var replay = FeedOf(Planted with { Vertices = 30, Mixing = 2.0 / 3, Snapshots = 60 }, 60).Play("communities");

        Assert.Empty(replay.Updates);
        replay.AssertFlat();
    }

    [Fact]
    public void A_k_that_does_not_fit_a_window_gives_way_to_the_data() =>
        Assert.Equal(
            2,
            Feed.Of(Sketch.Graph("a-b b-c a-c x-y y-z x-z 11111")).Play("communities", """{"k": 1}""").Updates.Count);

    private static Feed FeedOf(PlantedCommunities planted, int snapshots)
    {
        var contacts = planted.Contacts(1).ToLookup(contact => contact.Snapshot, contact => contact.Edge);
        return Feed.OfEdges(0, snapshots - 1, snapshot => contacts[snapshot]);
    }
}
