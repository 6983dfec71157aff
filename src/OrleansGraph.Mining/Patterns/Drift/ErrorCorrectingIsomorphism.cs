namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// The cheapest edits that turn one pattern into another, at a cost of 1 each (section 5.1). Of equally cheap ways, it
/// takes one with the fewest edits of vertices.
/// </summary>
/// <remarks>
/// Substituting never costs more than deleting and inserting, so the smaller pattern is padded with absent vertices
/// and the search is over permutations. It is branch and bound, where the bound compares the labels that are left. If
/// it runs out of steps, exchanges of two vertices improve the best permutation so far.
/// </remarks>
internal sealed class ErrorCorrectingIsomorphism
{
    /// <summary>The pairs of vertices that a search may compare.</summary>
    public const int UsualSteps = 4_000_000;

    /// <summary>A vertex's edit weighs a trifle more than an edge's, which breaks ties and keeps both counts.</summary>
    private const int EdgeWeight = 1024;
    private const int VertexWeight = EdgeWeight + 1;

    private readonly EdgeBundles from;
    private readonly EdgeBundles to;
    private readonly int[] images;
    private readonly LabelBalance vertices;
    private readonly LabelBalance edges;
    private int[] best;
    private int leastCost;
    private long stepsLeft;

    private ErrorCorrectingIsomorphism(Pattern one, Pattern other, int steps)
    {
        (from, to, stepsLeft) = (new(one), new(other), steps);
        images = [.. Enumerable.Range(0, Math.Max(one.Labels.Length, other.Labels.Length))];
        vertices = new([.. images.Select(from.LabelOf)], [.. images.Select(to.LabelOf)]);
        edges = new([.. one.Links.Select(link => link.Label)], [.. other.Links.Select(link => link.Label)]);
        best = [.. images];
        leastCost = images.Sum(vertex => CostOf(best, vertex, vertex + 1));
        Search(0, 0);
        if (stepsLeft <= 0)
        {
            Exchange(steps);
        }
    }

    /// <summary>The same whichever pattern comes first, also when it is not exact.</summary>
    public static GraphDistance Distance(Pattern one, Pattern other, int steps = UsualSteps)
    {
        var search = one.CompareTo(other) <= 0
            ? new ErrorCorrectingIsomorphism(one, other, steps)
            : new(other, one, steps);
        var (edits, vertexEdits) = Math.DivRem(search.leastCost, EdgeWeight);
        var mostEdges = Math.Max(one.Links.Length, other.Links.Length);
        return new(vertexEdits, edits - vertexEdits, search.images.Length, mostEdges, search.stepsLeft > 0);
    }

    /// <summary>For each vertex of the padded first pattern, its counterpart in the padded second.</summary>
    public static int[] Mapping(Pattern one, Pattern other, int steps) =>
        new ErrorCorrectingIsomorphism(one, other, steps).best;

    /// <summary>The cost of a vertex, and of its edges to the first so many vertices.</summary>
    private int CostOf(int[] mapping, int vertex, int others)
    {
        var cost = from.LabelOf(vertex) == to.LabelOf(mapping[vertex]) ? 0 : VertexWeight;
        for (var other = 0; other < others; other++)
        {
            cost += EdgeWeight * EdgeBundles.Edits(from[vertex, other], to[mapping[vertex], mapping[other]]);
        }

        stepsLeft -= others;
        return cost;
    }

    /// <summary>The images before <paramref name="vertex"/> are settled, and the rest are those still free.</summary>
    private void Search(int vertex, int cost)
    {
        if (vertex == images.Length)
        {
            (best, leastCost) = cost < leastCost ? ([.. images], cost) : (best, leastCost);
            return;
        }

        Span<(int Bound, int Place, int Cost)> choices = stackalloc (int, int, int)[images.Length - vertex];
        for (var place = vertex; place < images.Length; place++)
        {
            Settle(vertex, place);
            var reached = cost + CostOf(images, vertex, vertex + 1);
            choices[place - vertex] =
                (reached + (VertexWeight * vertices.Edits) + (EdgeWeight * edges.Edits), place, reached);
            Unsettle(vertex, place);
        }

        choices.Sort();
        for (var index = 0; index < choices.Length && choices[index].Bound < leastCost; index++)
        {
            Settle(vertex, choices[index].Place);
            Search(vertex + 1, choices[index].Cost);
            Unsettle(vertex, choices[index].Place);
            if (stepsLeft <= 0)
            {
                break;
            }
        }
    }

    private void Settle(int vertex, int place)
    {
        (images[vertex], images[place]) = (images[place], images[vertex]);
        CountLabels(vertex, -1);
    }

    private void Unsettle(int vertex, int place)
    {
        CountLabels(vertex, 1);
        (images[vertex], images[place]) = (images[place], images[vertex]);
    }

    private void CountLabels(int vertex, int change)
    {
        vertices.Change(0, from.LabelOf(vertex), change);
        vertices.Change(1, to.LabelOf(images[vertex]), change);
        for (var other = 0; other <= vertex; other++)
        {
            foreach (var code in from[vertex, other])
            {
                edges.Change(0, EdgeBundles.LabelOfCode(code), change);
            }

            foreach (var code in to[images[vertex], images[other]])
            {
                edges.Change(1, EdgeBundles.LabelOfCode(code), change);
            }
        }
    }

    private void Exchange(int steps)
    {
        var (count, before) = (best.Length, int.MaxValue);
        while (leastCost < before && stepsLeft > -steps)
        {
            before = leastCost;
            for (var one = 0; one < count; one++)
            {
                for (var other = one + 1; other < count; other++)
                {
                    var old = CostOfPair(one, other);
                    (best[one], best[other]) = (best[other], best[one]);
                    var gain = old - CostOfPair(one, other);
                    leastCost -= Math.Max(0, gain);
                    (best[one], best[other]) = gain > 0 ? (best[one], best[other]) : (best[other], best[one]);
                }
            }
        }

        int CostOfPair(int one, int other) => CostOf(best, one, count) + CostOf(best, other, count)
            - (EdgeWeight * EdgeBundles.Edits(from[one, other], to[best[one], best[other]]));
    }

    /// <summary>The labels that are left on two sides, and the fewest edits that could make the sides agree.</summary>
    private sealed class LabelBalance
    {
        private readonly int[] labels;
        private readonly int[] counts;
        private readonly int[] totals = [0, 0];
        private int shared;

        public LabelBalance(int[] one, int[] other)
        {
            labels = [.. one.Union(other)];
            counts = new int[2 * labels.Length];
            Array.ForEach(one, label => Change(0, label, 1));
            Array.ForEach(other, label => Change(1, label, 1));
        }

        public int Edits => Math.Max(totals[0], totals[1]) - shared;

        public void Change(int side, int label, int change)
        {
            var pair = 2 * labels.AsSpan().IndexOf(label);
            shared -= Math.Min(counts[pair], counts[pair + 1]);
            counts[pair + side] += change;
            totals[side] += change;
            shared += Math.Min(counts[pair], counts[pair + 1]);
        }
    }
}
