using CsCheck;
using OrleansGraph.Mining.Patterns;

namespace OrleansGraph.Mining.Tests;

public class SmallGraphTests
{
    private static readonly Gen<SeededRandom> Randoms = Gen.Int.Select(seed => new SeededRandom(seed));

    [Fact]
    public void Edit_distance_equals_enumeration_both_ways() => Randoms.ForAll(300, random =>
    {
        var (one, other) = (Any(random), Any(random));
        var distance = ErrorCorrectingIsomorphism.Distance(one, other);

        Assert.Equal((PlainGraphs.Edits(one, other), true), (distance.Edits, distance.IsExact));
        Assert.Equal(distance, ErrorCorrectingIsomorphism.Distance(other, one));
        Assert.True(ErrorCorrectingIsomorphism.Distance(one, other, steps: 10).Edits >= distance.Edits);
    });

    [Fact]
    public void The_canonical_form_is_the_same_graph_however_it_is_numbered() => Randoms.ForAll(300, random =>
    {
        var pattern = Any(random);
        var map = Enumerable.Range(0, pattern.Labels.Length).ToArray();
        random.Shuffle<int>(map);
        var shuffled = new Pattern(
            [.. map.Order().Select(vertex => pattern.Labels[Array.IndexOf(map, vertex)])],
            [.. pattern.Links.Reverse().Select(link => link.Between(map[link.Source], map[link.Target]))]);

        Assert.Equal(CanonicalForm.Of(pattern).Pattern, CanonicalForm.Of(shuffled).Pattern);
        Assert.Equal(0, PlainGraphs.Edits(pattern, CanonicalForm.Of(shuffled).Pattern));
    });

    [Fact]
    public void Matching_and_growth_find_the_instances_that_enumeration_does() => Randoms.ForAll(150, random =>
    {
        var graph = PlainGraphs.Random(random, 6, 12);
        var host = new HostGraph(new(graph.Labels, [1, 1, 1, 1, 1, 1], graph.Links));
        var search = new OrleansGraph.Patterns.PatternsOptions { Measure = OrleansGraph.Patterns.Measure.Cover };
        var found = new BeamSearch(new(host, search with { Limit = 20 }, default), search with { Limit = 20 }, default);
        foreach (var grown in found.Discover(100).Where(one => one.IsComplete && one.Pattern.Labels.Length < 5))
        {
            var expected = PlainGraphs.InstancesOf(grown.Pattern, graph).Order().ToList();
            Assert.Equal(expected, Images(grown.All));
            Assert.Equal(expected, Images(new ExactMatch(host, grown.Pattern).All(.., 1_000_000, null, default)));
        }

        static IEnumerable<string> Images(Instances all) =>
            Enumerable.Range(0, all.Count).Select(one => PlainGraphs.Image(all.Pattern, [.. all.Vertices(one)]))
                .Order();
    });

    [Fact]
    public void The_median_is_never_worse_than_the_best_input_and_often_better()
    {
        var better = 0;
        Randoms.ForAll(30, random =>
        {
            var inputs = PatternWeights.Of(
                [.. Enumerable.Range(0, 5).Select(_ => new Observation(PlainGraphs.Random(random, 4, 4), 2, 1))]);
            var median = MedianGraph.Of(inputs, random, default);
            var best = inputs.Min(one => Spread(one.Pattern));

            Assert.Equal(Spread(median.Graph), median.Spread, 9);
            Assert.True(median.Spread <= best + 1e-9);
            better += median.Spread < best - 1e-9 ? 1 : 0;

            double Spread(Pattern graph) => inputs.Sum(one => one.Weight * PlainGraphs.Edits(graph, one.Pattern));
        });

        Assert.InRange(better, 10, 30);
    }

    [Fact]
    public void The_weights_are_those_of_the_papers_example() => Assert.Equal(
        [0.35, 0.34, 0.31],
        PatternWeights.Of([new(new([0], []), 30, 5200), new(new([1], []), 20, 6800), new(new([2], []), 25, 6000)])
            .Select(one => Math.Round(one.Weight, 2)));

    private static Pattern Any(SeededRandom random) => PlainGraphs.Random(random, random.Next(6), random.Next(8));
}
