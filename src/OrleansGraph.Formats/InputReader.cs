namespace OrleansGraph.Formats;

/// <summary>Reads files into the data that the analyses take.</summary>
public static partial class InputReader
{
    /// <summary>
    /// Reads an evolving graph: timed events, intervals, a log of adds and removes, or one untimed file a snapshot.
    /// </summary>
    /// <param name="inputs">Files, folders, or <c>-</c> for standard input.</param>
    /// <param name="options">What should not be inferred.</param>
    /// <param name="progress">Told how many rows have been read.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="InputException">An input is missing or cannot be understood.</exception>
    public static TemporalGraph ReadGraph(
        IEnumerable<string> inputs,
        InputOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var scan = new InputScan(options ?? new(), progress, cancellation);
        return TemporalGraph.From(EdgeListReader.Read(InputFiles.Expand(inputs), scan), cancellation);
    }
}
