using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Which regions are wanted: those that the user's threshold and count allow, or else the significant ones, or without
/// a test the best few.
/// </summary>
internal sealed class Selection
{
    private const int UntestedTop = 10;
    private const int UnaskedTop = 1000;

    private readonly AnomaliesOptions options;

    public Selection(AnomaliesOptions options, IReadOnlyList<double> maxima)
    {
        this.options = options;
        Test = maxima.Count == 0 ? null : new PermutationTest(maxima, options.Alpha);
        var threshold = options.MinScore ?? (options.Top is null ? Test?.Threshold : null);
        Threshold = threshold ?? 0;
        Top = options.Top ?? (threshold is null ? UntestedTop : UnaskedTop);
    }

    public PermutationTest? Test { get; }

    public double Threshold { get; }

    public int Top { get; }

    /// <summary>If no region is significant, the best stands in, to show how near it came.</summary>
    public List<Region> Choose(IEnumerable<Region> ranked) =>
    [
        .. ranked.Take(Top).TakeWhile((region, rank) =>
            region.Score >= Threshold || (rank == 0 && options.MinScore is null)),
    ];

    public IEnumerable<string> Warnings(List<Region> chosen)
    {
        if (Test is { Threshold: null })
        {
            yield return $"With {Words.Count(options.Permutations, "permutation")}, no p-value can reach "
                + $"{Words.Exact(options.Alpha)}. "
                + $"Use --permutations {Words.Exact(Math.Ceiling(1 / options.Alpha) - 1)} or more.";
        }

        if (options.Top is null && chosen.Count == UnaskedTop)
        {
            yield return $"The list ends at {Words.Number(UnaskedTop)} regions. Use --top for more.";
        }
    }
}
