using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>Says where the readings cannot answer what the options ask, so that no result is silently empty.</summary>
internal static class Suitability
{
    /// <summary>The options that apply. One snapshot cannot be shifted in time, so it is not tested.</summary>
    public static AnomaliesOptions Fit(AnomaliesOptions options, Readings readings)
    {
        RequireValues(options, readings.AreCounts);
        return options with { Permutations = readings.Axis.Count == 1 ? 0 : options.Permutations };
    }

    public static void RequireValues(AnomaliesOptions options, bool areCounts)
    {
        if (options.Scores && areCounts)
        {
            throw new InputException("--scores needs a column of scores. Name it as the value with --columns.");
        }
    }

    public static void RequireHistory(History history, AnomalyScores scores, AnomaliesOptions options)
    {
        if (history.Readings == 0)
        {
            throw new InputException("Every reading is missing. Check the value column, and --from and --to.");
        }

        if (history.Longest < scores.Needed)
        {
            var mu = 2.0 * scores.Tails / history.Longest;
            var larger = mu < 0.5 ? $"--mu {Words.Exact(Math.Round(mu, 1 - (int)Math.Floor(Math.Log10(mu))))}, " : "";
            throw new InputException(
                $"The history is too short: {Requirement(scores, options)}, and the longest has "
                + $"{Words.Number(history.Longest)}. Use {larger}more data, a shorter --step, or "
                + (options.Season == Season.None ? "--scores if the values are scores." : "a coarser --season."));
        }
    }

    public static IEnumerable<string> Warnings(
        History history, AnomalyScores scores, AnomaliesOptions options, Readings readings)
    {
        var missing = ((long)readings.Members * readings.Axis.Count) - history.Readings;
        if (missing > 0)
        {
            yield return $"{Words.Count(missing, "reading is", "readings are")} missing, of "
                + $"{Words.Number(missing + history.Readings)}, and taken for ordinary. "
                + "If no reading means 0, use --missing-as-zero.";
        }

        if (history.Unscorable > 0)
        {
            yield return $"{Words.Count(history.Unscorable, "reading has", "readings have")} too short a history to be "
                + $"unusual: {Requirement(scores, options)}. A larger --mu needs fewer.";
        }
    }

    private static string Requirement(AnomalyScores scores, AnomaliesOptions options) =>
        $"with --mu {Words.Exact(options.Mu)}{(options.Tail == Tail.Both ? " and both tails" : "")}, a series needs "
        + $"{Words.Number(scores.Needed)} readings{(options.Season == Season.None ? "" : " in a season")}";
}
