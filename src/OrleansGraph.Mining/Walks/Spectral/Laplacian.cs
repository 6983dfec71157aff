using MathNet.Numerics.LinearAlgebra;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// The problem Lu = μMu, where L is the Laplacian of a weighted graph and M a diagonal of masses. With the weighted
/// degrees as masses, u is a right eigenvector of the walk on the graph, and 1 − μ its eigenvalue. The solutions with
/// μ = 0 are constant on each connected part, so they are never searched for.
/// </summary>
internal sealed class Laplacian
{
    private const int AlwaysDense = 150;

    public Laplacian(SparseMatrix weights, double[] masses, int[] partOf)
    {
        (Weights, Masses, PartOf) = (weights, masses, partOf);
        PartMasses = new double[partOf.Max() + 1];
        for (var row = 0; row < Rows; row++)
        {
            PartMasses[partOf[row]] += masses[row];
        }
    }

    /// <summary>Symmetric, without a diagonal.</summary>
    public SparseMatrix Weights { get; }

    public double[] Masses { get; }

    public int[] PartOf { get; }

    public double[] PartMasses { get; }

    public int Rows => Weights.Rows;

    public int Parts => PartMasses.Length;

    /// <summary>Whether a search with a block of this width would span much of the space.</summary>
    public bool IsSmallFor(int width) => Rows - Parts <= Math.Max(AlwaysDense, 4 * width);

    /// <summary>Removes from each column its mean on each part.</summary>
    public void Centre(in Block block)
    {
        var sums = Block.Of(Parts, block.Width);
        for (var row = 0; row < Rows; row++)
        {
            BlockKernels.AddScaled(sums[PartOf[row]], block[row], Masses[row]);
        }

        for (var row = 0; row < Rows; row++)
        {
            BlockKernels.AddScaled(block[row], sums[PartOf[row]], -1 / PartMasses[PartOf[row]]);
        }
    }

    /// <summary>Writes Lu − μMu for each column, and returns the norms of those under M⁻¹.</summary>
    public double[] Residuals(in Block vectors, double[] values, in Block residuals)
    {
        var squares = new double[vectors.Width];
        for (var row = 0; row < Rows; row++)
        {
            var residual = residuals[row];
            var vector = vectors[row];
            var (mass, inverse) = (Masses[row], 1 / Masses[row]);
            BlockKernels.Differences(Weights, row, vectors, residual);
            for (var column = 0; column < squares.Length; column++)
            {
                residual[column] -= mass * values[column] * vector[column];
                squares[column] += residual[column] * residual[column] * inverse;
            }
        }

        return Array.ConvertAll(squares, Math.Sqrt);
    }

    /// <summary>
    /// The smallest positive eigenpairs, in cubic time. Columns beyond the last that exists are zero.
    /// </summary>
    public Eigenpairs SolveDensely(int width)
    {
        var scales = Array.ConvertAll(Masses, mass => 1 / Math.Sqrt(mass));
        var matrix = Matrix<double>.Build.Dense(Rows, Rows);
        Weights.ForEach((row, column, weight) =>
        {
            matrix[row, column] = -weight * (scales[row] * scales[column]);
            matrix[row, row] += weight / Masses[row];
        });
        var solution = matrix.Evd(Symmetricity.Symmetric);
        var (vectors, values) = (Block.Of(Rows, width), new double[width]);
        var count = Math.Min(width, Rows - Parts);
        for (var column = 0; column < count; column++)
        {
            values[column] = solution.EigenValues[Parts + column].Real;
            for (var row = 0; row < Rows; row++)
            {
                vectors[row][column] = solution.EigenVectors[row, Parts + column] * scales[row];
            }
        }

        var residuals = Residuals(vectors, values, Block.Of(Rows, width));
        return new Eigenpairs(values[..count], residuals, vectors, Iterations: 0, IsGood: true);
    }
}

/// <summary>Ascending eigenvalues, with a column of unit mass and the norm of a residual for each.</summary>
internal sealed record Eigenpairs(double[] Values, double[] Residuals, Block Vectors, int Iterations, bool IsGood);
