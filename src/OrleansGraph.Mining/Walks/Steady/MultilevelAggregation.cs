using MathNet.Numerics.LinearAlgebra;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// The stationary distribution of a large chain, by repeating the cycle of <see cref="AggregationLevel"/>. Each new
/// start is the mix of recent results whose corrections cancel best (Anderson acceleration).
/// </summary>
internal static class MultilevelAggregation
{
    /// <summary>The sum of a cycle's changes at which to stop.</summary>
    public const double Tolerance = 1e-12;

    private const int Remembered = 12;

    /// <summary>The levels follow the flows, which are first known roughly after a few cycles.</summary>
    private const int FirstRegrouping = 3;
    private const int CyclesPerRegrouping = 100;

    public static (double[] Shares, double Change) Solve(
        SparseMatrix rates, int maxCycles, CancellationToken cancellation)
    {
        var inflows = rates.Transpose();
        var shares = Enumerable.Repeat(1.0 / rates.Rows, rates.Rows).ToArray();
        var history = new List<(double[] Result, double[] Correction, List<double> Products)>();
        AggregationLevel? level = null;
        for (var cycle = 1; ; cycle++)
        {
            if (level is null || cycle % CyclesPerRegrouping == FirstRegrouping)
            {
                level = new AggregationLevel(inflows, shares, cancellation);
                history.Clear();
            }

            var result = (double[])shares.Clone();
            level.Cycle(result, cancellation);
            Stationary.Normalise(result);
            var (correction, change) = (shares, 0.0);
            for (var state = 0; state < result.Length; state++)
            {
                correction[state] = result[state] - shares[state];
                change += Math.Abs(correction[state]);
            }

            if (!(change > Tolerance) || cycle == maxCycles)
            {
                return (result, change);
            }

            history.RemoveRange(0, history.Count == Remembered ? 1 : 0);
            history.Add((result, correction, []));
            history[^1].Products.AddRange(history.Select(past => Dot(past.Correction, correction)).Reverse());
            shares = Mix(history);
        }
    }

    /// <summary>An entry's products are those of its correction with its own, the one before, and so on back.</summary>
    private static double[] Mix(List<(double[] Result, double[] Correction, List<double> Products)> history)
    {
        var scales = Vector<double>.Build.Dense(history.Count, one => 1 / Math.Sqrt(history[one].Products[0]));
        var products = Matrix<double>.Build.Dense(history.Count, history.Count, (a, b) =>
            (history[Math.Max(a, b)].Products[Math.Abs(a - b)] * scales[a] * scales[b]) + (a == b ? 1e-10 : 0));
        var weights = products.Solve(scales).PointwiseMultiply(scales);
        var (latest, total) = (history[^1].Result, weights.Sum());
        var mixed = new double[latest.Length];
        foreach (var (index, (result, _, _)) in history.Index())
        {
            var weight = weights[index] / total;
            for (var state = 0; state < mixed.Length; state++)
            {
                mixed[state] += weight * (result[state] - latest[state]);
            }
        }

        // A cycle needs positive shares.
        for (var state = 0; state < mixed.Length; state++)
        {
            mixed[state] = Math.Max(latest[state] + mixed[state], latest[state] / 10);
        }

        return Stationary.Normalise(mixed);
    }

    private static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var state = 0; state < a.Length; state++)
        {
            sum += a[state] * b[state];
        }

        return sum;
    }
}
