using OrleansGraph.Reports.Html;

namespace OrleansGraph.Reports;

/// <summary>
/// Results and findings as fragments of HTML, for a page that has the <see cref="ReportAssets"/>. A fragment has no
/// inline style or script, and its only ids are those of its findings. The same arguments give the same text.
/// </summary>
internal static class HtmlViews
{
    /// <summary>A whole result, under an <c>h2</c>. The dataset is the one that was analysed.</summary>
    public static string Result(Dataset dataset, AnalysisResult result, CancellationToken cancellation) =>
        Rendering.Of<ResultSection>(new()
        {
            [nameof(ResultSection.Scene)] = new Scene(dataset, result, cancellation),
            [nameof(ResultSection.Subject)] = result,
        });

    /// <summary>One finding, under an <c>h3</c>. What the dataset does not cover is drawn without context.</summary>
    /// <param name="dataset">Some snapshots around the finding. It may have no rows.</param>
    /// <param name="finding">What to show.</param>
    /// <param name="firstSnapshot">The number that the finding has for the dataset's snapshot 0.</param>
    /// <param name="context">What else is known of it.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static string Finding(
        Dataset dataset, Finding finding, int firstSnapshot, FindingContext context, CancellationToken cancellation) =>
        Rendering.Of<FindingCard>(new()
        {
            [nameof(FindingCard.Scene)] = new Scene(dataset, finding, firstSnapshot, context, cancellation),
            [nameof(FindingCard.Subject)] = finding,
        });
}
