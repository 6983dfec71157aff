namespace OrleansGraph.Mining.Walks;

/// <summary>
/// Equations 5 to 7 with estimates in place of the exact distributions within blocks, applied again to the chain of
/// blocks until that is small. A block joins states along their strongest flows, so a fast walker's blocks grow into
/// components of one graph and a slow walker's into the graphs of one vertex, as in the paper's Figure 2.
/// </summary>
internal sealed class AggregationLevel
{
    private const int Coarsest = 40;
    private const double StrongFlow = 0.5;
    private const double LeastShare = 1e-250;

    private readonly SparseMatrix inflows;
    private readonly double[] exits;
    private readonly int[] blocks = [];

    /// <summary>For each entry, the coarser level's entry that it adds to, or -1 if it stays within a block.</summary>
    private readonly int[] targets = [];
    private readonly AggregationLevel? coarser;
    private readonly int visits;

    /// <param name="inflows">The rates into each row from its columns.</param>
    /// <param name="shares">An estimate of the solution.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <param name="revisited">The entries of the last level that visits its coarser one twice.</param>
    public AggregationLevel(SparseMatrix inflows, double[] shares, CancellationToken cancellation, int revisited = 0)
    {
        cancellation.ThrowIfCancellationRequested();
        this.inflows = inflows;
        exits = new double[inflows.Rows];
        if (inflows.Rows <= Coarsest)
        {
            return;
        }

        (blocks, var count) = Group(shares);
        var coarse = SparseMatrix.Of(count, add => inflows.ForEach((to, from, _) =>
        {
            if (blocks[to] != blocks[from])
            {
                add(blocks[to], blocks[from], 0);
            }
        }));
        targets = new int[inflows.Entries];
        var entry = 0;
        inflows.ForEach((to, from, _) => targets[entry++] = coarse.Find(blocks[to], blocks[from]));

        // Second visits keep the cycle strong on many levels, and are spaced so that their total cost stays linear.
        revisited = revisited == 0 ? inflows.Entries : revisited;
        visits = 3L * coarse.Entries <= revisited ? 2 : 1;
        coarser = new AggregationLevel(
            coarse, Restrict(shares, coarse), cancellation, visits == 2 ? coarse.Entries : revisited);
    }

    /// <summary>Improves positive shares in place.</summary>
    public void Cycle(double[] shares, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (coarser is null)
        {
            StochasticComplement.Eliminate(inflows.Transpose().ToDense(), cancellation).CopyTo(shares, 0);
            return;
        }

        Array.Clear(exits);
        for (var entry = 0; entry < targets.Length; entry++)
        {
            exits[inflows.Columns[entry]] += inflows.Values[entry];
        }

        Relax(shares);
        var before = Restrict(shares, coarser.inflows);
        var after = (double[])before.Clone();
        for (var visit = 0; visit < visits; visit++)
        {
            coarser.Cycle(after, cancellation);
        }

        for (var state = 0; state < shares.Length; state++)
        {
            shares[state] *= after[blocks[state]] / before[blocks[state]];
        }

        Relax(shares);
    }

    /// <summary>Gauss–Seidel, forwards and back: each state gets the share that balances its flows.</summary>
    private void Relax(double[] shares)
    {
        var (starts, columns, rates) = (inflows.Starts, inflows.Columns, inflows.Values);
        for (var step = 0; step < 2 * shares.Length; step++)
        {
            var state = step < shares.Length ? step : (2 * shares.Length) - 1 - step;
            var inflow = 0.0;
            for (var entry = starts[state]; entry < starts[state + 1]; entry++)
            {
                inflow += shares[columns[entry]] * rates[entry];
            }

            shares[state] = (inflow / exits[state]) + LeastShare;
        }
    }

    /// <summary>Writes the rates between the blocks, and returns the blocks' shares.</summary>
    private double[] Restrict(double[] shares, SparseMatrix coarse)
    {
        var (totals, rates) = (new double[coarse.Rows], coarse.Values);
        for (var state = 0; state < shares.Length; state++)
        {
            totals[blocks[state]] += shares[state];
        }

        Array.Clear(rates);
        for (var entry = 0; entry < targets.Length; entry++)
        {
            if (targets[entry] >= 0)
            {
                rates[targets[entry]] += shares[inflows.Columns[entry]] * inflows.Values[entry];
            }
        }

        for (var entry = 0; entry < coarse.Entries; entry++)
        {
            rates[entry] /= totals[coarse.Columns[entry]];
        }

        return totals;
    }

    /// <summary>Pairs each state with a free one by a strong flow, or else adds it to its strongest's block.</summary>
    private (int[] Blocks, int Count) Group(double[] shares)
    {
        var flows = SparseMatrix.Of(inflows.Rows, add => inflows.ForEach((to, from, rate) =>
        {
            add(to, from, shares[from] * rate);
            add(from, to, shares[from] * rate);
        }));
        var (found, count) = (Enumerable.Repeat(-1, flows.Rows).ToArray(), 0);
        for (var state = 0; state < found.Length; state++)
        {
            if (found[state] >= 0)
            {
                continue;
            }

            var (strongest, free) = (flows.Starts[state], -1);
            for (var entry = strongest; entry < flows.Starts[state + 1]; entry++)
            {
                strongest = flows.Values[entry] > flows.Values[strongest] ? entry : strongest;
                var isBetter = free < 0 || flows.Values[entry] > flows.Values[free];
                free = isBetter && found[flows.Columns[entry]] < 0 ? entry : free;
            }

            found[state] = free < 0 || flows.Values[free] < StrongFlow * flows.Values[strongest]
                ? found[flows.Columns[strongest]]
                : found[flows.Columns[free]] = count++;
        }

        return (found, count);
    }
}
