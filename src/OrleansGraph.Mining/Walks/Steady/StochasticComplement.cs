using System.Numerics.Tensors;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// The chain as it looks when only some of its states are watched (equation 8). States are removed one at a time, in
/// the manner of Grassmann, Taksar and Heyman: nothing is subtracted, so rates of any disparity keep their digits.
/// The cost is cubic, and the diagonal of every matrix here is meaningless.
/// </summary>
internal static class StochasticComplement
{
    private const double Huge = 1e100;

    /// <summary>The stationary distribution of a dense chain, which is overwritten.</summary>
    public static double[] Eliminate(double[][] rates, CancellationToken cancellation)
    {
        Censor(rates, 1, cancellation);
        var shares = new double[rates.Length];
        shares[0] = 1;
        for (var state = 1; state < shares.Length; state++)
        {
            for (var from = 0; from < state; from++)
            {
                shares[state] += shares[from] * rates[from][state];
            }

            if (shares[state] > Huge)
            {
                Stationary.Normalise(shares);
            }
        }

        return Stationary.Normalise(shares);
    }

    /// <summary>Equations 5 to 9: each block's distribution from its complement, weighted by the block chain.</summary>
    public static double[] Aggregate(SparseMatrix rates, int blockSize, CancellationToken cancellation)
    {
        var within = Conditionals(rates.ToDense(), blockSize, cancellation);
        var between = SparseMatrix.Of(rates.Rows / blockSize, add =>
            rates.ForEach((from, to, rate) => add(from / blockSize, to / blockSize, within[from] * rate)));
        var blocks = Eliminate(between.ToDense(), cancellation);
        return [.. within.Select((share, state) => blocks[state / blockSize] * share)];
    }

    /// <summary>A complement of a complement is a complement, so halving shares the work among the blocks.</summary>
    private static double[] Conditionals(double[][] rates, int blockSize, CancellationToken cancellation)
    {
        if (rates.Length == blockSize)
        {
            return Eliminate(rates, cancellation);
        }

        var half = rates.Length / blockSize / 2 * blockSize;
        return [.. Half(0, half), .. Half(half, rates.Length - half)];

        double[] Half(int first, int count)
        {
            double[][] turned = [.. rates[first..].Concat(rates[..first]).Select(Turn)];
            Censor(turned, count, cancellation);
            return Conditionals([.. turned[..count].Select(row => row[..count])], blockSize, cancellation);

            double[] Turn(double[] row) => [.. row[first..], .. row[..first]];
        }
    }

    /// <summary>
    /// Leaves the complement of the first states in their rows and columns. Above the diagonal, the column of a removed
    /// state is left with the time that it gets from a unit of time in each earlier state.
    /// </summary>
    private static void Censor(double[][] rates, int kept, CancellationToken cancellation)
    {
        for (var state = rates.Length - 1; state >= kept; state--)
        {
            cancellation.ThrowIfCancellationRequested();
            var exits = rates[state].AsSpan(0, state);
            var exit = 0.0;
            foreach (var rate in exits)
            {
                exit += rate;
            }

            foreach (var row in rates.AsSpan(0, state))
            {
                if (row[state] != 0)
                {
                    row[state] /= exit;
                    TensorPrimitives.MultiplyAdd(exits, row[state], row.AsSpan(0, state), row);
                }
            }
        }
    }
}
