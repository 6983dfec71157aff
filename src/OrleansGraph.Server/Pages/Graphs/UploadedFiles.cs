using OrleansGraph.Formats;

namespace OrleansGraph.Server.Pages;

/// <summary>The files of a form. They stay in memory, and their names are only ever shown and sorted.</summary>
internal sealed class UploadedFiles(IFormFileCollection form, Pass pass, MemoryBudget memory)
{
    private const int LongestName = 100;

    /// <summary>Whether they go to a live graph, whose earlier rows may have declared their vertices.</summary>
    public bool IsContinuation { get; init; }

    /// <summary>A name for the graph that they make.</summary>
    public string Title => NameOf(Data[0]).Split('.')[0] is { Length: > 0 } stem ? stem : "upload";

    private List<IFormFile> Data => Chosen("files") is [_, ..] files
        ? files
        : throw new InputException("No file was chosen. Choose one or several, or a zip of them.");

    /// <summary>Reads them as the command would. This is heavy work.</summary>
    /// <param name="settings">What should not be inferred.</param>
    /// <param name="isDated">Whether the rows get their time from the form.</param>
    /// <param name="rules">How to read edges, readings and metrics.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public Dataset Read(GraphSettings settings, bool isDated, MetricRules rules, CancellationToken cancellation)
    {
        var total = Math.Max(1, form.Sum(file => file.Length));
        List<InputFile> files = [.. Data.SelectMany(Open).OrderBy(file => file.Name, NaturalOrder.Instance)];
        var scan = new InputScan(files, settings, null, cancellation)
        {
            Threads = 1,
            Memory = memory,
            IsDatedOutside = isDated,
            IsContinuation = IsContinuation,
        };
        var coordinates = Single("coordinates") is { } places ? CoordinatesReader.Read(places, scan) : null;
        var topology = Single("network") is { } links ? TopologyFile.Read(links, scan) : null;
        var dataset = BatchReader.Read(settings.Kind, scan, rules, topology);
        return coordinates is null ? dataset : dataset.With(Coordinates.Part, coordinates);

        InputFile? Single(string field) => Chosen(field).SelectMany(Open).ToList() switch
        {
            [] => null,
            [var only] => only,
            _ => throw new InputException($"The {field} must be one file, not an archive of several."),
        };

        // The files share what one body may expand to, by their sizes.
        IEnumerable<InputFile> Open(IFormFile file)
        {
            var bytes = new byte[file.Length];
            using var content = file.OpenReadStream();
            content.ReadExactly(bytes);
            return ZipFiles.Expand(new InputFile(NameOf(file), () => new MemoryStream(bytes, writable: false))
            {
                MaxBytes = (long)Intake.Expansion * pass.BodyBytes * Math.Max(1, file.Length) / total,
            });
        }
    }

    private static string NameOf(IFormFile file) => Words.Printable(Words.Shorten(file.FileName, LongestName));

    private List<IFormFile> Chosen(string field) => [.. form.GetFiles(field).Where(file => file.FileName.Length > 0)];
}
