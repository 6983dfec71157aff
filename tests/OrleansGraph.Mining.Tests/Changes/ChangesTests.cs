using OrleansGraph.Changes;
using OrleansGraph.Formats;
using OrleansGraph.Mining.Changes;

namespace OrleansGraph.Mining.Tests.Changes;

public class ChangesTests
{
    private static readonly ChangesOptions Paper = new() { Linkage = Linkage.Leader, Width = 0.25, Raw = true };

    [Theory]
    [InlineData(10, 4, 3, "0-3 3-6 6-9")]
    [InlineData(11, 4, 3, "0-3 3-6 6-9 7-10")]
    [InlineData(3, 10, 1, "0-2")]
    public void The_last_window_ends_at_the_last_snapshot(int snapshots, int length, int increment, string windows) =>
        Assert.Equal(
            windows, string.Join(' ', Window.Slide(snapshots, length, increment).Select(w => $"{w.First}-{w.Last}")));

    [Theory]
    [InlineData("111000", ChangeShape.Failure, "2 links at b went down in snapshot 3.")]
    [InlineData("000111", ChangeShape.Recovery, "2 links at b came up in snapshot 3.")]
    [InlineData("110011", ChangeShape.Outage, "2 links at b went down in snapshot 2 and came back in snapshot 4.")]
    [InlineData("001100", ChangeShape.Burst, "2 links at b came up in snapshot 2 and went away in snapshot 4.")]
    [InlineData(
        "101100",
        ChangeShape.Flapping,
        "2 links at b went down in snapshot 1 and flapped until snapshot 4 (3 changes), ending down.")]
    public void A_region_is_named_for_its_shape_and_centre(string waveform, ChangeShape shape, string summary)
    {
        var region = Assert.Single(ChangesAnalysis.Run(Sketch.Graph($"a-b b-c {waveform}", "c-d 111111")).Regions);

        Assert.Equal((shape, summary), (region.Shape, region.Summary));
        Assert.Equal([new WaveformShare(waveform, 1)], region.Waveforms);
    }

    [Theory]
    [InlineData(CombinationMethod.Sequential, "a-b b-c | c-d d-e | x-y y-z")]
    [InlineData(CombinationMethod.Hard, "a-b b-c | c-d d-e | x-y y-z")]
    [InlineData(CombinationMethod.Soft, "a-b b-c | c-d d-e | x-y y-z")]
    [InlineData(CombinationMethod.TimeOnly, "a-b b-c x-y y-z | c-d d-e")]
    [InlineData(CombinationMethod.SpaceOnly, "a-b b-c c-d d-e | x-y y-z")]
    public void Only_time_and_space_together_tell_the_events_apart(CombinationMethod method, string regions) =>
        Assert.Equal(regions, Regions(new() { Method = method }, "a-b b-c x-y y-z 110111", "c-d d-e 111011"));

    [Fact]
    public void A_time_width_joins_a_failure_that_cascades()
    {
        string[] cascade = ["a-b b-c 1111000000", "c-d d-e 1111100000"];

        Assert.Equal("a-b b-c | c-d d-e", Regions(new(), cascade));
        Assert.Equal("a-b b-c c-d d-e", Regions(new() { TimeWidth = 0.1 }, cascade));
    }

    [Fact]
    public void An_outage_is_reported_once_without_the_echo_at_a_window_border()
    {
        string[] lines = ["a-b a-c a-d 1111101111111", "a-e a-f 1111100000000"];

        Assert.Contains("a-b a-c a-d a-e a-f", Regions(new() { Window = 4, Raw = true }, lines));
        Assert.Equal("a-b a-c a-d | a-e a-f", Regions(new() { Window = 4 }, lines));
    }

    [Fact]
    public void An_unrelated_blip_does_not_cut_a_region_in_two()
    {
        var graph = Sketch.Graph("a-b b-c d-e e-f 1111100111", "c-d 1011100111");

        var region = Assert.Single(ChangesAnalysis.Run(graph).Regions);

        Assert.Equal((5, 0.9), (region.Edges.Count, region.Coherence));
        Assert.Equal([new("1111100111", 0.8), new WaveformShare("1011100111", 0.2)], region.Waveforms);
    }

