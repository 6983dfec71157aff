using MathNet.Numerics.LinearAlgebra;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// The smallest positive eigenpairs of a Laplacian, by Knyazev's locally optimal block preconditioned conjugate
/// gradient method. Each iteration takes the best vectors in the span of the current ones, their preconditioned
/// residuals and their last steps. Those three blocks share each row of one array, and are all the memory that it
/// needs: products with the Laplacian are made a few rows at a time and never kept.
/// </summary>
internal sealed class BlockEigensolver
{
    private const int Tile = 32;

    /// <summary>A search direction whose independent part has a smaller square than this is noise.</summary>
    private const double Dependent = 1e-10;

    private readonly Laplacian problem;
    private readonly Block basis;

    public BlockEigensolver(Laplacian problem, int width)
    {
        (this.problem, Width) = (problem, width);
        basis = Block.Of(problem.Rows + Tile, 3 * width);
    }

    public int Width { get; }

    /// <summary>The width of a block that finds so many eigenpairs quickly.</summary>
    public static int WidthFor(int wanted) =>
        (wanted + Math.Max(1, wanted / 6) + BlockKernels.Lanes - 1) / BlockKernels.Lanes * BlockKernels.Lanes;

    public static Block RandomStart(Laplacian problem, int width, SeededRandom random)
    {
        var start = Block.Of(problem.Rows, width);
        for (var row = 0; row < problem.Rows; row++)
        {
            foreach (ref var value in start[row])
            {
                value = (random.NextDouble() - 0.5) / Math.Sqrt(problem.Masses[row]);
            }
        }

        return start;
    }

    /// <summary>Iterates until the values and residuals are good enough, or for so many iterations.</summary>
    /// <returns>The pairs, whose vectors are valid until the next call.</returns>
    public Eigenpairs Improve(
        Block start,
        Preconditioner preconditioner,
        int iterations,
        Func<double[], double[], bool> isDone,
        CancellationToken cancellation)
    {
        var (vectors, directions) = (basis.Columns(0, Width), basis.Columns(Width, Width));
        for (var row = 0; row < problem.Rows; row++)
        {
            start[row][..Width].CopyTo(vectors[row]);
            basis[row][Width..].Clear();
        }

        problem.Centre(vectors);
        var values = RayleighRitz(Width, cancellation);
        for (var done = 0; ; done++)
        {
            var residuals = problem.Residuals(vectors, values, directions);
            var isGood = isDone(values, residuals);
            if (isGood || done == iterations)
            {
                return new Eigenpairs(values, residuals, vectors, done, isGood);
            }

            preconditioner.Solve(directions);
            problem.Centre(directions);
            values = RayleighRitz((done == 0 ? 2 : 3) * Width, cancellation);
        }
    }

    private static Matrix<double> Symmetric(Block upper) =>
        Matrix<double>.Build.Dense(upper.Width, upper.Width, (a, b) => upper[Math.Min(a, b)][Math.Max(a, b)]);

    /// <summary>Turns combinations of the basis into orthonormal ones, without those that add nothing.</summary>
    private static IEnumerable<Vector<double>> Orthonormal(Matrix<double> mixes, Matrix<double> gram, double least)
    {
        var solution = mixes.TransposeThisAndMultiply(gram * mixes).Evd(Symmetricity.Symmetric);
        return Enumerable.Range(0, mixes.ColumnCount)
            .Where(column => solution.EigenValues[column].Real > least)
            .Select(
                column => mixes * solution.EigenVectors.Column(column) / Math.Sqrt(solution.EigenValues[column].Real));
    }

    /// <summary>Replaces the vectors by the best in the span of the first columns, and returns their values.</summary>
    private double[] RayleighRitz(int columns, CancellationToken cancellation)
    {
        var (gram, energy) = Project(basis.Columns(0, columns), cancellation);
        var unit = Matrix<double>.Build.DenseDiagonal(
            columns, columns, column => gram[column, column] > 0 ? 1 / Math.Sqrt(gram[column, column]) : 0);

        // The current vectors stay whole in the span. Only what the directions add to them may be dropped.
        var span =
            Matrix<double>.Build.DenseOfColumnVectors(Orthonormal(unit.SubMatrix(0, columns, 0, Width), gram, 0));
        if (columns > Width)
        {
            var added = unit.SubMatrix(0, columns, Width, columns - Width);
            added -= span * span.TransposeThisAndMultiply(gram * added);
            span = Matrix<double>.Build.DenseOfColumnVectors(
                span.EnumerateColumns().Concat(Orthonormal(added, gram, Dependent)));
        }

        var solution = span.TransposeThisAndMultiply(energy * span).Evd(Symmetricity.Symmetric);
        var mixes = span * solution.EigenVectors.SubMatrix(0, span.ColumnCount, 0, Width);
        Combine(new Block(mixes.ToRowMajorArray(), Width, 0, Width), columns);
        return [.. solution.EigenValues.Take(Width).Select(value => value.Real)];
    }

    /// <summary>SᵀMS and SᵀLS.</summary>
    private (Matrix<double> Gram, Matrix<double> Energy) Project(Block block, CancellationToken cancellation)
    {
        var (gram, energy) = (Block.Of(block.Width, block.Width), Block.Of(block.Width, block.Width));
        var (weighted, applied) = (Block.Of(Tile, block.Width), Block.Of(Tile, block.Width));
        for (var first = 0; first < problem.Rows; first += Tile)
        {
            cancellation.ThrowIfCancellationRequested();
            var rows = Math.Min(Tile, problem.Rows - first);
            Array.Clear(weighted.Values);
            for (var row = 0; row < rows; row++)
            {
                BlockKernels.AddScaled(weighted[row], block[first + row], problem.Masses[first + row]);
                BlockKernels.Differences(problem.Weights, first + row, block, applied[row]);
            }

            BlockKernels.AddInnerProducts(block.From(first), weighted, rows, gram);
            BlockKernels.AddInnerProducts(block.From(first), applied, rows, energy);
        }

        return (Symmetric(gram), Symmetric(energy));
    }

    /// <summary>
    /// The new step is the mix of directions and old steps, and the new vectors add the old ones' mix.
    /// </summary>
    private void Combine(Block mixes, int columns)
    {
        var sums = Block.Of(Tile, Width);
        for (var first = 0; first < problem.Rows; first += Tile)
        {
            var rows = basis.From(first);
            Array.Clear(sums.Values);
            if (columns > Width)
            {
                BlockKernels.AddProduct(rows.Columns(Width, columns - Width), mixes.From(Width), Tile, sums);
                Store(rows.Columns(2 * Width, Width));
            }

            BlockKernels.AddProduct(rows.Columns(0, Width), mixes, Tile, sums);
            Store(rows.Columns(0, Width));
        }

        void Store(Block target)
        {
            for (var row = 0; row < Tile; row++)
            {
                sums[row].CopyTo(target[row]);
            }
        }
    }
}
