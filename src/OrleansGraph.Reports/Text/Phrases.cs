namespace OrleansGraph.Reports;

/// <summary>What the views of all analyses say in the same way.</summary>
internal static class Phrases
{
    /// <summary>A spreadsheet cell holds no more characters than this.</summary>
    private const int LongestCell = 32_000;

    /// <summary>"90 snapshots of 1d, from 1997-11-08 to 1998-02-06".</summary>
    public static string Span(InputSummary input)
    {
        var snapshots = Words.Count(input.Snapshots, "snapshot");
        return input is { Step: null } or { Start: "0", Step: { Count: 1, HasUnit: false } }
            ? snapshots
            : $"{snapshots} of {input.Step}, from {Date(input.Start)} to {Date(input.End)}";
    }

    /// <summary>"182 vertices and 2,097 links".</summary>
    public static string Size(InputSummary input, string edge = "link") =>
        $"{Words.Count(input.Vertices, "vertex", "vertices")} and {Words.Count(input.Edges, edge)}";

    /// <summary>A date without the time if that is midnight in UTC.</summary>
    public static string Date(string? time) => time?.Replace("T00:00:00Z", "", StringComparison.Ordinal) ?? "";

    /// <summary>Says how to see the findings that a table leaves out, if there are any.</summary>
    public static void WriteRest(TextWriter output, int shown, int total)
    {
        if (shown < total)
        {
            output.WriteLine();
            output.WriteLine(
                $"{Words.Number(total - shown)} more. Use --top, or --format json or csv for all of them.");
        }
    }

    /// <summary>A list as JSON in one cell, since a name may hold any separator.</summary>
    public static string Cell<T>(IReadOnlyList<T> items) =>
        ModelJson.ToText(items) is { Length: <= LongestCell } json
            ? json
            : $"({Words.Number(items.Count)} items are too many for a cell; use --format json)";
}
