using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// Models of a recording, by maximum likelihood: a rate is a count of changes over the time spent before them. The last
/// snapshot is taken to lead to the first, so that no state is a dead end and each keeps its share of the time.
/// </summary>
internal static class Fitting
{
    /// <summary>A Markov process whose graphs are the distinct snapshots.</summary>
    public static MarkovGraph Markov(DynamicGraph recording)
    {
        var (vertices, snapshots) = (recording.Names.Length, recording.Summary.Snapshots);
        var edges = Enumerable.Range(0, snapshots).Select(_ => new List<(int Source, int Target)>()).ToArray();
        SparseMatrix.RefuseEntries(recording.Spells().Sum(one => 2L * (one.Spell.Last - one.Spell.First + 1)));
        foreach (var (source, target, (first, last, _)) in recording.Spells())
        {
            for (var snapshot = first; snapshot <= last; snapshot++)
            {
                edges[snapshot].Add((source, target));
            }
        }

        var alike = EqualityComparer<List<(int, int)>>.Create((a, b) => a!.SequenceEqual(b!), HashOf);
        var graphs = Enumerable.Range(0, snapshots).GroupBy(snapshot => edges[snapshot], alike)
            .Select(group => group.ToArray())
            .ToArray();
        var graphOf = new int[snapshots];
        foreach (var (graph, own) in graphs.Index())
        {
            Array.ForEach(own, snapshot => graphOf[snapshot] = graph);
        }

        var rates = SparseMatrix.Of(graphs.Length, add =>
        {
            foreach (var (snapshot, from) in graphOf.Index())
            {
                if (graphOf[(snapshot + 1) % snapshots] is var to && to != from)
                {
                    add(from, to, 1.0 / graphs[from].Length);
                }
            }
        });
        var spells = graphs.SelectMany((own, graph) =>
            edges[own[0]].Select(edge => (edge.Source, edge.Target, new Spell(graph, graph, 1))));
        return new MarkovGraph(vertices, spells, rates, [.. graphs.Select(own => (double)own.Length / snapshots)]);
    }

    /// <summary>An on-off process for each edge.</summary>
    public static EdgeMarkovGraph EdgeMarkov(DynamicGraph recording)
    {
        var snapshots = recording.Summary.Snapshots;
        return new EdgeMarkovGraph(
            recording.Names.Length,
            recording.Spells().GroupBy(one => (one.Source, one.Target), one => one.Spell).Select(edge =>
            {
                var present = edge.Sum(spell => spell.Last - spell.First + 1);
                var following = edge.Select(spell => (spell.Last + 1) % snapshots).ToHashSet();
                double rises = edge.Count(spell => !following.Contains(spell.First));
                var (up, down) = rises == 0 ? (1, 0) : (rises / (snapshots - present), rises / present);
                return (edge.Key.Source, edge.Key.Target, up, down);
            }));
    }

    private static int HashOf(List<(int, int)> edges)
    {
        var hash = default(HashCode);
        edges.ForEach(hash.Add);
        return hash.ToHashCode();
    }
}
