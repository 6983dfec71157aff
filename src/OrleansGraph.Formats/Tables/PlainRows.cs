using System.Numerics;
using System.Runtime.CompilerServices;

namespace OrleansGraph.Formats;

/// <summary>
/// A run of rows of one width with nothing in them but cells and single delimiters: no quotes, padding, empty cells or
/// comments. One sweep of vector comparisons finds all their cells, as <see cref="RecordScanner"/> would.
/// </summary>
internal sealed class PlainRows
{
    /// <summary>How far a reader may look past the end of a cell.</summary>
    public const int Slack = 16;

    /// <summary>The most bytes in a run. So it stays in the cache, and no cell is too long for a name.</summary>
    public const int MostBytes = NameCells.MaxNameBytes;

    /// <summary>
    /// For each row, where each of its cells starts, and where one more would. The next row's start follows the last.
    /// </summary>
    private readonly int[] starts = new int[MostBytes + 1];

    /// <summary>The text in which the cells lie. At least <see cref="Slack"/> bytes follow each.</summary>
    private byte[] buffer = [];

    public int Count { get; private set; }

    public int Width { get; private set; }

    /// <summary>Where a row starts in the window. <see cref="Count"/> gives the end of the run.</summary>
    public int StartOf(int row) => starts[row * (Width + 1)];

    public PlainColumn Column(int column) => new(buffer, starts.AsSpan(column), Width + 1);

    /// <summary>Finds the plain rows that come next in a window, without reading on or consuming them.</summary>
    public void Find(TextWindow window, byte delimiter, int width)
    {
        (buffer, Width) = (window.Buffer, width);
        starts[0] = window.Position;
        var end = Math.Min(window.Data.Length, window.Position + MostBytes);
        Count = Sweep(window.Data[..end], delimiter, width, starts) / (width + 1);
    }

    /// <summary>Fills in the starts after the first, until a row is not plain. Returns how many it filled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Sweep(ReadOnlySpan<byte> text, byte delimiter, int width, int[] starts)
    {
        var (filled, start, cellsLeft) = (0, starts[0], width);
        for (var block = start; block <= text.Length - ByteMasks.Width - Slack; block += ByteMasks.Width)
        {
            var marks = ByteMasks.EqualOrAtMost(text[block..], delimiter, (byte)'"');
            for (; marks != 0; marks &= marks - 1)
            {
                var at = block + BitOperations.TrailingZeroCount(marks);
                if (at <= start)
                {
                    // It ends an empty cell, or else is the second half of a line end.
                    if (at == start)
                    {
                        return filled;
                    }

                    continue;
                }

                var mark = text[at];
                start = at + 1;
                if (--cellsLeft > 0)
                {
                    // A space before a time of day may not part cells.
                    if (mark != delimiter || (mark == ' ' && (text[at + 2] == ':' || text[at + 3] == ':')))
                    {
                        return filled;
                    }
                }
                else
                {
                    var first = text[starts[filled + 1 - width]];
                    if ((mark != '\n' && mark != '\r') || first == '#' || first == '%')
                    {
                        return filled;
                    }

                    starts[++filled] = start;
                    start = mark == '\r' && text[start] == '\n' ? start + 1 : start;
                    cellsLeft = width;
                }

                starts[++filled] = start;
            }
        }

        return filled;
    }
}
