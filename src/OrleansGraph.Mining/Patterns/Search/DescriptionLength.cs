using MathNet.Numerics;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// The bits that encode a graph's labels, the rows of its adjacency matrix and its edges, as in Subdue.
/// </summary>
internal static class DescriptionLength
{
    /// <param name="vertices">The number of vertices, V.</param>
    /// <param name="links">The edges. An undirected one is in the row of its lower-numbered end.</param>
    /// <param name="labels">The number of labels, L.</param>
    public static double Of(int vertices, ReadOnlySpan<Link> links, int labels)
    {
        var cells = new long[links.Length];
        for (var index = 0; index < links.Length; index++)
        {
            var link = links[index].Between(links[index].Source, links[index].Target);
            cells[index] = ((long)link.Source << 32) | (uint)link.Target;
        }

        Array.Sort(cells);
        var rowsWith = new int[Math.Min(vertices, cells.Length) + 1];
        var (neighbours, parallel, mostNeighbours, mostParallel, filled) = (0, 0, 0, 0, 0);
        for (var index = 0; index < cells.Length; index++)
        {
            parallel = index > 0 && cells[index] == cells[index - 1] ? parallel + 1 : 1;
            neighbours += parallel == 1 ? 1 : 0;
            mostParallel = Math.Max(mostParallel, parallel);
            if (index + 1 == cells.Length || cells[index + 1] >> 32 != cells[index] >> 32)
            {
                rowsWith[neighbours]++;
                (mostNeighbours, filled, neighbours) = (Math.Max(mostNeighbours, neighbours), filled + neighbours, 0);
            }
        }

        var rowBits = (vertices + 1) * Bits(mostNeighbours + 1);
        for (var ones = 1; ones <= mostNeighbours; ones++)
        {
            rowBits += rowsWith[ones] == 0
                ? 0
                : rowsWith[ones] * SpecialFunctions.BinomialLn(vertices, ones) / Math.Log(2);
        }

        var vertexBits = Bits(vertices) + (vertices * Bits(labels));
        var edgeBits = (links.Length * (1 + Bits(labels))) + ((filled + 1) * Bits(mostParallel));
        return vertexBits + rowBits + edgeBits;
    }

    /// <summary>The bits that pick one of so many things.</summary>
    public static double Bits(int choices) => choices == 0 ? 0 : Math.Log2(choices);
}
