using OrleansGraph.Patterns;

namespace OrleansGraph.Formats;

public static partial class InputReader
{
    /// <summary>
    /// Reads a labelled graph from Subdue's or gSpan's text, Python Subdue's JSON, or tables. Times cut it into
    /// increments, and without them each file is one.
    /// </summary>
    /// <param name="inputs">Files, folders, or <c>-</c> for standard input.</param>
    /// <param name="options">What should not be inferred.</param>
    /// <param name="undirected">Whether the <c>e</c> lines of Subdue's form have no direction.</param>
    /// <param name="progress">Told how many rows have been read.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="InputException">An input is missing or cannot be understood.</exception>
    public static LabelledGraph ReadLabelledGraph(
        IEnumerable<string> inputs,
        InputOptions? options = null,
        bool undirected = false,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default) =>
        LabelledGraph.From(LabelledReader.Read(
            InputFiles.Expand(inputs), new InputScan(options ?? new(), progress, cancellation), undirected));

    /// <summary>Reads patterns in Subdue's form, each after a line <c>PS</c>.</summary>
    /// <param name="path">The file.</param>
    /// <param name="undirected">Whether its <c>e</c> lines have no direction.</param>
    /// <exception cref="InputException">The file is missing or cannot be understood.</exception>
    public static IReadOnlyList<Structure> ReadPatterns(string path, bool undirected = false)
    {
        var graph = ReadLabelledGraph([path], undirected: undirected);
        return [.. ExampleSplit.Of(graph).Select(example => example.Graph)];
    }
}
