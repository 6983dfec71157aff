using OrleansGraph.Incidents;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// How much an incident matters. Evidence says that it is real, and its size that it is bad: the score is the root of
/// the summed evidence, in thresholds, times a factor that grows with the digits of the largest departure.
/// </summary>
internal static class IncidentWeight
{
    /// <summary>An incident that just passes the threshold, with readings twice the usual, scores this.</summary>
    private const double Unit = 10;

    private const double WarningScore = 15;
    private const double CriticalScore = 35;

    /// <summary>The k-th heaviest signal adds k to the minus this power of its weight.</summary>
    private const double RankDecay = 0.4;

    private const double LargestSize = 1e6;

    /// <param name="signals">Its signals, strongest first.</param>
    /// <param name="threshold">The evidence that it needed.</param>
    /// <param name="rules">The rules of the metrics.</param>
    public static (double Score, Severity Severity) Of(List<Signal> signals, double threshold, ScoringRules rules)
    {
        var evidence = signals
            .Select(signal => signal.Key.Kind == SignalKind.Reading ? signal.Weight : signal.Score)
            .OrderDescending()
            .Select((weight, rank) => weight * Math.Pow(rank + 1, -RankDecay))
            .Sum();
        var digits = signals.TakeWhile(signal => signal.Score >= 0.25 * signals[0].Score)
            .Max(signal => signal.Credit * Math.Log10(1 + SizeOf(signal, rules)));
        var score = Unit * Math.Sqrt(evidence / threshold) * Math.Pow(0.7 + digits, 1.5);
        var severity =
            score < WarningScore ? Severity.Info : score < CriticalScore ? Severity.Warning : Severity.Critical;

        // Missing data always needs a look, and a change for the better never does.
        return signals[0].Key.Kind is SignalKind.Gap or SignalKind.Silence && severity == Severity.Info
            ? (WarningScore, Severity.Warning)
            : signals.Exists(signal => IsHarmful(signal, rules)) ? (score, severity)
            : (Math.Min(score, WarningScore - 1), Severity.Info);
    }

    private static bool IsHarmful(Signal signal, ScoringRules rules) => signal.Key.Kind != SignalKind.Reading
        || rules.Of(signal.Key.Name.Metric).Traits.WeightOf(signal.Peak.IsHigh) == 1;

    /// <summary>How many times its usual level a reading lay away from it. A fall counts as the rise back.</summary>
    private static double SizeOf(Signal signal, ScoringRules rules)
    {
        if (signal.Key.Kind != SignalKind.Reading)
        {
            // Links that come do less harm than links that go.
            return signal.Key.Kind == SignalKind.LinksGained ? Math.Sqrt(signal.Ratio) : 3 * signal.Ratio;
        }

        var (_, value, usual, low, high) = signal.Peak;
        var band = Math.Abs((value > usual ? high : low) - usual);
        var level = rules.Of(signal.Key.Name.Metric).Traits.IsShareOfSuccess ? band
            : Math.Max(value > usual ? Math.Abs(usual) : Math.Max(Math.Abs(value), Math.Abs(usual) / 10), band);
        return level > 0 ? Math.Min(Math.Abs((double)value - usual) / level, LargestSize) : 10;
    }
}
