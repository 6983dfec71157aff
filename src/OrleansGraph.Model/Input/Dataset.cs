namespace OrleansGraph;

/// <summary>
/// An input as it was read, before it is cut into snapshots: named parts, each of one kind of row. An analysis starts
/// from a dataset, whether that came from files or from the segments of a stored graph.
/// </summary>
internal sealed class Dataset(InputOptions options, ReadReport report, IEnumerable<Segment>? segments = null)
{
    private readonly SortedDictionary<string, IRows> parts = new(StringComparer.Ordinal);
    private readonly ILookup<string, byte[]> stored =
        (segments ?? []).ToLookup(segment => segment.Part, segment => segment.Bytes);

    public InputOptions Options => options;

    public ReadReport Report => report;

    /// <summary>How the input was understood. Notes may name files, so they are never part of a result.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>How many threads may build a view of it.</summary>
    public int Threads { get; init; } = 1;

    public MemoryBudget Memory { get; init; } = MemoryBudget.Unlimited;

    /// <summary>The names of its parts.</summary>
    public IEnumerable<string> Parts => parts.Keys.Union(stored.Select(part => part.Key));

    public Dataset With(string part, IRows rows)
    {
        parts.Add(part, rows);
        return this;
    }

    /// <summary>The rows of a part, or null if the input has no such part.</summary>
    public T? Find<T>(string part)
        where T : class, IRows<T> =>
        parts.TryGetValue(part, out var rows) ? (T)rows : stored.Contains(part) ? T.Decode(stored[part]) : null;

    /// <summary>The parts that were read, as segments to store.</summary>
    public IEnumerable<Segment> Encode(Func<string, bool>? wanted = null) => parts
        .Where(part => wanted?.Invoke(part.Key) ?? true)
        .SelectMany(part => part.Value.Encode().Select(bytes => new Segment(part.Key, bytes)));
}

/// <summary>What a reader counted.</summary>
/// <param name="Rows">The data rows that it read, bad ones included.</param>
/// <param name="BadRows">Those that it could not understand and was allowed to skip.</param>
internal sealed record ReadReport(long Rows, long BadRows)
{
    /// <summary>The warning, if one is due, about the rows that lie outside the range of time.</summary>
    public static IEnumerable<string> Outside(long rows) =>
        rows == 0 ? [] : [$"Skipped {Words.Count(rows, "row")} outside --from and --to."];

    public IEnumerable<string> Warnings() =>
        BadRows == 0 ? [] : [$"Skipped {Words.Count(BadRows, "row")} that could not be read."];
}

/// <summary>Some rows of one part of a dataset, in their stored form.</summary>
internal sealed record Segment(string Part, byte[] Bytes)
{
    /// <summary>The size to aim for, far below the 100 MiB limit of an Orleans message.</summary>
    public const int TargetBytes = 4 << 20;
}
