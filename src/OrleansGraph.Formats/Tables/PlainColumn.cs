using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OrleansGraph.Formats;

/// <summary>The cells of one column of <see cref="PlainRows"/>, by row.</summary>
internal readonly ref struct PlainColumn(ReadOnlySpan<byte> text, ReadOnlySpan<int> starts, int stride)
{
    private readonly ReadOnlySpan<byte> text = text;
    private readonly ReadOnlySpan<int> starts = starts;

    public ReadOnlySpan<byte> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => text[starts[row * stride]..(starts[(row * stride) + 1] - 1)];
    }

    /// <summary>
    /// Copies a cell and returns its length. A short one is copied in one move, with the bytes after it, so there must
    /// be room for <see cref="PlainRows.Slack"/> bytes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CopyTo(int row, Span<byte> destination, int at)
    {
        var start = starts[row * stride];
        var length = starts[(row * stride) + 1] - 1 - start;
        if (length <= PlainRows.Slack)
        {
            Vector128.Create(text.Slice(start, PlainRows.Slack)).CopyTo(destination.Slice(at, PlainRows.Slack));
        }
        else
        {
            text.Slice(start, length).CopyTo(destination[at..]);
        }

        return length;
    }
}
