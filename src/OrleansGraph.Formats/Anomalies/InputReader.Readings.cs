using OrleansGraph.Anomalies;

namespace OrleansGraph.Formats;

public static partial class InputReader
{
    /// <summary>Reads the readings of a network: on its edges, or with a graph file at its vertices.</summary>
    /// <param name="inputs">Files, folders, or <c>-</c> for standard input.</param>
    /// <param name="graph">For readings at vertices, the file of their edge list or adjacency matrix.</param>
    /// <param name="options">What should not be inferred.</param>
    /// <param name="progress">Told how many rows have been read.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="InputException">An input is missing or cannot be understood.</exception>
    public static Readings ReadReadings(
        IEnumerable<string> inputs,
        string? graph = null,
        InputOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var scan = new InputScan(options ?? new(), progress, cancellation);
        return Readings.From(ReadingsReader.Read(InputFiles.Expand(inputs), graph, scan, cancellation), cancellation);
    }
}
