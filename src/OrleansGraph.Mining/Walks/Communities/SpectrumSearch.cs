using MemoryPack;
using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>How far the search for eigenvectors has come.</summary>
[MemoryPackable]
internal sealed partial record Spectrum
{
    public int Round { get; init; }

    public int Iterations { get; init; }

    /// <summary>The number of communities, or 0 until the eigengap has chosen it.</summary>
    public int K { get; init; }

    public bool IsDone { get; init; }

    /// <summary>The positive eigenvalues of the Laplacian, ascending.</summary>
    public double[] Values { get; init; } = [];

    public double Residual { get; init; }

    /// <summary>A row for each pair, with a column for each of the first values.</summary>
    public double[] Vectors { get; init; } = [];
}

/// <summary>
/// Finds the eigenvectors in rounds, each of which follows from the one before alone. Without a k, it first finds many
/// eigenvalues roughly and takes the widest gap (section 4.1). Then it polishes the vectors below that gap.
/// </summary>
internal sealed class SpectrumSearch(Laplacian problem, Territory territory, CommunitiesOptions options)
{
    private const int IterationsPerRound = 25;

    /// <summary>If the cheap preconditioner has not sufficed by then, the thorough one takes over.</summary>
    private const int CheapRounds = 3;
    private const double RoughTolerance = 0.05;
    private const double SettledShareOfGap = 0.01;

    /// <summary>Rounding alone leaves a residual of nearly this size.</summary>
    private const double LeastResidual = 1e-14;
    private const long MaxNumbers = 1_000_000_000;

    private BlockEigensolver? solver;
    private Preconditioner? alongTime;
    private Preconditioner? thorough;

    /// <summary>The greatest k that the gap may choose: a community should have at least two vertices.</summary>
    private int Most => Math.Min(
        options.MaxK, Math.Max(2, (territory.IsChain ? territory.Names.Length : problem.Rows) / 2));

    public Spectrum Start()
    {
        var k = options.K ?? (problem.Parts >= Most || problem.Rows == 2 ? problem.Parts : 0);
        if (k != problem.Parts && 3L * WidthFor(k) * problem.Rows > MaxNumbers)
        {
            throw new InputException(
                $"So many eigenvectors of {Words.Number(problem.Rows)} pairs need over 8 GB. "
                + "Lower --k or --max-k, or use a longer --step.");
        }

        return new Spectrum { K = k, IsDone = k == problem.Parts };
    }

    public Spectrum Advance(Spectrum before, CancellationToken cancellation)
    {
        var width = WidthFor(before.K);
        var isDense = problem.IsSmallFor(width);
        var pairs = isDense ? problem.SolveDensely(width) : Iterate(before, width, cancellation);
        var k = before.K == 0 && pairs.IsGood ? WidestGap(pairs.Values) : before.K;
        var after = new Spectrum
        {
            Round = before.Round + 1,
            Iterations = before.Iterations + pairs.Iterations,
            K = k,
            IsDone = k > 0 && (isDense || IsGood(k, pairs.Values, pairs.Residuals)),
            Values = [.. pairs.Values.Concat(before.Values.Skip(width)).Order()],
            Residual = pairs.Residuals.Take(Wanted(k)).DefaultIfEmpty().Max(),
            Vectors = Copy(pairs.Vectors, WidthFor(k)),
        };
        solver = after.IsDone ? null : solver;
        return after.IsDone || after.Iterations < options.MaxIterations
            ? after
            : throw new InputException(
                $"The eigensolver did not converge: after {Words.Count(after.Iterations, "iteration")} "
                + FormattableString.Invariant($"its residual is {after.Residual:0.0e0}, and it must reach ")
                + FormattableString.Invariant($"{Goal(k, pairs.Values):0.0e0}. ")
                + "Raise --max-iterations or --tolerance, or give another --k or --rate.",
                new MathNet.Numerics.NonConvergenceException());
    }

    private Eigenpairs Iterate(Spectrum before, int width, CancellationToken cancellation)
    {
        var start = before.Round == 0
            ? BlockEigensolver.RandomStart(problem, width, new SeededRandom(options.Seed))
            : new Block(before.Vectors, width, 0, width);
        var preconditioner = territory.IsChain && before.Round < CheapRounds
            ? alongTime ??= Preconditioner.AlongTime(problem.Weights, territory.Names.Length)
            : thorough ??= ApproximateCholesky.Of(problem.Weights, new SeededRandom(options.Seed, 1), cancellation);
        solver = solver?.Width == width ? solver : new BlockEigensolver(problem, width);
        var iterations = Math.Min(IterationsPerRound, options.MaxIterations - before.Iterations);
        double[]? previous = null;
        return solver.Improve(start, preconditioner, iterations, IsDone, cancellation);

        bool IsDone(double[] values, double[] residuals)
        {
            var isClear = before.K == 0 && previous is not null && IsGapClear(previous, values);
            previous = values;
            return isClear || IsGood(before.K, values, residuals);
        }
    }

    /// <summary>
    /// Eigenvalues beyond the gap are crowded, and their vectors settle long after they do. So the gap is also taken
    /// once no value moves by more than a sliver of it.
    /// </summary>
    private bool IsGapClear(double[] previous, double[] values)
    {
        var above = WidestGap(values) - problem.Parts;
        var gap = values[above] - (above == 0 ? 0 : values[above - 1]);
        return previous.Zip(values, (a, b) => a - b).Take(Wanted(0)).Max() <= SettledShareOfGap * gap;
    }

    /// <summary>How many positive eigenvalues are needed for a k, or to choose one.</summary>
    private int Wanted(int k) => (k == 0 ? Most + 1 : k) - problem.Parts;

    private int WidthFor(int k) => BlockEigensolver.WidthFor(Wanted(k));

    private double Goal(int k, double[] values) =>
        Math.Max(LeastResidual, (k == 0 ? RoughTolerance : options.Tolerance) * values[Wanted(k)]);

    private bool IsGood(int k, double[] values, double[] residuals) =>
        residuals.Take(Wanted(k)).All(residual => residual <= Goal(k, values));

    private int WidestGap(double[] values)
    {
        double[] all = [.. new double[problem.Parts], .. values];
        var fewest = Math.Max(2, problem.Parts);
        return Enumerable.Range(fewest, Math.Min(Most, all.Length - 1) - fewest + 1).MaxBy(k => all[k] - all[k - 1]);
    }

    private double[] Copy(Block vectors, int width)
    {
        var copy = Block.Of(problem.Rows, width);
        for (var row = 0; row < problem.Rows; row++)
        {
            vectors[row][..width].CopyTo(copy[row]);
        }

        return copy.Values;
    }
}
