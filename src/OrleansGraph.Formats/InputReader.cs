using OrleansGraph.Anomalies;
using OrleansGraph.Metrics;
using OrleansGraph.Patterns;
using OrleansGraph.Stories;
using OrleansGraph.Walks;

namespace OrleansGraph.Formats;

/// <summary>
/// Reads files into the data that the analyses take. An input that is missing or cannot be understood is an
/// <see cref="InputException"/>.
/// </summary>
public static class InputReader
{
    /// <summary>
    /// Reads an evolving graph: timed events, intervals, a log of adds and removes, or one untimed file a snapshot.
    /// </summary>
    /// <param name="inputs">Files, folders, or <c>-</c> for standard input.</param>
    /// <param name="options">What should not be inferred.</param>
    /// <param name="settings">Threads, progress and cancellation.</param>
    public static TemporalGraph ReadGraph(
        IEnumerable<string> inputs, InputOptions? options = null, RunSettings? settings = null)
    {
        var scan = Scan(inputs, options, settings);
        return TemporalGraph.From(EdgeListReader.Read(scan), scan.Cancellation);
    }

    /// <summary>Reads the readings of a network: on its edges, or with a graph file at its vertices.</summary>
    /// <param name="inputs">Files, folders, or <c>-</c> for standard input.</param>
    /// <param name="options">What should not be inferred.</param>
    /// <param name="settings">Threads, progress and cancellation.</param>
    /// <param name="graph">For readings at vertices, the file of their edge list or adjacency matrix.</param>
    public static Readings ReadReadings(
        IEnumerable<string> inputs, InputOptions? options = null, RunSettings? settings = null, string? graph = null)
    {
        var scan = Scan(inputs, options, settings);
        return Readings.From(ReadingsReader.Read(scan, graph), null, scan.Cancellation);
    }

    /// <summary>Reads any mix of edge lists, readings at vertices and tables of named metrics as one graph.</summary>
    /// <param name="inputs">Files, folders, or <c>-</c> for standard input.</param>
    /// <param name="options">What should not be inferred.</param>
    /// <param name="settings">Threads, progress and cancellation.</param>
    /// <param name="graph">The file of a fixed network, as an edge list or adjacency matrix, if there is one.</param>
    public static MetricGraph ReadMetricGraph(
        IEnumerable<string> inputs, InputOptions? options = null, RunSettings? settings = null, string? graph = null)
    {
        var scan = Scan(inputs, options, settings);
        return MetricGraph.From(MetricsReader.Read(scan, graph), scan.Cancellation);
    }

    /// <summary>Reads dated documents: rows with a time and a text or tags, or one untimed file a snapshot.</summary>
    /// <param name="inputs">Files, folders, or <c>-</c> for standard input.</param>
    /// <param name="options">What should not be inferred.</param>
    /// <param name="settings">Threads, progress and cancellation.</param>
    public static Corpus ReadCorpus(
        IEnumerable<string> inputs, InputOptions? options = null, RunSettings? settings = null)
    {
        var scan = Scan(inputs, options, settings);
        return Corpus.From(DocumentReader.Read(scan));
    }

    /// <summary>
    /// Reads a labelled graph from Subdue's or gSpan's text, Python Subdue's JSON, or tables. Times cut it into
    /// increments, and without them each file is one.
    /// </summary>
    /// <param name="inputs">Files, folders, or <c>-</c> for standard input.</param>
    /// <param name="options">What should not be inferred.</param>
    /// <param name="settings">Threads, progress and cancellation.</param>
    /// <param name="undirected">Whether the <c>e</c> lines of Subdue's form have no direction.</param>
    public static LabelledGraph ReadLabelledGraph(
        IEnumerable<string> inputs, InputOptions? options = null, RunSettings? settings = null, bool undirected = false)
    {
        var scan = Scan(inputs, options, settings);
        return LabelledGraph.From(LabelledReader.Read(scan, undirected));
    }

    /// <summary>Reads patterns in Subdue's form, each after a line <c>PS</c>.</summary>
    /// <param name="path">The file.</param>
    /// <param name="undirected">Whether its <c>e</c> lines have no direction.</param>
    public static IReadOnlyList<Structure> ReadPatterns(string path, bool undirected = false) =>
        [.. ExampleSplit.Of(ReadLabelledGraph([path], undirected: undirected)).Select(example => example.Graph)];

    /// <summary>Reads a Markov model from JSON, or any graph that <see cref="ReadGraph"/> reads.</summary>
    /// <param name="inputs">Files, folders, or <c>-</c> for standard input.</param>
    /// <param name="options">What should not be inferred.</param>
    /// <param name="settings">Threads, progress and cancellation.</param>
    /// <param name="labels">A table of vertices and their labels, if their shares are to be estimated.</param>
    public static DynamicGraph ReadDynamicGraph(
        IEnumerable<string> inputs, InputOptions? options = null, RunSettings? settings = null, string? labels = null)
    {
        var scan = Scan(inputs, options, settings);
        return DynamicGraph.From(DynamicGraphReader.Read(scan, labels), scan.Cancellation);
    }

    private static InputScan Scan(IEnumerable<string> inputs, InputOptions? options, RunSettings? settings)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        settings ??= new();
        return new InputScan(InputFiles.Expand(inputs), options ?? new(), settings.Progress, settings.Cancellation)
        {
            Threads = settings.Threads,
        };
    }
}
