using OrleansGraph.Formats;

namespace OrleansGraph.Cli;

/// <summary><c>--coordinates</c>, for the analyses whose reports draw a network.</summary>
internal sealed class CoordinatesOption() : FileOption(
    "--coordinates", "Where a report draws each vertex: a table of vertex, longitude and latitude, or vertex, x and y.")
{
    /// <summary>Reads any coordinates first, so that a slip in them shows early, and then the input.</summary>
    public Dataset ReadWith(Invocation call, Func<Dataset> readInput)
    {
        if (call.Parsed.GetValue(this) is not { } path)
        {
            return readInput();
        }

        var coordinates = CoordinatesReader.Read(InputFiles.Only(path, Name), call.Scan);
        return readInput().With(Coordinates.Part, coordinates);
    }
}
