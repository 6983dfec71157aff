using System.Security.Cryptography;
using System.Text;
using OrleansGraph.Reports.Html;

namespace OrleansGraph.Reports;

/// <summary>One file that works offline. Its policy allows its own stylesheet and script, and no request.</summary>
internal static class HtmlReport
{
    public static string Of(Dataset dataset, AnalysisResult result, CancellationToken cancellation) =>
        Of(result.Analysis.Replace('-', ' '), [new ReportPart(dataset, result)], cancellation);

    public static string Of(string title, IReadOnlyList<ReportPart> parts, CancellationToken cancellation)
    {
        var policy = $"default-src 'none'; style-src '{Hash(ReportAssets.Stylesheet)}'; "
            + $"script-src '{Hash(ReportAssets.Script)}'; img-src data:; base-uri 'none'; form-action 'none'";
        var chapters = parts.Select(part => new Chapter(
            part.Result, new Scene(part.Dataset, part.Result, cancellation), part.Introduction));
        var page = Rendering.Of<ReportPage>(new()
        {
            [nameof(ReportPage.Title)] = title,
            [nameof(ReportPage.Policy)] = policy,
            [nameof(ReportPage.Chapters)] = chapters.ToList(),
        });
        return $"<!DOCTYPE html>\n{page}\n";
    }

    private static string Hash(string text) =>
        "sha256-" + Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}

/// <summary>A result in a report.</summary>
/// <param name="Dataset">What was analysed.</param>
/// <param name="Result">What was found.</param>
/// <param name="Introduction">A few words on the data.</param>
internal sealed record ReportPart(Dataset Dataset, AnalysisResult Result, string? Introduction = null);
