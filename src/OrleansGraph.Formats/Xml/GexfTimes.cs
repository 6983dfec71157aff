using System.Text;

namespace OrleansGraph.Formats;

/// <summary>A span of GEXF time. An infinite side is open.</summary>
/// <param name="Start">When it starts.</param>
/// <param name="End">When it ends.</param>
/// <param name="HoldsEnd">Whether the end is a number that the span includes.</param>
internal readonly record struct GexfSpan(double Start, double End, bool HoldsEnd);

/// <summary>
/// Reads the times of GEXF elements. GEXF includes a span's end. If the times are days or small whole numbers, the span
/// so covers that whole day or tick. Otherwise the end is an instant, at which the next span may start.
/// </summary>
internal sealed class GexfTimes(WallClock clock)
{
    private bool onlyTicks = true;

    /// <summary>The kind of the times so far, or null if there was none.</summary>
    public TimeKind? Kind { get; private set; }

    /// <summary>The spans in the attributes of the current element.</summary>
    /// <exception cref="BadRowException">A time is malformed.</exception>
    public List<GexfSpan> Of(GuardedXml xml)
    {
        var spans = new List<GexfSpan>();
        if ((xml["start"] ?? xml["startopen"], xml["end"] ?? xml["endopen"]) is var (start, end)
            && (start ?? end) is not null)
        {
            spans.Add(Span(start, end, inclusive: xml["end"] is not null));
        }

        foreach (var instant in Items(xml["timestamps"] ?? xml["timestamp"], ',', ';'))
        {
            var time = Parse(instant);
            spans.Add(new GexfSpan(time, time, HoldsEnd: Kind == TimeKind.Number));
        }

        foreach (var bounds in Items(xml["intervals"], ';').Select(interval => Items(interval, ',')))
        {
            spans.Add(bounds is [var first, var last]
                ? Span(first, last, inclusive: true)
                : throw new BadRowException("an interval is malformed. Write intervals as <[1, 2]; [4, 5]>."));
        }

        return spans;
    }

    /// <summary>A span with its end exclusive. Call this once all times have been read.</summary>
    public (double Start, double End) HalfOpen(GexfSpan span) =>
        (span.Start, span.HoldsEnd && onlyTicks ? span.End + 1 : span.End);

    private static string[] Items(string? list, params char[] separators) =>
    [
        .. (list ?? "").Split(separators)
            .Select(item => item.Trim(' ', '<', '>', '[', ']', '(', ')'))
            .Where(item => item is not ("" or "empty")),
    ];

    private GexfSpan Span(string? start, string? end, bool inclusive)
    {
        var from = start is null ? double.NegativeInfinity : Parse(start);
        var to = end is null ? double.PositiveInfinity : Parse(end);
        if (from > to)
        {
            throw new BadRowException("a span ends before it starts. Mend it.");
        }

        return Kind == TimeKind.Date && inclusive && double.IsFinite(to) && !end!.Contains(':')
            ? new GexfSpan(from, clock.ToInstant(clock.ToLocal(to) + WallClock.Day), HoldsEnd: false)
            : new GexfSpan(from, to, inclusive && Kind == TimeKind.Number);
    }

    private double Parse(string text)
    {
        if (text.Trim().TrimStart('+', '-').ToUpperInvariant() is "INF" or "INFINITY")
        {
            return text.Contains('-') ? double.NegativeInfinity : double.PositiveInfinity;
        }

        var isNumber = NumberText.TryParse(Encoding.UTF8.GetBytes(text), out var time);
        var kind = isNumber ? TimeKind.Number : TimeKind.Date;
        if ((!isNumber && !IsoTime.TryParse(text, clock, out time)) || (Kind ??= kind) != kind)
        {
            throw new BadRowException(
                $"{Words.Quote(text)} is not a time like the others. Write numbers or ISO dates.");
        }

        onlyTicks &= double.IsInteger(time) && Math.Abs(time) < TimeScale.SmallestEpoch;
        return time;
    }
}
