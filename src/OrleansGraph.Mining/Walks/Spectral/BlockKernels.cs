using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace OrleansGraph.Mining.Walks;

/// <summary>Some adjacent columns of a matrix that is stored by rows. Their number is a multiple of four.</summary>
internal readonly record struct Block(double[] Values, int Stride, int Offset, int Width)
{
    public static Block Of(int rows, int width) => new(new double[rows * width], width, 0, width);

    public Span<double> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Values, Offset + (row * Stride), Width);
    }

    public Block Columns(int first, int count) => this with { Offset = Offset + first, Width = count };

    public Block From(int row) => this with { Offset = Offset + (row * Stride) };
}

/// <summary>
/// The inner loops of the eigensolver. A lane holds one column, every sum runs in the order of its terms, and nothing
/// is fused, so the results do not depend on the processor's vectors.
/// </summary>
internal static class BlockKernels
{
    public const int Lanes = 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, Span<double> source, double factor)
    {
        var targets = Packs(target);
        var sources = Packs(source);
        for (var pack = 0; pack < targets.Length; pack++)
        {
            targets[pack] += sources[pack] * factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(Span<double> target, double factor)
    {
        foreach (ref var pack in Packs(target))
        {
            pack *= factor;
        }
    }

    /// <summary>
    /// One row of the Laplacian times a block. Summing differences keeps the digits of smooth vectors.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Differences(SparseMatrix weights, int row, in Block block, Span<double> result)
    {
        var others = weights.ColumnsOf(row);
        var values = weights.ValuesOf(row);
        var own = Packs(block[row]);
        var results = Packs(result);
        var (all, stride) = (block.Values, block.Stride);
        for (var pack = 0; pack < own.Length; pack++)
        {
            var (sum, centre, offset) = (Vector256<double>.Zero, own[pack], block.Offset + (pack * Lanes));
            for (var index = 0; index < others.Length; index++)
            {
                sum += (centre - Vector256.Create(all, offset + (others[index] * stride))) * values[index];
            }

            results[pack] = sum;
        }
    }

    /// <summary>Adds aᵀb, over so many rows, to the upper triangle of a square matrix, in tiles of 4 × 4.</summary>
    public static void AddInnerProducts(in Block a, in Block b, int rows, in Block result)
    {
        _ = a[rows - 1][^1];
        for (var first = 0; first < a.Width; first += Lanes)
        {
            var right = b.Columns(first, b.Width - first);
            AddFourRows(ref a[0][first], (1, a.Stride), right, rows, result.From(first).Columns(first, right.Width));
        }
    }

    /// <summary>Adds ab to a block. The number of rows is a multiple of four.</summary>
    public static void AddProduct(in Block a, in Block b, int rows, in Block result)
    {
        _ = a[rows - 1][^1];
        for (var first = 0; first < rows; first += Lanes)
        {
            AddFourRows(ref a[first][0], (a.Stride, 1), b, a.Width, result.From(first));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector256<double>> Packs(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector256<double>>(values);

    /// <summary>Reads its factors without bounds checks, once the last element of each has been touched.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddFourRows(ref double a, (nint Row, nint Term) steps, in Block b, int terms, in Block result)
    {
        _ = b[terms - 1][^1];
        var (row, termStep, stride, sums) = (steps.Row, steps.Term, (nint)b.Stride, result);
        var columns = b[0];
        for (var pack = 0; pack < columns.Length / Lanes; pack++)
        {
            var (sum0, sum1, sum2, sum3) = Sum(ref a, row, termStep, ref columns[pack * Lanes], stride, terms);
            Packs(sums[0])[pack] += sum0;
            Packs(sums[1])[pack] += sum1;
            Packs(sums[2])[pack] += sum2;
            Packs(sums[3])[pack] += sum3;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static (Vector256<double>, Vector256<double>, Vector256<double>, Vector256<double>) Sum(
        ref double a, nint row, nint termStep, ref double b, nint stride, nint terms)
    {
        Vector256<double> sum0 = default, sum1 = default, sum2 = default, sum3 = default;
        for (nint term = 0; term < terms; term++)
        {
            ref var left = ref Unsafe.Add(ref a, term * termStep);
            var factors = Vector256.LoadUnsafe(ref Unsafe.Add(ref b, term * stride));
            sum0 += factors * Vector256.Create(left);
            sum1 += factors * Vector256.Create(Unsafe.Add(ref left, row));
            sum2 += factors * Vector256.Create(Unsafe.Add(ref left, 2 * row));
            sum3 += factors * Vector256.Create(Unsafe.Add(ref left, 3 * row));
        }

        return (sum0, sum1, sum2, sum3);
    }
}
