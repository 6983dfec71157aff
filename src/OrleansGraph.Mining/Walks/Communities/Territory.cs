using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// What is clustered. Each part that never meets the others has an eigenvalue of 1, so a few stray pairs would use up
/// k. Parts far smaller than the largest are therefore set aside, and each is a community as it stands.
/// </summary>
internal sealed class Territory
{
    private const int MinorRatio = 20;
    private const double LightestEdge = 1e-30;
    private const double HeaviestEdge = 1e30;

    public Territory(DynamicGraph input, CommunitiesOptions options, CancellationToken cancellation)
    {
        if (input.Model is { Graphs: 0 })
        {
            throw new InputException(
                "An edge-Markov model has no snapshots to cluster. List its graphs, or give a recording.");
        }

        Input = input;
        var all =
            Ergodicity.Parts(input.Names.Length, Weighted(input, options).Select(one => (one.Source, one.Target)));
        var joined = all.FindAll(part => part.Length > 1 && (long)part.Length * MinorRatio >= all[0].Length);
        if (joined.Count == 0)
        {
            throw new InputException("No edge has a positive value to weigh it by. Use --unweighted.");
        }

        Parts = joined;
        Aside = all[joined.Count..];
        var kept = input.Keep(joined.SelectMany(part => part));
        Names = kept.Names;
        PartOfVertex = new int[Names.Length];
        foreach (var (index, part) in joined.Index())
        {
            Array.ForEach(part, vertex => PartOfVertex[kept.FindVertex(input.Names[vertex])] = index);
        }

        Model = input.Model is null
            ? MarkovGraph.Chain(Names.Length, input.Summary.Snapshots, Weighted(kept, options))
            : MarkovGraph.Of(kept, cancellation);
        Warnings = [.. input.Warnings, .. Remarks(options)];
    }

    public DynamicGraph Input { get; }

    /// <summary>The vertices that are clustered, in order.</summary>
    public string[] Names { get; }

    public MarkovGraph Model { get; }

    /// <summary>The parts that are clustered, by the input's numbers.</summary>
    public List<int[]> Parts { get; }

    /// <summary>The parts that are not.</summary>
    public List<int[]> Aside { get; }

    public int[] PartOfVertex { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Whether the graphs are snapshots, in order of time.</summary>
    public bool IsChain => Input.Model is null;

    /// <summary>An edge without a reading weighs 1.</summary>
    private static IEnumerable<(int Source, int Target, Spell Spell)> Weighted(
        DynamicGraph graph, CommunitiesOptions options) =>
        from one in graph.Spells()
        let weight = options.Unweighted || double.IsNaN(one.Spell.Value) ? 1 : one.Spell.Value
        where weight > 0
        select (one.Source, one.Target, one.Spell with { Value = Math.Clamp(weight, LightestEdge, HeaviestEdge) });

    private IEnumerable<string> Remarks(CommunitiesOptions options)
    {
        if (!options.Unweighted && Input.Spells().Any(one => one.Spell.Value <= 0))
        {
            yield return "An edge counts as absent where its value is 0 or less. Use --unweighted to keep it.";
        }

        if (Parts.Count > 1)
        {
            yield return $"The graph has {Ergodicity.Describe(Parts, Input.Names)}.";
        }

        if (Aside.Count > 0)
        {
            yield return $"{Words.Count(Aside.Sum(part => part.Length), "vertex", "vertices")} in "
                + $"{Words.Count(Aside.Count, "small part")} never met the rest. "
                + "Each such part is a community of its own, beyond the k that were sought.";
        }
    }
}
