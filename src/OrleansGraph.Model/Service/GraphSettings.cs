namespace OrleansGraph;

/// <summary>
/// How a stored graph reads its rows and closes its snapshots. Once it exists, only <see cref="Lateness"/>,
/// <see cref="ManualWatermark"/> and <see cref="Retention"/> can change.
/// </summary>
public sealed record GraphSettings : InputOptions
{
    /// <summary>Creates the default settings, which still need a <see cref="InputOptions.Step"/>.</summary>
    public GraphSettings()
    {
    }

    internal GraphSettings(InputOptions input)
        : base(input)
    {
    }

    /// <summary>What its rows are. By default, the first batch shows it.</summary>
    public InputKind? Kind { get; init; }

    /// <summary>How far the watermark stays behind the newest row. By default it does not.</summary>
    public Step? Lateness { get; init; }

    /// <summary>Whether only an explicit watermark closes snapshots, and rows never do.</summary>
    public bool ManualWatermark { get; init; }

    /// <summary>How long rows are kept behind the watermark. By default, for ever.</summary>
    public Step? Retention { get; init; }

    /// <summary>
    /// Whether it holds an uploaded input rather than a stream. Its time rules are then applied by each job, as for a
    /// file, and it has no watermark or monitors.
    /// </summary>
    public bool Static { get; init; }

    internal void Check()
    {
        Validate();
        var problem = Static
            ? (Lateness ?? Retention) is null ? null : "A static graph has no lateness or retention. Drop them."
            : Step is null ? "A graph needs the length of its snapshots. Give a step, such as \"1h\" or \"1\"."
            : (From ?? To) is not null ? "A live graph has no from and to. Use retention to limit what it keeps."
            : Kind == InputKind.Model ? "A Markov model has no times. Run its analysis with --server instead."
            : null;
        if (problem is not null)
        {
            throw new InputException(problem);
        }
    }
}
