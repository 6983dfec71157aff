namespace OrleansGraph;

/// <summary>What the numbers in a column of times stand for. The values are stored.</summary>
internal enum TimeKind : byte
{
    /// <summary>The input has no times, and these count its files or rows from 0.</summary>
    Position = 0,

    /// <summary>Numbers as the input wrote them: ticks, years, or a count since 1970.</summary>
    Number = 1,

    /// <summary>Dates, as seconds since 1970 in UTC.</summary>
    Date = 2,
}
