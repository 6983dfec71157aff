namespace OrleansGraph.Formats;

/// <summary>Turns the paths that a user gave into the files to read.</summary>
internal static class InputFiles
{
    private static readonly string[] Companions = ["readme", "license", "licence", "thumbs", "desktop"];

    /// <summary>
    /// A folder or zip archive stands for its files, in natural order, without hidden ones and a README or licence.
    /// Files keep the order given, unless their names differ only in numbers: a shell lists <c>day-10</c> too early.
    /// </summary>
    public static IReadOnlyList<InputFile> Expand(IEnumerable<string> inputs)
    {
        var files = InGivenOrder(inputs).SelectMany(ZipFiles.Expand).ToList();
        var oneSeries = files.DistinctBy(file => string.Concat(file.Name.Where(char.IsLetter))).Count() == 1;
        return oneSeries ? [.. files.OrderBy(file => file.Name, NaturalOrder.Instance)] : files;
    }

    /// <summary>The one file that an option names.</summary>
    public static InputFile Only(string path, string option) => Expand([path]) is [var only]
        ? only
        : throw new InputException($"{option} {Words.Quote(path)} holds several files. Name one.");

    private static IEnumerable<InputFile> InGivenOrder(IEnumerable<string> inputs)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        var paths = inputs.ToList();
        return paths.Count > 0
            ? paths.SelectMany(FilesOf)
            : throw new InputException("No input was given. Name a file, a folder, or - for standard input.");
    }

    private static IEnumerable<InputFile> FilesOf(string path)
    {
        if (path == "-")
        {
            return [new InputFile("standard input", Console.OpenStandardInput) { IsStream = true }];
        }

        if (!Directory.Exists(path))
        {
            return File.Exists(path)
                ? [OnDisk(path)]
                : throw new InputException($"{Words.Printable(path)} does not exist. Check the path.");
        }

        try
        {
            var files = Directory.EnumerateFiles(path).Where(IsData).Order(NaturalOrder.Instance).ToList();
            return files.Count > 0
                ? files.Select(OnDisk)
                : throw new InputException($"{Words.Printable(path)} has no files. Folders within it are not read.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{Words.Printable(path)} cannot be listed: {failure.Message}", failure);
        }
    }

    public static bool IsData(string path)
    {
        var name = Path.GetFileName(path);
        return name is not ['.' or '~', ..]
            && !Companions.Contains(name.Split('.')[0], StringComparer.OrdinalIgnoreCase);
    }

    private static InputFile OnDisk(string path) =>
        new(Words.Printable(path), () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0))
        {
            // Pipes and devices report no length.
            IsStream = new FileInfo(path).Length == 0 || path.StartsWith("/dev/", StringComparison.Ordinal),
        };
}
