namespace OrleansGraph.Formats;

/// <summary>Splits UTF-8 text into lines, at any line end, without making strings of them.</summary>
internal sealed class LineScanner(Stream text, string name)
{
    private readonly TextWindow window = new(text, name);
    private Range current;

    /// <summary>The number of the current line, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The current line without its end, valid until the next <see cref="Read"/>.</summary>
    public ReadOnlySpan<byte> Line => window.Data[current];

    public string Where => $"{name}, line {Words.Exact(Number)}";

    public bool Read()
    {
        while (window.HasMore)
        {
            var start = window.Position;
            var length = window.Data[start..].IndexOfAny((byte)'\n', (byte)'\r');
            current = start..(length < 0 ? window.Data.Length : start + length);
            if (window.TryConsumeThrough(current.End.Value))
            {
                Number++;
                return true;
            }

            window.Refill(Number + 1);
        }

        return false;
    }
}
