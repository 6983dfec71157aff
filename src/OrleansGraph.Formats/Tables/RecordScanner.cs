using System.Numerics;
using System.Text;

namespace OrleansGraph.Formats;

/// <summary>
/// Splits UTF-8 text into records and cells. It follows RFC 4180, and also takes any line end, runs of spaces as one
/// delimiter, and spaces around cells. Cells are slices of its buffer, so a record allocates nothing.
/// </summary>
/// <param name="text">Valid UTF-8.</param>
/// <param name="name">The name of the file, for messages.</param>
/// <param name="delimiter">What separates cells. A space stands for any run of spaces and tabs.</param>
internal sealed class RecordScanner(Stream text, string name, byte delimiter)
{
    private const int MaxCells = 1 << 20;
    private const byte Quote = (byte)'"';
    private const byte Space = (byte)' ';
    private const byte Tab = (byte)'\t';

    private readonly bool[] endsCell = CellEnds(delimiter);
    private readonly TextWindow window = new(text, name);
    private (int Start, int Length, bool Escaped)[] cells = new (int, int, bool)[16];
    private long nextLine = 1;

    /// <summary>The tests turn the quick way off, to hold it against the general one.</summary>
    public bool AllowsShortcut { get; init; } = true;

    /// <summary>The line on which the current record starts.</summary>
    public long Line { get; private set; }

    public int Count { get; private set; }

    /// <summary>Whether the record starts with # or %. Quotes in such a line cannot run on to the next.</summary>
    public bool LooksLikeComment { get; private set; }

    /// <summary>Whether a quoted cell has more text after its closing quote, or is never closed.</summary>
    public bool HasStrayQuote { get; private set; }

    public ReadOnlySpan<byte> this[int cell] =>
        (uint)cell < (uint)Count ? window.Buffer.AsSpan(cells[cell].Start, cells[cell].Length) : default;

    public bool Read()
    {
        while (window.HasMore)
        {
            if (TryScanPlain() || TryScan())
            {
                return true;
            }

            window.Refill(nextLine);
        }

        return false;
    }

    /// <summary>Finds the plain records that follow the current one, and consumes none.</summary>
    public void FindPlainRows(PlainRows rows, int width) => rows.Find(window, delimiter, width);

    /// <summary>Consumes the first of the records that were just found.</summary>
    public void Skip(PlainRows rows, int count)
    {
        window.ConsumeUpTo(rows.StartOf(count));
        nextLine += count;
    }

    public bool IsBlank()
    {
        var cell = 0;
        while (cell < Count && cells[cell].Length == 0)
        {
            cell++;
        }

        return cell == Count;
    }

    public string[] ToStrings() => [.. Enumerable.Range(0, Count).Select(cell => Encoding.UTF8.GetString(this[cell]))];

    private static bool[] CellEnds(byte delimiter)
    {
        var ends = new bool[256];
        ends['\n'] = true;
        ends['\r'] = true;
        ends[delimiter] = true;
        ends[Tab] |= delimiter == Space;
        return ends;
    }

    /// <summary>The space within 2024-03-01 08:00 parts no cells.</summary>
    private static bool IsDateBeforeClock(ReadOnlySpan<byte> cell, ReadOnlySpan<byte> rest) =>
        rest is [Space, _, (byte)':', ..] or [Space, _, _, (byte)':', ..]
        && char.IsAsciiDigit((char)rest[1])
        && !cell.ContainsAnyExceptInRange((byte)'-', (byte)'9')
        && (cell.Count((byte)'-') == 2 || cell.Count((byte)'/') == 2 || cell.Count((byte)'.') == 2);

    private static bool ClosesOnLine(ReadOnlySpan<byte> rest) =>
        rest[..(rest.IndexOfAny("\r\n"u8) is var end and >= 0 ? end : rest.Length)].Count(Quote) % 2 == 1;

    /// <summary>
    /// The quick way for a short record with nothing in it but cells and single delimiters. One vector comparison finds
    /// every byte that could matter. Returns false, with nothing consumed, if any of them is not a delimiter.
    /// </summary>
    private bool TryScanPlain()
    {
        var start = window.Position;
        var data = window.Data[start..];
        if (data.Length < ByteMasks.Width + 4 || !AllowsShortcut || data[0] is (byte)'#' or (byte)'%')
        {
            return false;
        }

        var (count, cellStart) = (0, 0);
        for (var marks = ByteMasks.EqualOrAtMost(data, delimiter, Quote); marks != 0; marks &= marks - 1)
        {
            var at = BitOperations.TrailingZeroCount(marks);
            var isEnd = data[at] is (byte)'\n' or (byte)'\r';
            var isTime = delimiter == Space && at - cellStart >= 8
                && IsDateBeforeClock(data[cellStart..at], data[at..]);
            if (!(isEnd || data[at] == delimiter) || at == cellStart || count == cells.Length || isTime)
            {
                return false;
            }

            cells[count++] = (start + cellStart, at - cellStart, false);
            cellStart = at + 1;
            if (isEnd)
            {
                (Count, Line, HasStrayQuote, LooksLikeComment) = (count, nextLine++, false, false);
                return window.TryConsumeThrough(start + at);
            }
        }

        return false;
    }

