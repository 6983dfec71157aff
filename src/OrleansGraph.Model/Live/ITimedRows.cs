namespace OrleansGraph;

/// <summary>Rows that have times, and so can arrive in batches.</summary>
internal interface ITimedRows : IRows
{
    TimeKind TimeKind { get; }

    /// <summary>What the rows are, in words. Batches can be joined if they agree in this and in their times.</summary>
    string Shape { get; }

    /// <summary>The time of each row, and the end of one that lasts. Any other ends at its time.</summary>
    IEnumerable<(double Time, double End)> Spans();

    /// <summary>A copy with the rows that <paramref name="keep"/> accepts, by their time and end.</summary>
    /// <param name="keep">Chooses the rows.</param>
    /// <param name="kind">The kind of the new times.</param>
    /// <param name="retime">Gives a new time for an old one.</param>
    ITimedRows Select(Func<double, double, bool> keep, TimeKind kind, Func<double, double> retime);
}
