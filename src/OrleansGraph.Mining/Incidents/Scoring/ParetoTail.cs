namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// The chance of an error beyond a high quantile, as a surprise: minus its logarithm. A lone error is judged by a
/// Pareto tail with the index of Hill ("A Simple General Approach to Inference About the Tail of a Distribution"), so
/// a spiky series needs a far larger one than a calm series. That chance is averaged over the index's uncertainty,
/// which keeps it honest when the sample is small.
/// </summary>
internal readonly record struct ParetoTail
{
    /// <summary>The tail is at most one in so many readings.</summary>
    private const int Thinness = 8;

    /// <summary>Before any error is seen, the index is as if so many had shown it to be 3.</summary>
    private const float PriorCount = 3;
    private const float PriorMeanLog = 1f / 3;

    /// <summary>Tied errors would otherwise make the tail look like a wall.</summary>
    private const float LeastMeanLog = 0.12f;

    /// <summary>Where the floor starts the tail, this share of the readings is taken to pass it.</summary>
    private const float FloorShare = 0.02f;

    private const double Extreme = 13;

    /// <summary>Hill's estimate gives even a Gaussian tail a shape of 0.3, so one below this is discounted.</summary>
    private const double TrulyHeavy = 0.42;

    /// <summary>The largest error that is ordinary.</summary>
    public float Reach { get; private init; }

    /// <summary>The error at which the tail starts.</summary>
    public float Start { get; private init; }

    /// <summary>Where it would start without a floor.</summary>
    public float Quantile { get; private init; }

    /// <summary>Whether the series nearly always has no error at all, so that only ranks mean anything.</summary>
    public bool IsScaleless { get; private init; }

    /// <summary>The shape (ξ) that the bulk of the tail suggests: 1 over its Pareto index.</summary>
    public float Heaviness => TrimmedLogSum / Weight;

    private float StartSurprise { get; init; }

    /// <summary>The errors that the index rests on, assumed ones included.</summary>
    private float Weight { get; init; }

    /// <summary>The sum of their logs over the start.</summary>
    private float LogSum { get; init; }

    /// <summary>The same, with the few logs that lie far beyond the others cut down.</summary>
    private float TrimmedLogSum { get; init; }

    /// <summary>The typical distance of an error past the start, by the median.</summary>
    private float Scale { get; init; }

    /// <param name="errors">The largest errors, descending.</param>
    /// <param name="bar">The largest of the others.</param>
    /// <param name="count">All readings.</param>
    /// <param name="floor">No error up to this is unusual.</param>
    /// <param name="ordinary">The surprise that <see cref="Reach"/> stands for.</param>
    public static ParetoTail Fit(ReadOnlySpan<TailEntry> errors, float bar, int count, float floor, double ordinary)
    {
        var wanted = Math.Clamp(count / Thinness, 2, TailSample.Capacity);
        var quantile = wanted < errors.Length ? errors[wanted].Error : bar;
        var isScaleless = quantile == 0 && floor == 0;
        var start = isScaleless && errors.Length > 0 ? errors[^1].Error / 2 : Math.Max(quantile, floor);
        var beyond = errors.Length;
        while (beyond > 0 && errors[beyond - 1].Error <= start)
        {
            beyond--;
        }

        // The errors that the floor hides still show that the series is calm.
        var hidden = floor > quantile ? Math.Max(0, wanted - beyond) : 0;
        var assumed = (PriorCount + hidden) * PriorMeanLog;
        var (logs, trimmedLogs) = SumLogs(errors[..beyond], start, hidden);
        var weight = beyond + hidden + PriorCount;
        var trimmedLogSum = Math.Max(trimmedLogs, beyond * LeastMeanLog) + assumed;
        var surprise = -MathF.Log(Math.Max((beyond + 0.5f) / (count + 1), floor > quantile ? FloorShare : 0));
        var stretch = ordinary > surprise ? MathF.Exp((float)(ordinary - surprise) / weight) - 1 : 0;
        return new ParetoTail
        {
            Reach = stretch > 0 ? start * MathF.Exp(trimmedLogSum * stretch) : start,
            Start = start,
            Quantile = quantile,
            IsScaleless = isScaleless,
            StartSurprise = surprise,
            Weight = weight,
            LogSum = Math.Max(logs, beyond * LeastMeanLog) + assumed,
            TrimmedLogSum = trimmedLogSum,
            Scale = ScaleOf(errors[..beyond], start, Math.Max(beyond, wanted), weight),
        };
    }

    /// <summary>The surprise of an error beyond <see cref="Reach"/>.</summary>
    /// <param name="error">The error.</param>
    /// <param name="isAlone">Whether the series' rare spikes could explain it. They do not explain a run.</param>
    public double Surprise(double error, bool isAlone)
    {
        // A series that has never left 0 has no scale, so any departure is taken to be a small one.
        var log = Math.Log(Start > 0 ? error / Start : 1.5);
        var byHill = StartSurprise + (Weight * Math.Log(1 + (log / (isAlone ? LogSum : TrimmedLogSum))));

        // Very far out, the doubt about the index would excuse any error of a calm series.
        var shape = LogSum / Weight;
        return byHill < Extreme
            ? byHill
            : Math.Max(byHill, SurpriseWithShape(error, shape * Math.Min(1, shape / TrulyHeavy)));
    }

    /// <summary>
    /// The surprise of an error in a generalised Pareto tail of a given shape (ξ). A few spikes or faults in the sample
    /// do not move its scale.
    /// </summary>
    public double SurpriseWithShape(double error, double shape) => IsScaleless || error <= Start
        ? 0
        : StartSurprise + (Math.Log(1 + (shape * (error - Start) / Scale)) / shape);

    private static (float Whole, float Trimmed) SumLogs(ReadOnlySpan<TailEntry> errors, float start, int hidden)
    {
        // In a Pareto tail, about one log in fifteen is over four times the median.
        const float Trim = 4;
        var origin = MathF.Log(start);
        var middle = (errors.Length + hidden) / 2;
        var median = middle < errors.Length ? errors[middle].Log - origin : PriorMeanLog / 2;
        var limit = Trim * Math.Max(LeastMeanLog, median);
        var (whole, trimmed) = (0f, 0f);
        foreach (var entry in errors)
        {
            var log = entry.Log - origin;
            whole += log;
            trimmed += log < limit ? log : limit;
        }

        return (whole, trimmed);
    }

    private static float ScaleOf(ReadOnlySpan<TailEntry> errors, float start, int size, float weight)
    {
        // The scale of a generalised Pareto tail of a moderate shape is so many times its median.
        const float PerMedian = 1.35f;
        var median = size / 2 < errors.Length ? errors[size / 2].Error - start : 0;
        var observed = Math.Max(PerMedian * median, 2 * LeastMeanLog * start);
        return (((weight - PriorCount) * observed) + (PriorCount * 2 * PriorMeanLog * start)) / weight;
    }
}
