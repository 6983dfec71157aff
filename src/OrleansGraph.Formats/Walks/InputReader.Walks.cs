using OrleansGraph.Walks;

namespace OrleansGraph.Formats;

public static partial class InputReader
{
    /// <summary>Reads a Markov model from JSON, or any graph that <see cref="ReadGraph"/> reads.</summary>
    /// <param name="inputs">Files, folders, or <c>-</c> for standard input.</param>
    /// <param name="labels">A table of vertices and their labels, if their shares are to be estimated.</param>
    /// <param name="options">What should not be inferred.</param>
    /// <param name="progress">Told how many rows have been read.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="InputException">An input is missing or cannot be understood.</exception>
    public static DynamicGraph ReadDynamicGraph(
        IEnumerable<string> inputs,
        string? labels = null,
        InputOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var scan = new InputScan(options ?? new(), progress, cancellation);
        return DynamicGraph.From(DynamicGraphReader.Read(InputFiles.Expand(inputs), scan, labels), cancellation);
    }
}
