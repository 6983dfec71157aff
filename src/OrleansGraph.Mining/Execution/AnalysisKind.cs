using System.Text.Json;

namespace OrleansGraph.Mining;

/// <summary>An analysis as the command and the grains see it, without its own types.</summary>
internal sealed class AnalysisKind
{
    private AnalysisKind()
    {
    }

    public required string Name { get; init; }

    /// <summary>Throws an <see cref="InputException"/> if the options are bad. It needs no data.</summary>
    public required Action<object> Check { get; init; }

    /// <summary>Builds the analysis's view of a dataset, for the given options.</summary>
    public required Func<Dataset, object, RunSettings, PreparedAnalysis> Prepare { get; init; }

    /// <summary>
    /// If the analysis can take a graph span by span: given the options, continues from a checkpoint, or starts if it
    /// is empty. Options that need the whole graph at once are an <see cref="InputException"/>.
    /// </summary>
    public Func<object, byte[], IStreamedAnalysis>? Streamed { get; private init; }

    public required Type OptionsType { get; init; }

    public required Type ResultType { get; init; }

    public static AnalysisKind Of<TOptions, TResult>(
        string name,
        Action<TOptions> check,
        Func<Dataset, TOptions, RunSettings, PreparedAnalysis> prepare,
        Func<TOptions, byte[], IStreamedAnalysis>? streamed = null)
        where TResult : AnalysisResult<TOptions> => new()
        {
            Name = name,
            Check = options => check((TOptions)options),
            Prepare = (dataset, options, settings) => prepare(dataset, (TOptions)options, settings),
            Streamed = streamed is null ? null : (options, checkpoint) => streamed((TOptions)options, checkpoint),
            OptionsType = typeof(TOptions),
            ResultType = typeof(TResult),
        };

    /// <summary>
    /// Reads and checks options. Fields that are left out keep their defaults, and unknown ones are errors.
    /// </summary>
    public object ParseOptions(string json)
    {
        var options = OptionsJson.Read(json, OptionsType, Name);
        Check(options);
        return options;
    }

    public AnalysisResult ParseResult(Stream json) =>
        (AnalysisResult)JsonSerializer.Deserialize(json, ResultType, ModelJson.Options)!;
}
