namespace OrleansGraph.Reports.Html;

/// <summary>A bar in a table of shares.</summary>
/// <param name="Label">Whose share it is, ready to print.</param>
/// <param name="Share">From 0 to 1, or null if it is not known.</param>
/// <param name="Interval">Its confidence interval, if it was sampled.</param>
public sealed record ShareRow(string Label, double? Share, (double Low, double High)? Interval = null);
