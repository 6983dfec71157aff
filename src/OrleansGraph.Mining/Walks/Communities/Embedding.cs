using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>Each pair as a point: its entries in the k leading right eigenvectors of the walk (section 4.1).</summary>
internal static class Embedding
{
    /// <summary>
    /// Under degree coupling the points are scaled to length 1. A weakly linked vertex lies far out, but in the
    /// direction of its community, and k-means would otherwise spend a cluster on it.
    /// </summary>
    public static Block Of(Laplacian problem, Spectrum spectrum, Coupling coupling)
    {
        var points = Block.Of(problem.Rows, spectrum.K);
        var width = spectrum.Vectors.Length / problem.Rows;
        for (var pair = 0; pair < problem.Rows; pair++)
        {
            var point = points[pair];
            point[problem.PartOf[pair]] = 1 / Math.Sqrt(problem.PartMasses[problem.PartOf[pair]]);
            spectrum.Vectors.AsSpan(pair * width, spectrum.K - problem.Parts).CopyTo(point[problem.Parts..]);
            if (coupling == Coupling.Degree)
            {
                ScaleToUnit(point);
            }
        }

        return points;
    }

    private static void ScaleToUnit(Span<double> point)
    {
        var square = 0.0;
        foreach (var value in point)
        {
            square += value * value;
        }

        var scale = 1 / Math.Sqrt(square);
        foreach (ref var value in point)
        {
            value *= scale;
        }
    }
}
