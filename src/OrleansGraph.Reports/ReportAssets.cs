namespace OrleansGraph.Reports;

/// <summary>What a page needs beside the views. A report holds them, and a server serves them as files.</summary>
internal static class ReportAssets
{
    /// <summary>Design tokens, base styles for any page, and the styles of the views.</summary>
    public static string Stylesheet { get; } = Read("views.css");

    /// <summary>Plays the snapshots. It listens on the document, so it also serves views that arrive later.</summary>
    public static string Script { get; } = Read("views.js");

    /// <summary>A browser hashes inline text after it has made every line end a line feed.</summary>
    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(ReportAssets).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
