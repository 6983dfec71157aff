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
    });

    [Theory]
    [InlineData(40, false)]
    [InlineData(900, true)]
    public void Matching_among_parallel_edges_finds_what_the_seeds_complete(int edges, bool areRepetitive) =>
        Randoms.ForAll(40, random =>
        {
            // Each kind of edge is rarer than the one before, so that thin bundles lie among the thick ones.
            var kinds = PlainGraphs.Random(random, 5, 24);
            var links = Enumerable.Range(0, edges).Select(_ => kinds.Links[random.Next(1 + random.Next(24))]).ToArray();
            var host = new HostGraph(new(kinds.Labels, [1, 1, 1, 1, 1], links));
            var seeds = (edges / 20)..(edges * 3 / 4);
            var pattern = Repeating(random, kinds, edges / 20);
            var expected = PlainGraphs.InstancesOf(pattern, new(kinds.Labels, links[..seeds.End]))
                .Where(image => links[seeds].Any(link => image.Contains(link.ToString(), StringComparison.Ordinal)));

            var all = new ExactMatch(host, pattern).All(seeds, 100_000_000, null, default);

            Assert.Equal(areRepetitive, host.AreRepetitive(seeds));
            Assert.Equal(expected.Order(), Images(all));
            Assert.All(Enumerable.Range(0, all.Count), one =>
            {
                var (vertices, numbers) = (all.Vertices(one).ToArray(), all.Links(one).ToArray());
                Assert.Equal(
                    pattern.Links.Select(link => link.Between(vertices[link.Source], vertices[link.Target])),
                    numbers.Select(number => links[number]));
                Assert.Distinct(numbers);
                Assert.InRange(numbers.Max(), seeds.Start.Value, seeds.End.Value - 1);
            });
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

    private static IEnumerable<string> Images(Instances all) =>
        Enumerable.Range(0, all.Count).Select(one => PlainGraphs.Image(all.Pattern, [.. all.Vertices(one)])).Order();

    /// <summary>A connected part of a random graph, with each edge up to so many times.</summary>
    private static Pattern Repeating(SeededRandom random, Pattern graph, int most)
    {
        var vertices = random.Between(2, 3);
        var part = graph.Links
            .Where((link, index) =>
                index < vertices - 1 || (Math.Max(link.Source, link.Target) < vertices && random.Next(4) == 0))
            .SelectMany(link => Enumerable.Repeat(link, random.Between(1, most)));
        return CanonicalForm.Of(new(graph.Labels[..vertices], [.. part])).Pattern;
    }

    private static Pattern Any(SeededRandom random) => PlainGraphs.Random(random, random.Next(6), random.Next(8));
}
