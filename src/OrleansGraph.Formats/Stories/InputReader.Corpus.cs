using OrleansGraph.Stories;

namespace OrleansGraph.Formats;

public static partial class InputReader
{
    /// <summary>Reads dated documents: rows with a time and a text or tags, or one untimed file a snapshot.</summary>
    /// <param name="inputs">Files, folders, or <c>-</c> for standard input.</param>
    /// <param name="options">What should not be inferred.</param>
    /// <param name="progress">Told how many rows have been read.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="InputException">An input is missing or cannot be understood.</exception>
    public static Corpus ReadCorpus(
        IEnumerable<string> inputs,
        InputOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default) =>
        Corpus.From(
            DocumentReader.Read(InputFiles.Expand(inputs), new InputScan(options ?? new(), progress, cancellation)));
}