    /// <summary>Scans one record. Returns false, with nothing consumed, if the buffer ends within it.</summary>
    private bool TryScan()
    {
        var data = window.Data;
        var at = SkipPadding(data, window.Position);
        var innerLines = 0;
        var escaped = false;
        (Count, HasStrayQuote) = (0, false);
        LooksLikeComment = at < data.Length && data[at] is (byte)'#' or (byte)'%';
        while (true)
        {
            if (at < data.Length && data[at] == Quote && (!LooksLikeComment || ClosesOnLine(data[(at + 1)..])))
            {
                at = ScanQuoted(data, at + 1, ref innerLines, ref escaped);
            }
            else
            {
                at = ScanPlain(data, at);
            }

            var afterCell = at;
            at = SkipPadding(data, at < data.Length && data[at] == delimiter ? at + 1 : at);
            var atLineEnd = at == data.Length || data[at] is (byte)'\n' or (byte)'\r';
            if (atLineEnd && (delimiter == Space || at == afterCell))
            {
                break;
            }
        }

        if (!window.TryConsumeThrough(at))
        {
            return false;
        }

        Line = nextLine;
        nextLine += 1 + innerLines;
        if (escaped)
        {
            Unescape();
        }

        return true;
    }

    private int SkipPadding(ReadOnlySpan<byte> data, int at)
    {
        while (at < data.Length && (data[at] == Space || (data[at] == Tab && delimiter != Tab)))
        {
            at++;
        }

        return at;
    }

    private int ScanPlain(ReadOnlySpan<byte> data, int start)
    {
        var at = EndOfCell(data, start);
        if (delimiter == Space && at - start >= 8 && IsDateBeforeClock(data[start..at], data[at..]))
        {
            at = EndOfCell(data, at + 1);
        }

        var end = at;
        while (end > start && data[end - 1] is Space or Tab)
        {
            end--;
        }

        AddCell(start, end - start, escaped: false);
        return at;
    }

    private int EndOfCell(ReadOnlySpan<byte> data, int at)
    {
        var ends = endsCell;
        while (at < data.Length && !ends[data[at]])
        {
            at++;
        }

        return at;
    }

    private int ScanQuoted(ReadOnlySpan<byte> data, int start, ref int innerLines, ref bool anyEscaped)
    {
        var (close, escaped) = (start, false);
        while (true)
        {
            var offset = data[close..].IndexOf(Quote);
            close = offset < 0 ? data.Length : close + offset;
            if (close + 1 >= data.Length || data[close + 1] != Quote)
            {
                break;
            }

            (close, escaped) = (close + 2, true);
        }

        if (close == data.Length && window.Ended)
        {
            // Only this line is lost to a quote that is never closed.
            HasStrayQuote = true;
            return ScanPlain(data, start - 1);
        }

        innerLines += data[start..close].Count((byte)'\n');
        anyEscaped |= escaped;
        AddCell(start, close - start, escaped);
        var after = Math.Min(close + 1, data.Length);
        var end = EndOfCell(data, after);
        HasStrayQuote |= data[after..end].ContainsAnyExcept(Space, Tab);
        return end;
    }

    private void AddCell(int start, int length, bool escaped)
    {
        if (Count == cells.Length)
        {
            Array.Resize(ref cells, Count < MaxCells
                ? 2 * Count
                : throw new InputException(
                    $"{name}, line {Words.Exact(nextLine)}: the row is over the limit of {Words.Number(MaxCells)} "
                    + "cells. Look for missing line ends."));
        }

        cells[Count++] = (start, length, escaped);
    }

    /// <summary>Makes each doubled quote single, in place.</summary>
    private void Unescape()
    {
        foreach (ref var cell in cells.AsSpan(0, Count))
        {
            var content = window.Buffer.AsSpan(cell.Start, cell.Escaped ? cell.Length : 0);
            var length = 0;
            for (var at = 0; at < content.Length; at += content[length - 1] == Quote ? 2 : 1)
            {
                content[length++] = content[at];
            }

            cell.Length = cell.Escaped ? length : cell.Length;
        }
    }
}
