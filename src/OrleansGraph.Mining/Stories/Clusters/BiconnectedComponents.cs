namespace OrleansGraph.Mining.Stories;

/// <summary>
/// Algorithm 1, without recursion: a graph's biconnected components, and the trees that its bridges form. Every link is
/// in exactly one of them. The time is linear in the links.
/// </summary>
/// <param name="keywords">The number of keywords that links may name.</param>
internal sealed class BiconnectedComponents(int keywords)
{
    /// <summary>One more than each keyword's vertex in the graph at hand, and all zero between calls.</summary>
    private readonly int[] vertexOf = new int[keywords];

    /// <summary>The components and trees, each as its links and its number of keywords.</summary>
    public List<(KeywordLink[] Links, int Size)> Of(KeywordLink[] links)
    {
        // Arc 2i runs along link i from ends[2i], and arc 2i + 1 runs back.
        var (ends, vertices) = Number(links);
        var (nextArc, sibling) = (new int[vertices], new int[ends.Length]);
        Array.Fill(nextArc, -1);
        for (var arc = 0; arc < ends.Length; arc++)
        {
            (sibling[arc], nextArc[ends[arc]]) = (nextArc[ends[arc]], arc);
        }

        var components = new List<(KeywordLink[], int)>();
        var (order, low, entry) = (new int[vertices], new int[vertices], new int[vertices]);
        var (open, bridges) = (new List<int>(), new List<int>());
        var time = 0;
        for (var root = 0; root < vertices; root++)
        {
            if (order[root] == 0)
            {
                Search(root);
            }
        }

        var trees = new DisjointSets(vertices);
        bridges.ForEach(arc => trees.Union(ends[arc], ends[arc ^ 1]));
        foreach (var tree in bridges.GroupBy(arc => trees.Find(ends[arc]), arc => links[arc / 2]))
        {
            components.Add(([.. tree], tree.Count() + 1));
        }

        return components;

        void Search(int root)
        {
            (order[root], low[root], entry[root]) = (++time, time, -1);
            for (var vertex = root; vertex != root || nextArc[root] >= 0;)
            {
                if (nextArc[vertex] is not (var arc and >= 0))
                {
                    vertex = Leave(vertex);
                    continue;
                }

                nextArc[vertex] = sibling[arc];
                var other = ends[arc ^ 1];
                if (order[other] == 0)
                {
                    open.Add(arc);
                    (order[other], low[other], entry[other]) = (++time, time, arc);
                    vertex = other;
                }
                else if (order[other] < order[vertex] && (arc ^ 1) != entry[vertex])
                {
                    open.Add(arc);
                    low[vertex] = Math.Min(low[vertex], order[other]);
                }
            }
        }

        int Leave(int vertex)
        {
            var parent = ends[entry[vertex]];
            low[parent] = Math.Min(low[parent], low[vertex]);
            if (low[vertex] >= order[parent])
            {
                Close(open.LastIndexOf(entry[vertex]));
            }

            return parent;
        }

        void Close(int first)
        {
            if (first == open.Count - 1)
            {
                bridges.Add(open[first]);
            }
            else
            {
                var (block, size) = (new KeywordLink[open.Count - first], 1);
                for (var index = 0; index < block.Length; index++)
                {
                    var arc = open[first + index];
                    block[index] = links[arc / 2];
                    size += entry[ends[arc ^ 1]] == arc ? 1 : 0;
                }

                components.Add((block, size));
            }

            open.RemoveRange(first, open.Count - first);
        }
    }

    private (int[] Ends, int Vertices) Number(KeywordLink[] links)
    {
        var (ends, vertices) = (new int[2 * links.Length], 0);
        for (var arc = 0; arc < ends.Length; arc++)
        {
            ref var vertex = ref vertexOf[arc % 2 == 0 ? links[arc / 2].Rarer : links[arc / 2].Commoner];
            vertex = vertex == 0 ? ++vertices : vertex;
            ends[arc] = vertex - 1;
        }

        foreach (var link in links)
        {
            vertexOf[link.Rarer] = vertexOf[link.Commoner] = 0;
        }

        return (ends, vertices);
    }
}
