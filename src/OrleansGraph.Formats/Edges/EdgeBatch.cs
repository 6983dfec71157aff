using System.Runtime.CompilerServices;

namespace OrleansGraph.Formats;

/// <summary>Parsed rows of an edge list, by column, whose names are yet to be looked up.</summary>
internal sealed class EdgeBatch(int capacity)
{
    private const int BytesPerRow = 64;

    /// <summary>A batch that is not full has room for the names of any row, or of any run of plain rows.</summary>
    private readonly byte[] names =
        GC.AllocateUninitializedArray<byte>((capacity * BytesPerRow) + (2 * NameCells.MaxNameBytes));
    private readonly int[] bounds = new int[(2 * capacity) + 1];
    private readonly int[] ids = new int[2 * capacity];
    private readonly double[] times = new double[capacity];
    private readonly double[] extents = new double[capacity];
    private readonly double[] values = new double[capacity];
    private int count;

    public int Capacity => capacity;

    /// <summary>Where the times of the next rows go, before <see cref="AddEvents"/>.</summary>
    public Span<double> NextTimes => times.AsSpan(count);

    public Span<double> NextValues => values.AsSpan(count);

    public bool HasRoomFor(int rows) => count + rows <= capacity && bounds[2 * count] < capacity * BytesPerRow;

    public void Add(ReadOnlySpan<byte> source, ReadOnlySpan<byte> target, double time, double extent, double value)
    {
        var start = bounds[2 * count];
        source.CopyTo(names.AsSpan(start));
        target.CopyTo(names.AsSpan(start + source.Length));
        bounds[(2 * count) + 1] = start + source.Length;
        bounds[(2 * count) + 2] = start + source.Length + target.Length;
        (times[count], extents[count], values[count]) = (time, extent, value);
        count++;
    }

    /// <summary>Adds the first rows of a run, whose times and any values are in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddEvents(PlainColumn sources, PlainColumn targets, int rows)
    {
        var text = names.AsSpan();
        var ends = bounds.AsSpan((2 * count) + 1, 2 * rows);
        var end = bounds[2 * count];
        for (var row = 0; row < rows; row++)
        {
            end += sources.CopyTo(row, text, end);
            ends[2 * row] = end;
            end += targets.CopyTo(row, text, end);
            ends[(2 * row) + 1] = end;
        }

        count += rows;
    }

    public void MoveTo(EdgeRows rows)
    {
        rows.Names.InternAll(names, bounds, ids.AsSpan(0, 2 * count));
        rows.AddAll(ids, times.AsSpan(0, count), extents, values);
        count = 0;
    }
}
