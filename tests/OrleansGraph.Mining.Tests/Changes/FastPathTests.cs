using CsCheck;
using OrleansGraph.Changes;
using OrleansGraph.Mining.Changes;

namespace OrleansGraph.Mining.Tests.Changes;

public class FastPathTests
{
    private static readonly Gen<double?> Widths = Gen.OneOf<double?>(null, 0, 0.1, 0.2, 0.25, 0.4, 0.5, 0.7, 1);

    private static readonly Gen<ChangesOptions> Options =
        from window in Gen.Int[2, 9]
        from increment in Gen.Int[1, window - 1]
        from method in Gen.Enum<CombinationMethod>()
        from linkage in Gen.Enum<Linkage>()
        from distance in Gen.Enum<TemporalDistance>()
        from widths in Widths.Array[6]
        from depth in Gen.Int[2, 8]
        from union in Gen.OneOf<int?>(null, null, 1, 3, 50)
        from minSize in Gen.Int[1, 3]
        select new ChangesOptions
        {
            Window = window,
            Increment = increment,
            Method = method,
            Linkage = linkage,
            TimeDistance = distance,
            TimeWidth = widths[0],
            SpaceWidth = widths[1],
            Width = widths[2],
            SpaceWeight = widths[3] ?? 0.5,
            MergeEdges = widths[4] ?? 0.2,
            MergeTime = widths[5] ?? 0.2,
            Depth = depth,
            UnionWindow = union,
            MinSize = minSize,
        };

    [Fact]
    public void Every_method_equals_the_pairwise_implementation() =>
        Gen.Select(Graphs(vertices: 22, edges: 26, snapshots: 12), Options).ForAll(2500, AssertEqualsPlain);

    [Fact]
    public void So_it_does_with_more_edges_than_a_word_has_bits() =>
        Gen.Select(Graphs(vertices: 120, edges: 220, snapshots: 6), Options.Where(o => o.Linkage != Linkage.Average))
            .ForAll(60, AssertEqualsPlain);

    [Fact]
    public void So_it_does_with_more_edges_than_one_search_holds() =>
        Gen.Select(Gen.Int[1, 1000], Gen.Bool, Gen.OneOf<int?>(null, 2)).ForAll(4, sample =>
        {
            var random = new SeededRandom((uint)sample.Item1);
            var graph = new PlantedOutages { Snapshots = 3, Regions = 1, Changing = 0.7 }
                .On(sample.Item2 ? Topology.Grid(800) : Topology.ScaleFree(800, random), random)
                .ToGraph();
            var options = new ChangesOptions { Linkage = Linkage.Leader, UnionWindow = sample.Item3, Raw = true };

            Assert.Equal(PlainCstag.Regions(graph, options), PlainCstag.Regions(ChangesAnalysis.Run(graph, options)));
        });

    [Fact]
    public void So_it_does_with_windows_longer_than_a_word() =>
        Gen.Select(Graphs(vertices: 8, edges: 12, snapshots: 140), Options.Select(o => o with { Window = 130 }))
            .ForAll(40, AssertEqualsPlain);

    [Fact]
    public void Refined_regions_have_true_waveforms_unique_ids_and_no_trace_of_the_threads() =>
        Gen.Select(Graphs(vertices: 22, edges: 30, snapshots: 16), Options).ForAll(500, sample =>
        {
            var (graph, options) = (Sketch.Graph(sample.Item1), sample.Item2);
            var waveforms = graph.Show().Split(", ").Select(line => line.Split(' '))
                .ToDictionary(w => w[0], w => w[^1]);

            var result = ChangesAnalysis.Run(graph, options, new() { Threads = 1 });

            Assert.Equal(
                ModelJson.ToText(result), ModelJson.ToText(ChangesAnalysis.Run(graph, options, new() { Threads = 3 })));
            Assert.Distinct(result.Regions.Select(region => region.Id));
            Assert.All(result.Regions, region => Assert.Equal(
                region.Edges.Distinct()
                    .CountBy(edge => waveforms[Sketch.Show([edge])][region.First..(region.Last + 1)])
                    .ToDictionary(count => count.Key, count => (double)count.Value / region.Edges.Count),
                region.Waveforms.ToDictionary(entry => entry.Waveform, entry => entry.Share)));
        });

    [Fact]
    public void The_best_few_are_the_first_of_all_even_if_each_window_resumes_from_a_checkpoint() =>
        Gen.Select(Graphs(vertices: 22, edges: 30, snapshots: 40), Options, Gen.Int[1, 6]).ForAll(150, sample =>
        {
            var (graph, options) = (Sketch.Graph(sample.Item1), sample.Item2 with { Top = sample.Item3 });
            var all = ChangesAnalysis.Run(graph, sample.Item2);
            var analysis = PreparedAnalysis.Of(new ChangesSteps(graph, options), []);

            var folding = analysis.Resume([]);
            while (folding.Plan() is [var unit, ..])
            {
                folding.Fold(unit, analysis.RunUnit(unit.Bytes, default), default);
                folding = analysis.Resume(folding.Checkpoint());
            }

            var expected = all with { Options = options.Resolve(), Regions = [.. all.Regions.Take(sample.Item3)] };
            Assert.Equal(ModelJson.ToText(expected), ModelJson.ToText((ChangesResult)folding.Finish(default)));
        });

    /// <summary>Edges draw from a few waveforms, so that there are regions to find and many ties.</summary>
    private static Gen<string[]> Graphs(int vertices, int edges, int snapshots) =>
        from length in Gen.Int[Math.Max(2, snapshots - 9), snapshots]
        from waveforms in Gen.Char["1110"].Array[length].Array[1, 6]
        from links in Gen.Select(Gen.Int[0, vertices], Gen.Int[1, 4], Gen.OneOf(waveforms)).Array[edges / 2, edges]
        select links.DistinctBy(link => (link.Item1, link.Item2))
            .Select(link => $"{link.Item1}-{link.Item1 + link.Item2} {new string(link.Item3)}")
            .ToArray();

    private static void AssertEqualsPlain((string[] Lines, ChangesOptions Options) sample)
    {
        var (graph, options) = (Sketch.Graph(sample.Lines), sample.Options with { Raw = true });

        Assert.Equal(PlainCstag.Regions(graph, options), PlainCstag.Regions(ChangesAnalysis.Run(graph, options)));
    }
}
