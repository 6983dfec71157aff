namespace OrleansGraph.Mining.Walks;

/// <summary>The factors LDLᵀ of a matrix that is close to a Laplacian and cheap to solve.</summary>
/// <param name="order">The rows in order of elimination.</param>
/// <param name="fractions">For each step of that, the share of the row that passes to each later row.</param>
/// <param name="inversePivots">For each step, 1 over the pivot, or 0 for the last row of a connected part.</param>
internal sealed class Preconditioner(int[] order, SparseMatrix fractions, double[] inversePivots)
{
    /// <summary>
    /// Keeps the diagonal and each row's link to the row a period later: a tridiagonal system along each vertex's time.
    /// With a slow walker those links are the stiff ones, and what remains is as easy as the graph summed over time.
    /// </summary>
    public static Preconditioner AlongTime(SparseMatrix weights, int period)
    {
        var (rows, linked) = (weights.Rows, weights.Rows - period);
        var (fractions, inversePivots, excess) = (new double[linked], new double[rows], new double[period]);
        for (var row = 0; row < rows; row++)
        {
            var onward = 0.0;
            for (var entry = weights.Starts[row]; entry < weights.Starts[row + 1]; entry++)
            {
                var distance = weights.Columns[entry] - row;
                onward = distance == period ? weights.Values[entry] : onward;
                excess[row % period] += Math.Abs(distance) == period ? 0 : weights.Values[entry];
            }

            inversePivots[row] = 1 / (excess[row % period] + onward);
            if (row < linked)
            {
                fractions[row] = onward * inversePivots[row];
                excess[row % period] *= fractions[row];
            }
        }

        int[] starts = [.. Enumerable.Range(0, rows + 1).Select(row => Math.Min(row, linked))];
        return new(
            [.. Enumerable.Range(0, rows)],
            new(starts, [.. Enumerable.Range(period, linked)], fractions),
            inversePivots);
    }

    /// <summary>Solves for every column, in place.</summary>
    public void Solve(in Block block)
    {
        var (starts, later, shares) = (fractions.Starts, fractions.Columns, fractions.Values);
        for (var step = 0; step < order.Length; step++)
        {
            var row = block[order[step]];
            for (var entry = starts[step]; entry < starts[step + 1]; entry++)
            {
                BlockKernels.AddScaled(block[later[entry]], row, shares[entry]);
            }

            BlockKernels.Scale(row, inversePivots[step]);
        }

        for (var step = order.Length - 1; step >= 0; step--)
        {
            var row = block[order[step]];
            for (var entry = starts[step]; entry < starts[step + 1]; entry++)
            {
                BlockKernels.AddScaled(row, block[later[entry]], shares[entry]);
            }
        }
    }
}
