namespace OrleansGraph;

/// <summary>Says that a batch is durable.</summary>
public sealed record Receipt
{
    /// <summary>The rows of the batch.</summary>
    public required long Rows { get; init; }

    /// <summary>Those whose snapshot had closed. They are stored, and later jobs see them; monitors do not.</summary>
    public required long LateRows { get; init; }

    /// <summary>Whether any row was late.</summary>
    public bool Late => LateRows > 0;

    /// <summary>Those that could not be read, if the graph allows that.</summary>
    public long SkippedRows { get; init; }

    /// <summary>Whether the batch had been stored under its key before, so that nothing was added.</summary>
    public bool Duplicate { get; init; }

    /// <summary>The graph's watermark now.</summary>
    public string? Watermark { get; init; }

    /// <summary>How the batch was understood.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
