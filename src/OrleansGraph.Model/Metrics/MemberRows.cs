namespace OrleansGraph.Metrics;

/// <summary>
/// The rows that one vertex or edge has in a <see cref="MetricTable"/>, in order of arrival. Column 0 holds their
/// times, and the metrics follow. Rows are gathered in chunks, and each full chunk is packed column by column.
/// </summary>
/// <param name="source">The id of the vertex, or of the edge's first.</param>
/// <param name="target">The id of the edge's second vertex, or <see cref="NoTarget"/>.</param>
/// <param name="width">The number of columns.</param>
internal sealed class MemberRows(int source, int target, int width)
{
    public const int NoTarget = -1;

    public const int ChunkRows = 512;

    /// <summary>The rows after the packed ones, one after another.</summary>
    private double[] open = new double[width];
    private int openRows;
    private List<PackedNumbers>? packed;

    public int Source => source;

    public int Target => target;

    public bool IsEdge => target != NoTarget;

    /// <summary>The number of chunks. None is empty.</summary>
    public int Chunks => PackedChunks + 1;

    public long Count => ((long)PackedChunks * ChunkRows) + openRows;

    private int PackedChunks => packed is null ? 0 : packed.Count / width;

    public void Add(ReadOnlySpan<double> row)
    {
        if (openRows == ChunkRows)
        {
            Pack();
        }
        else if (openRows * width == open.Length)
        {
            Array.Resize(ref open, 2 * open.Length);
        }

        row.CopyTo(open.AsSpan(openRows++ * width, width));
    }

    /// <summary>One column of a chunk, written to the start of a buffer of <see cref="ChunkRows"/>.</summary>
    public Span<double> Read(int chunk, int column, Span<double> buffer)
    {
        if (chunk < PackedChunks)
        {
            packed![(chunk * width) + column].CopyTo(buffer[..ChunkRows]);
            return buffer[..ChunkRows];
        }

        for (var row = 0; row < openRows; row++)
        {
            buffer[row] = open[(row * width) + column];
        }

        return buffer[..openRows];
    }

    /// <summary>The rows of a chunk, one after another. They must not be changed.</summary>
    public ReadOnlyMemory<double> RowsOf(int chunk)
    {
        if (chunk == PackedChunks)
        {
            return open.AsMemory(0, openRows * width);
        }

        var cells = new double[ChunkRows * width];
        Span<double> buffer = stackalloc double[ChunkRows];
        for (var column = 0; column < width; column++)
        {
            Read(chunk, column, buffer);
            for (var row = 0; row < ChunkRows; row++)
            {
                cells[(row * width) + column] = buffer[row];
            }
        }

        return cells;
    }

    /// <summary>Every row. They must not be changed.</summary>
    public IEnumerable<ReadOnlyMemory<double>> Rows()
    {
        for (var chunk = 0; chunk < Chunks; chunk++)
        {
            for (var cells = RowsOf(chunk); !cells.IsEmpty; cells = cells[width..])
            {
                yield return cells[..width];
            }
        }
    }

    private void Pack()
    {
        Span<double> buffer = stackalloc double[ChunkRows];
        var columns = new PackedNumbers[width];
        for (var column = 0; column < width; column++)
        {
            columns[column] = PackedNumbers.Of(Read(PackedChunks, column, buffer));
        }

        packed ??= [];
        packed.AddRange(columns);
        openRows = 0;
    }
}