    [Fact]
    public void A_link_that_comes_back_a_day_late_is_part_of_the_outage_but_one_that_never_does_is_not()
    {
        var graph = Sketch.Graph("a-b a-c a-d 1111011111", "a-e 1111001111", "a-f 1111000000");

        var region = Assert.Single(ChangesAnalysis.Run(graph).Regions);

        Assert.Equal("a-b a-c a-d a-e", region.Edges.Show());
        Assert.EndsWith("came back in snapshot 5, 1 of them out of step.", region.Summary);
    }

    [Fact]
    public void An_edge_that_changes_alone_is_hidden_unless_asked_for()
    {
        string[] lines = ["a-b b-c 1101", "x-y 1011"];

        Assert.Equal("a-b b-c", Regions(new(), lines));
        Assert.Equal("a-b b-c | x-y", Regions(new() { MinSize = 1 }, lines));
    }

    [Fact]
    public void A_long_region_has_its_middle_as_its_centre()
    {
        var road = string.Join(' ', Enumerable.Range(10, 20).Select(stop => $"{stop}-{stop + 1}"));

        Assert.Equal(
            ["20"], Assert.Single(ChangesAnalysis.Run(Sketch.Graph(road + " 1101", "x-y 1111")).Regions).Centre);
    }

    [Fact]
    public void An_empty_snapshot_is_a_warning() =>
        Assert.Contains("in snapshot 1", Assert.Single(ChangesAnalysis.Run(Sketch.Graph("a-b b-c 101")).Warnings));

    [Fact]
    public void Cancellation_stops_the_work() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            ChangesAnalysis.Run(Sketch.Graph("a-b 1011011"), new() { Window = 2 }, new() { Cancellation = new(true) }));

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void Planted_outages_amid_noise_are_recovered(bool grid, bool noisyRegions) =>
        Assert.InRange(Accuracy.OnPlanted(grid, new() { NoisyRegions = noisyRegions }, new(), networks: 30), 0.95, 1);

    [Fact]
    public void The_papers_settings_and_the_defaults_recover_its_four_small_sets()
    {
        PlantedNetwork[] sets =
        [
            PaperNetworks.Different(), PaperNetworks.Combo(), PaperNetworks.FarSameCloseDifferent(),
            PaperNetworks.Cross(),
        ];

        Assert.All(sets, set => Assert.Equal((100, 400), (set.ToGraph().Vertices.Count, set.ToGraph().EdgeCount)));

        // The paper sweeps the width on these sets. At 0.25, leader-follower cuts the tips off the cross.
        Assert.Equal([1, 1, 1, 1], sets.Select(set => Accuracy.OnPairs(set, Paper with { Width = 0.3 })));
        Assert.Equal([1, 1, 1, 0.91], sets.Select(set => Math.Round(Accuracy.OnPairs(set, Paper), 2)));
        Assert.Equal([1, 1, 1, 1], sets.Select(set => Accuracy.OnPairs(set, new())));
    }

    [RealDataTheory]
    [InlineData("636", 5)]
    [InlineData("747", 54)]
    public void A_known_outage_of_the_internet_is_one_region_of_its_own(string vertex, int day)
    {
        var graph = InputReader.ReadGraph([RealData.PathOf("internet")]);
        var outage = new PlantedRegion("", [.. graph.EdgesAt(day - 1).Except(graph.EdgesAt(day))
            .Intersect(graph.EdgesAt(day + 1)).Where(edge => edge.Source == vertex || edge.Target == vertex)]);

        var regions = ChangesAnalysis.Run(graph).Regions;

        var region = Assert.Single(regions, one => one.Changes.Contains(day) && outage.Jaccard(one.Edges) > 0.1);
        Assert.InRange(outage.Jaccard(region.Edges), 0.8, 1);
        Assert.Equal((day, vertex), (region.Changes[0], region.Centre[0]));
        Assert.Contains(region, regions.Take(5));
    }

    private static string Regions(ChangesOptions options, params string[] lines) => string.Join(
        " | ", ChangesAnalysis.Run(Sketch.Graph(lines), options).Regions.Select(region => region.Edges.Show()).Order());
}
