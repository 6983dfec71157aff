namespace OrleansGraph.Mining.Walks;

/// <summary>
/// Dates each vertex's changes of community by its own edges. Eigenvectors are smooth in time, so they blur a move and
/// miss one near either end. Here each vertex in turn takes the course through the communities that gains most, by
/// dynamic programming. In a snapshot it gains the weight of its edges into a community beyond that community's share
/// of all weight, and each move has a price.
/// </summary>
internal sealed class MoveDating
{
    private const int Sweeps = 3;

    /// <summary>A move must gain this share of all the vertex's weight, and so many of its typical edges.</summary>
    private const double LeastShare = 0.1;
    private const double LeastEdges = 4;

    private readonly MarkovGraph model;
    private readonly int[] labels;
    private readonly int k;

    /// <summary>The weight at each community's pairs in each snapshot, and at all pairs in each snapshot.</summary>
    private readonly Block volumes;
    private readonly double[] totals;
    private readonly int[] sizes;

    /// <summary>
    /// Whether the best course into a snapshot and community comes by a move, and from where it would.
    /// </summary>
    private readonly bool[] moved;
    private readonly int[] leaders;

    private MoveDating(MarkovGraph model, int[] labels, int k)
    {
        (this.model, this.labels, this.k) = (model, labels, k);
        (volumes, totals, sizes) = (Block.Of(model.Graphs, k), new double[model.Graphs], new int[k]);
        (moved, leaders) = (new bool[model.Graphs * k], new int[model.Graphs]);
        for (var vertex = 0; vertex < model.VertexCount; vertex++)
        {
            Count(vertex, 1);
        }
    }

    /// <summary>Changes the labels of the pairs in place. No community is left empty.</summary>
    public static void Refine(MarkovGraph model, int[] labels, int k, CancellationToken cancellation)
    {
        var dating = new MoveDating(model, labels, k);
        for (var (sweep, changed) = (0, true); sweep < Sweeps && changed; sweep++)
        {
            changed = false;
            for (var vertex = 0; vertex < model.VertexCount; vertex++)
            {
                cancellation.ThrowIfCancellationRequested();
                dating.Count(vertex, -1);
                changed |= !dating.sizes.Contains(0) && dating.Reroute(vertex);
                dating.Count(vertex, 1);
            }
        }
    }

    private int PairOf(int vertex, int snapshot) => (snapshot * model.VertexCount) + vertex;

    private void Count(int vertex, int sign)
    {
        for (var snapshot = 0; snapshot < model.Graphs; snapshot++)
        {
            var pair = PairOf(vertex, snapshot);
            var strength = sign * model.Links.SumOf(pair);
            volumes[snapshot][labels[pair]] += strength;
            totals[snapshot] += strength;
            sizes[labels[pair]] += sign;
        }
    }

    private double PriceOfMove(int vertex)
    {
        var (weight, squares) = (0.0, 0.0);
        for (var snapshot = 0; snapshot < model.Graphs; snapshot++)
        {
            foreach (var value in model.Links.ValuesOf(PairOf(vertex, snapshot)))
            {
                (weight, squares) = (weight + value, squares + (value * value));
            }
        }

        return Math.Max(LeastShare * weight, LeastEdges * squares / weight);
    }

    private bool Reroute(int vertex)
    {
        var (links, gains, price) = (model.Links, new double[k], PriceOfMove(vertex));
        var leader = labels[PairOf(vertex, 0)];
        for (var snapshot = 0; snapshot < model.Graphs; snapshot++)
        {
            var pair = PairOf(vertex, snapshot);
            var (byMove, strength) = (gains[leader] - price, links.SumOf(pair));
            var expected = totals[snapshot] > 0 ? strength / (totals[snapshot] + strength) : 0;
            leaders[snapshot] = leader;
            for (var label = 0; label < k; label++)
            {
                moved[(snapshot * k) + label] = byMove >= gains[label];
                gains[label] = Math.Max(gains[label], byMove) - (expected * volumes[snapshot][label]);
            }

            for (var entry = links.Starts[pair]; entry < links.Starts[pair + 1]; entry++)
            {
                gains[labels[PairOf(links.Columns[entry], snapshot)]] += links.Values[entry];
            }

            for (var label = 0; label < k; label++)
            {
                leader = gains[label] > gains[leader] ? label : leader;
            }
        }

        var changed = false;
        for (var snapshot = model.Graphs - 1; snapshot >= 0; snapshot--)
        {
            changed |= labels[PairOf(vertex, snapshot)] != leader;
            labels[PairOf(vertex, snapshot)] = leader;
            leader = moved[(snapshot * k) + leader] ? leaders[snapshot] : leader;
        }

        return changed;
    }
}
