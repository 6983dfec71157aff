namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// A pattern renumbered so that isomorphic ones become equal, with the old number of each new vertex and edge.
/// </summary>
/// <remarks>
/// Colour refinement tells vertices apart by their surroundings. While some share a colour, the one whose singling out
/// gives the least colouring is singled out. Nothing is undone, so the cost is polynomial. The price is that a highly
/// regular graph can have two forms, and so be listed twice; different graphs never share one.
/// </remarks>
internal sealed record CanonicalForm(Pattern Pattern, int[] Vertices, int[] Links)
{
    public static CanonicalForm Of(Pattern pattern)
    {
        var colours = Colours(pattern);
        while (SharedColour(colours) is { } shared)
        {
            colours = SingleOut(pattern, colours, shared);
        }

        var vertices = BreadthFirst(pattern, colours);
        var places = new int[vertices.Length];
        for (var place = 0; place < vertices.Length; place++)
        {
            places[vertices[place]] = place;
        }

        var links = Array.ConvertAll(pattern.Links, link => link.Between(places[link.Source], places[link.Target]));
        var linkOrder = Enumerable.Range(0, links.Length).ToArray();
        Array.Sort(links, linkOrder);
        return new(new(Array.ConvertAll(vertices, vertex => pattern.Labels[vertex]), links), vertices, linkOrder);
    }

    /// <summary>A colour for each vertex. Vertices that a symmetry exchanges have the same one.</summary>
    public static long[] Colours(Pattern pattern) =>
        Refine(pattern, Array.ConvertAll(pattern.Labels, label => Fingerprint.Of(label)));

    private static long[] Refine(Pattern pattern, long[] colours)
    {
        var next = new long[colours.Length];
        for (var (before, distinct) = (-1, CountDistinct(colours)); distinct > before && distinct < colours.Length;)
        {
            for (var vertex = 0; vertex < colours.Length; vertex++)
            {
                next[vertex] = Fingerprint.Of(colours[vertex]);
            }

            foreach (var (source, target, label, directed) in pattern.Links)
            {
                var kind = (8L * label) + (source == target ? 4 : 0) + 1;
                next[source] += Fingerprint.Of(colours[target] + kind + (directed ? 1 : 0));
                next[target] += Fingerprint.Of(colours[source] + kind + (directed ? 2 : 0));
            }

            (colours, next) = (next, colours);
            (before, distinct) = (distinct, CountDistinct(colours));
        }

        return colours;
    }

    private static int CountDistinct(long[] colours)
    {
        Span<long> sorted = stackalloc long[colours.Length];
        colours.CopyTo(sorted);
        sorted.Sort();
        var distinct = 0;
        for (var index = 0; index < sorted.Length; index++)
        {
            distinct += index == 0 || sorted[index] != sorted[index - 1] ? 1 : 0;
        }

        return distinct;
    }

    private static long? SharedColour(long[] colours)
    {
        long? least = null;
        for (var vertex = 0; vertex < colours.Length; vertex++)
        {
            if (!(least <= colours[vertex]) && colours.AsSpan(vertex + 1).Contains(colours[vertex]))
            {
                least = colours[vertex];
            }
        }

        return least;
    }

    private static long[] SingleOut(Pattern pattern, long[] colours, long shared)
    {
        // In a tree, vertices of one colour are symmetric, so any of them will do.
        var isTree = pattern.Links.Length == colours.Length - 1 && IsConnected(pattern);
        var (best, least) = (colours, long.MaxValue);
        for (var vertex = 0; vertex < colours.Length && !(isTree && best != colours); vertex++)
        {
            if (colours[vertex] == shared)
            {
                long[] trial = [.. colours];
                trial[vertex] = Fingerprint.Of(~shared);
                trial = Refine(pattern, trial);
                var summary = Summary(pattern, trial);
                (best, least) = summary <= least ? (trial, summary) : (best, least);
            }
        }

        return best;
    }

    public static bool IsConnected(Pattern pattern)
    {
        var parts = new DisjointSets(pattern.Labels.Length);
        return pattern.Links.Count(link => parts.Union(link.Source, link.Target)) == pattern.Labels.Length - 1;
    }

    private static long Summary(Pattern pattern, long[] colours)
    {
        var sum = 0L;
        foreach (var link in pattern.Links)
        {
            sum += Fingerprint.Of(colours[link.Source] + colours[link.Target] + link.Label);
        }

        return sum;
    }

    /// <summary>Outwards from the vertex with most edges, which is how a pattern reads best.</summary>
    private static int[] BreadthFirst(Pattern pattern, long[] colours)
    {
        var count = colours.Length;
        var (degrees, reachedFrom, order) = (new int[count], new int[count], new int[count]);
        Array.Fill(reachedFrom, count);
        foreach (var link in pattern.Links)
        {
            degrees[link.Source]++;
            degrees[link.Target]++;
        }

        const int Placed = int.MaxValue;
        for (var place = 0; place < count; place++)
        {
            var next = 0;
            for (var vertex = 1; vertex < count; vertex++)
            {
                next = Precedes(vertex, next) ? vertex : next;
            }

            (order[place], reachedFrom[next]) = (next, Placed);
            foreach (var (source, target, _, _) in pattern.Links)
            {
                if ((source == next ? target : target == next ? source : next) is var other
                    && reachedFrom[other] == count)
                {
                    reachedFrom[other] = place;
                }
            }
        }

        return order;

        bool Precedes(int one, int other) =>
            reachedFrom[one] != reachedFrom[other] ? reachedFrom[one] < reachedFrom[other]
            : degrees[one] != degrees[other] ? degrees[one] > degrees[other]
            : pattern.Labels[one] != pattern.Labels[other] ? pattern.Labels[one] < pattern.Labels[other]
            : colours[one] < colours[other];
    }
}
