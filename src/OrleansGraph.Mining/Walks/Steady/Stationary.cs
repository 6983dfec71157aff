using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>The stationary distribution of an irreducible chain, given by its rates without the diagonal.</summary>
internal static class Stationary
{
    /// <summary>The most states of a dense matrix, which then takes 128 MB.</summary>
    private const int MaxDense = 4000;

    /// <summary>Up to so many states, elimination is the quickest way.</summary>
    private const int Small = 500;

    /// <param name="rates">The chain.</param>
    /// <param name="options">Its method and limit of iterations.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <param name="blockSize">For aggregation, how many consecutive states form a block.</param>
    public static double[] Of(
        SparseMatrix rates, SteadyOptions options, CancellationToken cancellation, int blockSize = 1)
    {
        var isAuto = options.Method == SteadyMethod.Auto;
        if (options.Method == SteadyMethod.Iterative || (isAuto && rates.Rows > Small))
        {
            var (shares, change) = MultilevelAggregation.Solve(rates, options.MaxIterations, cancellation);
            if (change <= MultilevelAggregation.Tolerance)
            {
                return shares;
            }

            if (!isAuto || rates.Rows > MaxDense)
            {
                throw new InputException(FormattableString.Invariant(
                    $"The steady state did not converge: cycle {options.MaxIterations} still moved it by {change:G2}. ")
                    + "Raise --max-iterations, or use --limit or walk simulate.");
            }
        }

        if (rates.Rows > MaxDense)
        {
            throw new InputException(
                $"--method {ModelJson.NameOf(options.Method)} takes up to {Words.Number(MaxDense)} states, and this "
                + $"chain has {Words.Number(rates.Rows)}. Use --method iterative.");
        }

        var exact = options.Method == SteadyMethod.Aggregation
            ? StochasticComplement.Aggregate(rates, blockSize, cancellation)
            : StochasticComplement.Eliminate(rates.ToDense(), cancellation);
        return Array.TrueForAll(exact, double.IsFinite)
            ? exact
            : throw new InputException("The rates are too far apart to solve in double precision. Even them out.");
    }

    /// <summary>The sum of |πQ| over the states, as a share of all flow.</summary>
    public static double Residual(SparseMatrix rates, double[] shares)
    {
        var (balance, total) = (new double[rates.Rows], 0.0);
        rates.ForEach((from, to, rate) =>
        {
            balance[from] -= shares[from] * rate;
            balance[to] += shares[from] * rate;
            total += shares[from] * rate;
        });
        return total == 0 ? 0 : balance.Sum(Math.Abs) / total;
    }

    /// <summary>Scales positive numbers to sum to 1.</summary>
    public static double[] Normalise(double[] shares)
    {
        var total = shares.Sum(share => share);
        for (var state = 0; state < shares.Length; state++)
        {
            shares[state] /= total;
        }

        return shares;
    }
}
