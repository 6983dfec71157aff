using CsCheck;
using OrleansGraph.Mining.Changes;

namespace OrleansGraph.Mining.Tests.Changes;

/// <summary>Holds the indexes of changes, and the claims on them, against waveforms as text.</summary>
public class ChangeIndexTests
{
    private const int Snapshots = 16;

    private static readonly Gen<Window> Windows = Gen.Select(Gen.Int[0, Snapshots - 1], Gen.Int[0, Snapshots - 1])
        .Select((a, b) => new Window(Math.Min(a, b), Math.Max(a, b)));

    /// <summary>Some have so many steady edges that their changes are sparse.</summary>
    private static readonly Gen<TemporalGraph> Graphs =
        from waveforms in Gen.Char["11110"].Array[Snapshots].Array[1, 8]
        from links in Gen.Select(Gen.Int[0, 8], Gen.Int[1, 4], Gen.OneOf(waveforms)).Array[1, 16]
        from steady in Gen.OneOf(1, 1, 400)
        select Sketch.Graph(
        [
            .. links.DistinctBy(link => (link.Item1, link.Item2))
                .Select(link => $"{link.Item1}-{link.Item1 + link.Item2} {new string(link.Item3)}"),
            $"{string.Join(' ', Enumerable.Range(0, steady).Select(leaf => $"0-x{leaf}"))} {new('1', Snapshots)}",
        ]);

    [Fact]
    public void An_index_and_its_focus_give_the_changes_of_the_waveforms() =>
        Gen.Select(Graphs, Windows).ForAll(200, sample =>
        {
            var (graph, window) = sample;
            var index = new ChangeIndex(graph);

            Assert.All([index, index.Focus(window)], changes => Assert.All(
                Edges(graph),
                edge => Assert.Equal(ChangesOf(graph, edge, window), changes.Of(edge, window).ToArray())));
        });

    [Fact]
    public void Both_ways_to_group_edges_find_those_with_equal_waveforms() =>
        Gen.Select(Graphs, Windows).ForAll(200, sample =>
        {
            var (graph, window) = sample;
            var (changes, scratch) = (new ChangeIndex(graph), new int[graph.EdgeCount]);
            var changed = Edges(graph).Where(edge => ChangesOf(graph, edge, window).Length > 0).ToArray();
            var expected = changed
                .GroupBy(edge => TextOf(graph, edge, window))
                .OrderByDescending(group => group.Count())
                .Select(group => $"{group.Key} {string.Join(' ', group)}");

            Assert.Equal(expected, WaveformClass.Group(changed, changes, window).Select(Show));
            Assert.Equal(expected, WaveformClass.GroupAll(changes, window, scratch).Select(Show));
            Assert.DoesNotContain(scratch, node => node != 0);

            static string Show(WaveformClass group) => $"{group.Waveform} {string.Join(' ', group.Edges)}";
        });

    [Fact]
    public void The_changes_at_a_vertex_are_those_of_its_edges() =>
        Gen.Select(Graphs, Gen.Int[1, Snapshots - 1]).ForAll(200, sample =>
        {
            var (graph, snapshot) = sample;
            var byVertex = new VertexChanges(graph, new ChangeIndex(graph).BySnapshot, new(1, Snapshots - 1));

            Assert.All(Enumerable.Range(0, graph.Vertices.Count), vertex => Assert.Equal(
                graph.Adjacency.EdgesOf(vertex).ToArray()
                    .Where(edge => ChangesOf(graph, edge, new(snapshot - 1, snapshot)).Length > 0),
                byVertex.At(vertex, snapshot).ToArray()));
        });

    [Fact]
    public void Claims_judge_edges_as_their_waveforms_would() =>
        Gen.Select(Graphs, Windows, Gen.Int[0, 15].Array[1, 3], Gen.Int[0, 15], Windows).ForAll(1500, sample =>
        {
            var (graph, lifetime, picks, rival, rivalSpan) = sample;
            var edges = picks.Select(pick => pick % graph.EdgeCount).Distinct().ToList();
            var (last, claimed) = (lifetime.Last, ChangesOf(graph, rival %= graph.EdgeCount, rivalSpan));
            using var claims = new ChangeClaims(new ChangeIndex(graph), last);
            claims.Claim(rival, claimed, region: 7);

            var signature = claims.SignatureOf(new Region(default, lifetime, edges, [], last));

            var votes = edges.SelectMany(edge => Free(edge, lifetime)).CountBy(change => change);
            Assert.Equal(votes.Where(vote => 2 * vote.Value > edges.Count).Select(vote => vote.Key).Order(), signature);
            Assert.All(Edges(graph).Take(signature.Length > 0 ? 20 : 0), edge => Assert.Equal(
                (Follows(edge), Straggles(edge), edge == rival && claimed.Intersect(signature).Any() ? 7 : -1),
                (claims.Follows(edge, signature), claims.Straggles(edge, signature), claims.OwnerOf(edge, signature))));

            Change[] Free(int edge, Window span) =>
                [.. ChangesOf(graph, edge, span).Except(edge == rival ? claimed : [])];

            bool Follows(int edge)
            {
                var (at, margin) = (signature[0].Snapshot, ChangeClaims.Margin);
                return 4 * Free(edge, lifetime).Intersect(signature).Count() >= 3 * signature.Length
                    && (signature.Length > 1
                        || (IsMostly(edge, !signature[0].Rises, new(Math.Max(0, at - margin), at - 1))
                            && IsMostly(edge, signature[0].Rises, new(at, Math.Min(last, at + margin - 1)))));
            }

            bool IsMostly(int edge, bool present, Window span) =>
                2 * TextOf(graph, edge, span).Count(state => state == '1' == present) > span.Length;

            bool Straggles(int edge)
            {
                var span = claims.SpanOf(signature);
                var (own, expected) = (ChangesOf(graph, edge, span), Waveform.Of(signature, span).ToString());
                var states = expected.Zip(TextOf(graph, edge, span)).ToList();
                var during = states.FindAll(pair => pair.First != expected[0]);
                return signature.Length > 1
                    && own.Length > 0
                    && Free(edge, span).Length == own.Length
                    && states.Count(pair => pair.First != pair.Second) == 1
                    && (during.Count > 2 || during.TrueForAll(pair => pair.First == pair.Second));
            }
        });

    private static IEnumerable<int> Edges(TemporalGraph graph) => Enumerable.Range(0, graph.EdgeCount);

    private static string TextOf(TemporalGraph graph, int edge, Window window) => string.Concat(
        Enumerable.Range(window.First, window.Length).Select(at => graph.SpellsOf(edge).Overlaps(at, at) ? '1' : '0'));

    private static Change[] ChangesOf(TemporalGraph graph, int edge, Window window)
    {
        var text = TextOf(graph, edge, window);
        return
        [
            .. Enumerable.Range(1, text.Length - 1)
                .Where(at => text[at] != text[at - 1])
                .Select(at => new Change(window.First + at, text[at] == '1')),
        ];
    }
}
