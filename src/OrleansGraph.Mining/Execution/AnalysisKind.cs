using System.Text.Json;
using System.Text.Json.Serialization;

namespace OrleansGraph.Mining;

/// <summary>An analysis as the command and the grains see it, without its own types.</summary>
internal sealed class AnalysisKind
{
    private static readonly Lazy<JsonSerializerOptions> Strict =
        new(() => new(ModelJson.Options) { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow });

    private AnalysisKind()
    {
    }

    public required string Name { get; init; }

    /// <summary>Throws an <see cref="InputException"/> if the options are bad. It needs no data.</summary>
    public required Action<object> Check { get; init; }

    /// <summary>Builds the analysis's view of a dataset, for the given options.</summary>
    public required Func<Dataset, object, RunSettings, PreparedAnalysis> Prepare { get; init; }

    public required Type OptionsType { get; init; }

    public required Type ResultType { get; init; }

    public static AnalysisKind Of<TOptions, TResult>(
        string name, Func<TOptions, TOptions> resolve, Func<Dataset, TOptions, RunSettings, PreparedAnalysis> prepare)
        where TResult : AnalysisResult<TOptions> => new()
        {
            Name = name,
            Check = options => resolve((TOptions)options),
            Prepare = (dataset, options, settings) => prepare(dataset, (TOptions)options, settings),
            OptionsType = typeof(TOptions),
            ResultType = typeof(TResult),
        };

    /// <summary>
    /// Reads and checks options. Fields that are left out keep their defaults, and unknown ones are errors.
    /// </summary>
    public object ParseOptions(string json)
    {
        try
        {
            var options = JsonSerializer.Deserialize(json, OptionsType, Strict.Value) ?? throw new JsonException();
            Check(options);
            return options;
        }
        catch (JsonException failure)
        {
            var field = Words.Quote(failure.Path?.TrimStart('$', '.') ?? "");
            throw new InputException($"The option {field} is unknown to {Name}, or has a bad value.", failure);
        }
    }

    public AnalysisResult ParseResult(Stream json) =>
        (AnalysisResult)JsonSerializer.Deserialize(json, ResultType, ModelJson.Options)!;
}
