using System.Globalization;
using OrleansGraph.Walks;

namespace OrleansGraph.Reports;

/// <summary>What the views of walks and communities say in the same way.</summary>
internal static class WalkPhrases
{
    public static string Size(InputSummary input) =>
        $"{Phrases.Size(input)} " + input switch
        {
            { Step: not null } => $"over {Phrases.Span(input)}.",
            { Snapshots: 0 } => "in an edge-Markov model.",
            _ => $"in a Markov model of {Words.Count(input.Snapshots, "graph")}.",
        };

    /// <summary>"degree walker at rate 2 per 1d, on the recorded trace".</summary>
    public static string Walker(WalkOptions options, InputSummary input, string? pace = null) =>
        $"{ModelJson.NameOf(options.Walker)} walker {pace ?? $"at rate {Digits(options.Rate)}{Per(input)}"}"
        + (input.Step is null ? "" : options.Dynamics switch
        {
            DynamicsKind.Trace => " on the recorded trace",
            DynamicsKind.Chain => " on the chain of snapshots",
            DynamicsKind.EdgeMarkov => " on a fitted edge-Markov model",
            _ => " on a fitted Markov model",
        });

    /// <summary>How many runs of which walker made how many moves, and how long each lasted.</summary>
    public static string Runs(SamplingOptions options, InputSummary input, long moves) =>
        $"{Words.Count(options.Runs, "run")} of the {Walker(options, input)} made {Words.Count(moves, "move")}. "
        + $"A run lasts {Digits(options.Duration ?? 0)} {TimeUnit(input)}.";

    public static string TimeUnit(InputSummary input) =>
        input.Step is null ? "units of time" : $"steps of {input.Step}";

    public static string IntervalHeading(SamplingOptions options) => $"{Digits(100 * options.Confidence)}% interval";

    public static string Interval(double low, double high) => $"{Share(low)} to {Share(high)}";

    public static string Share(double share) => Words.Fixed(100 * share, share is > 0 and < 0.001 ? 4 : 2) + "%";

    /// <summary>Four significant digits.</summary>
    public static string Digits(double number) => number.ToString(
        Math.Abs(number) switch
        {
            0 or (>= 1000 and < 1e9) => "#,0",
            >= 1e-4 and < 1000 => "G4",
            _ => "0.###e0",
        },
        CultureInfo.InvariantCulture);

    private static string Per(InputSummary input) =>
        input.Step is null ? "" : input.Step.HasUnit ? $" per {input.Step}" : " per snapshot";
}
