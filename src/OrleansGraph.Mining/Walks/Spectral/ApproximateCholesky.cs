namespace OrleansGraph.Mining.Walks;

/// <summary>
/// A preconditioner for any Laplacian, whatever its weights, after Kyng and Sachdeva's approximate Gaussian
/// elimination. Removing a row would join its neighbours in a clique. A random tree with the same expected weights
/// stands in for that, so the graph never gains edges. Rows with the fewest edges go first.
/// </summary>
internal sealed class ApproximateCholesky
{
    /// <summary>
    /// Edge e has the halves 2e and 2e + 1, each in the list of one end. A weight of 0 marks it as gone.
    /// </summary>
    private readonly double[] weights;
    private readonly int[] targets;
    private readonly int[] nextHalves;
    private readonly int[] firstHalves;

    /// <summary>The edges of each row, or -1 once it is removed.</summary>
    private readonly int[] degrees;

    /// <summary>The half that leads to each neighbour of the row being removed, and otherwise -1.</summary>
    private readonly int[] halfTo;
    private readonly List<(double Weight, int Half)> star = [];

    private ApproximateCholesky(SparseMatrix graph)
    {
        (weights, targets, nextHalves) =
            (new double[graph.Entries / 2], new int[graph.Entries], new int[graph.Entries]);
        firstHalves = [.. Enumerable.Repeat(-1, graph.Rows)];
        (halfTo, degrees) = ([.. firstHalves], new int[graph.Rows]);
        var edge = 0;
        graph.ForEach((row, column, weight) =>
        {
            if (row < column)
            {
                Attach(2 * edge, row, column);
                Attach((2 * edge) + 1, column, row);
                weights[edge++] = weight;
            }
        });
    }

    public static Preconditioner Of(SparseMatrix graph, SeededRandom random, CancellationToken cancellation) =>
        new ApproximateCholesky(graph).Factor(random, cancellation);

    private Preconditioner Factor(SeededRandom random, CancellationToken cancellation)
    {
        var rows = degrees.Length;
        var (order, starts, inversePivots) = (new int[rows], new int[rows + 1], new double[rows]);
        var (later, fractions) = (new List<int>(), new List<double>());
        var queue = new PriorityQueue<int, long>(Enumerable.Range(0, rows).Select(row => (row, KeyOf(row))));
        for (var step = 0; step < rows && queue.TryDequeue(out var row, out var key);)
        {
            cancellation.ThrowIfCancellationRequested();
            if (degrees[row] >= 0 && key < KeyOf(row))
            {
                queue.Enqueue(row, KeyOf(row));
            }
            else if (degrees[row] >= 0)
            {
                var tails = Detach(row);
                foreach (var (weight, half) in star)
                {
                    later.Add(targets[half]);
                    fractions.Add(weight / tails[0]);
                }

                (order[step], inversePivots[step]) = (row, star.Count == 0 ? 0 : 1 / tails[0]);
                starts[++step] = later.Count;
                JoinStar(tails, random);
                if (star.Count > 0)
                {
                    queue.Enqueue(later[^1], KeyOf(later[^1]));
                }
            }
        }

        return new Preconditioner(order, new SparseMatrix(starts, [.. later], [.. fractions]), inversePivots);
    }

    private long KeyOf(int row) => ((long)degrees[row] << 32) + row;

    private void Attach(int half, int owner, int target)
    {
        (targets[half], nextHalves[half], firstHalves[owner]) = (target, firstHalves[owner], half);
        degrees[owner]++;
    }

    /// <summary>Gathers a row's star, lightest first, and returns the weight from each of its edges onward.</summary>
    private double[] Detach(int row)
    {
        star.Clear();
        for (var half = firstHalves[row]; half >= 0; half = nextHalves[half])
        {
            if (weights[half / 2] > 0 && halfTo[targets[half]] is var parallel and >= 0)
            {
                weights[parallel / 2] += weights[half / 2];
                Drop(half);
            }
            else if (weights[half / 2] > 0)
            {
                halfTo[targets[half]] = half;
                star.Add((0, half));
            }
        }

        for (var index = 0; index < star.Count; index++)
        {
            var half = star[index].Half;
            (star[index], halfTo[targets[half]]) = ((weights[half / 2], half), -1);
        }

        star.Sort();
        degrees[row] = -1;
        var tails = new double[star.Count + 1];
        for (var index = star.Count - 1; index >= 0; index--)
        {
            tails[index] = tails[index + 1] + star[index].Weight;
        }

        return tails;
    }

    /// <summary>Turns each edge of the star, but the heaviest, towards a heavier neighbour chosen by weight.</summary>
    private void JoinStar(double[] tails, SeededRandom random)
    {
        Span<int> ends = star.Count <= 256 ? stackalloc int[star.Count] : new int[star.Count];
        for (var index = 0; index < star.Count; index++)
        {
            ends[index] = targets[star[index].Half];
        }

        for (var index = 0; index < star.Count - 1; index++)
        {
            var (point, chosen, last) = (random.NextDouble() * tails[index + 1], index + 1, star.Count - 1);
            while (chosen < last)
            {
                var middle = (chosen + last) / 2;
                (chosen, last) = tails[middle + 1] > point ? (middle + 1, last) : (chosen, middle);
            }

            var (weight, half) = star[index];
            weights[half / 2] = weight * (tails[index + 1] / tails[0]);
            targets[half ^ 1] = ends[chosen];
            Attach(half, ends[chosen], ends[index]);
        }

        if (star.Count > 0)
        {
            Drop(star[^1].Half);
        }
    }

    private void Drop(int half)
    {
        weights[half / 2] = 0;
        degrees[targets[half]]--;
    }
}
