namespace OrleansGraph.Anomalies;

/// <summary>The options of the search for anomalous regions.</summary>
public sealed record AnomaliesOptions
{
    private const int MaxCount = 100_000;

    /// <summary>The metric to analyse, if the graph has several.</summary>
    /// <remarks>Readings hold one metric already; see <see cref="Readings.FromMetric"/>.</remarks>
    public string? Metric { get; init; }

    /// <summary>Which values are unusual.</summary>
    public Tail Tail { get; init; }

    /// <summary>The p-value below which one reading scores positive (μ).</summary>
    public double Mu { get; init; } = 0.01;

    /// <summary>Which of a series' readings are compared with one another.</summary>
    public Season Season { get; init; }

    /// <summary>Whether the values are anomaly scores already: positive if unusual, negative if not.</summary>
    public bool Scores { get; init; }

    /// <summary>Whether a missing reading is 0, as in a table of counts that lists only what happened.</summary>
    public bool MissingAsZero { get; init; }

    /// <summary>The least score of a region (T). By default the permutations set it.</summary>
    public double? MinScore { get; init; }

    /// <summary>How many of the best regions to find (k), significant or not.</summary>
    public int? Top { get; init; }

    /// <summary>How regions are searched for.</summary>
    public SearchMethod Search { get; init; }

    /// <summary>Where NetSpot starts each iteration.</summary>
    public SeedStrategy Seeds { get; init; }

    /// <summary>How many regions in a row must fall short before NetSpot stops (h).</summary>
    public int Failures { get; init; } = 10;

    /// <summary>How many shuffles give the p-values. 0 turns the test off.</summary>
    public int Permutations { get; init; } = 99;

    /// <summary>The greatest p-value of a significant region.</summary>
    public double Alpha { get; init; } = 0.05;

    /// <summary>The seed of the shuffles and of random starting points.</summary>
    public int Seed { get; init; } = 1;

    internal void Validate()
    {
        InputException.ThrowUnless(Metric is not "", "--metric", "the name of a metric", "empty");
        InputException.ThrowUnless(Mu is >= 1e-6 and < 1, "--mu", "at least 0.000001 and below 1", Mu);
        InputException.ThrowUnless(Alpha is >= 1e-5 and < 1, "--alpha", "at least 0.00001 and below 1", Alpha);
        InputException.ThrowUnless(
            MinScore is null or (>= 0 and <= double.MaxValue), "--min-score", "0 or more", MinScore);
        InputException.ThrowUnless(Top is null or (>= 1 and <= MaxCount), "--top", $"from 1 to {MaxCount}", Top);
        InputException.ThrowUnless(Failures is >= 1 and <= MaxCount, "--failures", $"from 1 to {MaxCount}", Failures);
        InputException.ThrowUnless(
            Permutations is >= 0 and <= MaxCount, "--permutations", $"from 0 to {MaxCount}", Permutations);
        if (Scores && (Tail != Tail.High || Season != Season.None))
        {
            throw new InputException("--scores takes the values as they are. Drop it, or drop --tail and --season.");
        }
    }
}

/// <summary>Which values are unusual.</summary>
public enum Tail
{
    /// <summary>High ones, as of load or errors.</summary>
    High,

    /// <summary>Low ones, as of speed.</summary>
    Low,

    /// <summary>Either. The p-value is twice that of the nearer tail.</summary>
    Both,
}

/// <summary>Which of a series' readings are compared with one another.</summary>
public enum Season
{
    /// <summary>All.</summary>
    None,

    /// <summary>Those in the same hour of the day.</summary>
    TimeOfDay,

    /// <summary>Those on the same day of the week.</summary>
    DayOfWeek,

    /// <summary>Those from Monday to Friday, and those on Saturday and Sunday.</summary>
    Weekend,

    /// <summary>Those in the same hour of the day, with weekdays and weekends apart.</summary>
    TimeOfDayAndWeekend,

    /// <summary>Those in the same hour of the week.</summary>
    TimeOfWeek,
}

/// <summary>How regions are searched for.</summary>
public enum SearchMethod
{
    /// <summary>From seeds, by turns in time and in the graph.</summary>
    Netspot,

    /// <summary>Over every interval that bounds cannot rule out.</summary>
    Exhaustive,

    /// <summary>A baseline in which each region is one reading.</summary>
    SingleEdge,
}

/// <summary>Where NetSpot starts each iteration.</summary>
public enum SeedStrategy
{
    /// <summary>At the reading with the greatest product of heaviest subgraph and maximum subsequence.</summary>
    Hsms,

    /// <summary>At the highest score.</summary>
    Max,

    /// <summary>At a random positive score.</summary>
    Random,
}
