using System.Text.Json.Serialization;

namespace OrleansGraph;

/// <summary>What every result holds. A result depends on the data and the options alone.</summary>
public abstract record AnalysisResult
{
    private protected AnalysisResult(string analysis) => Analysis = analysis;

    /// <summary>The name of the analysis, as its command has it.</summary>
    [JsonPropertyOrder(-4)]
    public string Analysis { get; }

    /// <summary>The size and span of the input.</summary>
    [JsonPropertyOrder(-3)]
    public required InputSummary Input { get; init; }

    /// <summary>What the user should know before trusting the findings.</summary>
    [JsonPropertyOrder(-1)]
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>The findings, best first.</summary>
    internal virtual IEnumerable<Finding> Findings => [];
}

/// <summary>A result with the options that gave it.</summary>
/// <typeparam name="TOptions">The options of the analysis.</typeparam>
public abstract record AnalysisResult<TOptions> : AnalysisResult
{
    private protected AnalysisResult(string analysis)
        : base(analysis)
    {
    }

    /// <summary>The options, with every default filled in.</summary>
    [JsonPropertyOrder(-2)]
    public required TOptions Options { get; init; }
}
