using System.Text;
using OrleansGraph.Formats;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary>Where a result goes, and in which format.</summary>
internal sealed record OutputOptions
{
    /// <summary>The findings in a table when <c>--top</c> is not given.</summary>
    public const int TableRows = 10;

    public OutputFormat? Format { get; init; }

    public string? File { get; init; }

    public static OptionSet<OutputOptions> Set() => new OptionSet<OutputOptions>(new())
        .Choice<OutputFormat>(
            "--format",
            "A table shows the top findings, and the others all. The ending of --output can choose it.",
            _ => OutputFormat.Table,
            (o, format) => o with { Format = format })
        .Text("--output", "FILE", "Where to write the result.", "standard output", (o, path) => o with { File = path });

    /// <summary>Refuses an output that cannot be written or would replace an input, before any work is done.</summary>
    public void Check(IEnumerable<string> inputs)
    {
        if (File is null or "-")
        {
            return;
        }

        OutputFile.Check(File);
        if (inputs.Any(input => input.Length > 0 && Path.GetFullPath(input) == Path.GetFullPath(File)))
        {
            throw new InputException($"--output {Words.Quote(File)} would replace an input. Name another file.");
        }
    }

    public void Write(Presentation presentation, CommandContext context)
    {
        foreach (var warning in presentation.Result.Warnings)
        {
            context.Terminal.Warn(warning);
        }

        context.Terminal.WriteTo(File, stream => Render(presentation, stream, context.Cancellation));
    }

    private void Render(Presentation presentation, Stream stream, CancellationToken cancellation)
    {
        var (dataset, result, view, export, top) = presentation;
        using var text = Terminal.TextOn(stream);
        switch (Format ?? FormatOfEnding())
        {
            case OutputFormat.Json:
                ResultJson.Write(result, stream);
                break;
            case OutputFormat.Csv:
                // Excel takes a file for UTF-8 only if it has the mark, which would trouble a script for nothing.
                var needsMark = File is not (null or "-")
                    && view.Sheet().Any(row => row.OfType<string>().Any(cell => !Ascii.IsValid(cell)));
                text.Write(needsMark ? "\ufeff" : "");
                new CsvWriter(text).WriteRows(view.Sheet());
                break;
            case OutputFormat.Gexf:
                GexfWriter.Write(export(), stream);
                break;
            case OutputFormat.Html:
                text.Write(HtmlReport.Of(dataset, result, cancellation));
                break;
            default:
                view.WriteText(text, top);
                break;
        }
    }

    private OutputFormat FormatOfEnding() =>
        Enum.GetValues<OutputFormat>().FirstOrDefault(format =>
            File?.EndsWith("." + ModelJson.NameOf(format), StringComparison.OrdinalIgnoreCase) == true);
}

/// <summary>A result, with what each format needs to write it.</summary>
/// <param name="Dataset">What was analysed, which a report draws.</param>
/// <param name="Result">What was found.</param>
/// <param name="View">Its table and its sheet.</param>
/// <param name="Export">Its graph, for GEXF.</param>
/// <param name="Top">The findings in a table.</param>
internal sealed record Presentation(
    Dataset Dataset, AnalysisResult Result, IResultView View, Func<GraphExport> Export, int Top);

internal enum OutputFormat
{
    Table,
    Json,
    Csv,
    Gexf,
    Html,
}
