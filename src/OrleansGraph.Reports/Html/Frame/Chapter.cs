namespace OrleansGraph.Reports.Html;

/// <summary>A result on the page of a report.</summary>
/// <param name="Result">What was found.</param>
/// <param name="Scene">Its data.</param>
/// <param name="Introduction">A few words on the data.</param>
public sealed record Chapter(AnalysisResult Result, Scene Scene, string? Introduction);
