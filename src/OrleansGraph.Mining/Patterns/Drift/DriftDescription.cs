using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>Compares the medians of a stream, and puts them into the user's words.</summary>
internal sealed class DriftDescription(
    LabelledGraph graph, DriftState state, DriftOptions options, CancellationToken cancellation)
{
    /// <summary>Shifts compare many pairs, so each gets fewer steps, and each shift a sample of its pairs.</summary>
    private const int ShiftSteps = 20_000;
    private const int PairsPerShift = 400;

    private readonly Dictionary<(Pattern, Pattern, int Steps), GraphDistance> known = [];

    public DriftResult Result()
    {
        var count = state.Medians.Count;
        var distances = Enumerable.Range(1, count - 1).Select(ToPrevious).ToList();
        var drifts = distances.Where(distance => distance.Total > options.Tolerance).Select(distance => distance.To)
            .ToList();
        var shifts = PhaseShift.Profile(
            count, (one, other) => Distance(one, other, ShiftSteps).Total, PairsPerShift, new(options.Seed));
        int? cutAfter = state.WasCut ? state.Ranking.Increments : null;
        return new DriftResult
        {
            Input = graph.Summary,
            Options = options,
            Warnings = [.. graph.Warnings, .. Increments.Warnings(graph, options, cutAfter), .. Warnings(distances)],
            CutShort = state.WasCut,
            Medians = [.. state.Medians.Select(Describe)],
            Distances = distances,
            Drifts = drifts,
            Shifts = Array.ConvertAll(shifts, Round),
            Period = drifts.Count == 0 ? null : PhaseShift.Period(shifts),
        };
    }

    private static double Round(double value) => MedianDescription.Round(value);

    private GraphDistance Distance(int one, int other, int steps = ErrorCorrectingIsomorphism.UsualSteps)
    {
        cancellation.ThrowIfCancellationRequested();
        var (from, to) = (state.Medians[one].Graph, state.Medians[other].Graph);
        return known.TryGetValue((from, to, steps), out var distance)
            ? distance
            : known[(from, to, steps)] = ErrorCorrectingIsomorphism.Distance(from, to, steps);
    }

    private MedianDistance ToPrevious(int median)
    {
        var distance = Distance(median - 1, median);
        return new(
            median - 1,
            median,
            Round(distance.Total),
            Round(distance.Vertices),
            Round(distance.Edges),
            distance.IsExact);
    }

    private PatternMedian Describe(Median median, int number)
    {
        var first = number * options.Group;
        var last = Math.Min(first + options.Group, state.Ranking.Increments) - 1;
        return new MedianDescription(graph.Axis, graph.Labels, options.Ranking)
            .Describe(median, PatternWeights.Of(state.Groups[number]), first, last, Distance(0, number).Total);
    }

    private IEnumerable<string> Warnings(List<MedianDistance> distances)
    {
        if (state.Groups.Count(group => group.Count == 0) is var empty and > 0)
        {
            yield return $"Nothing recurs in {Words.Number(empty)} of {Words.Count(state.Groups.Count, "group")} of "
                + "increments, so their medians are empty. Use a longer --step or a larger --group.";
        }

        if (distances.Count(distance => !distance.Exact) is var bounds and > 0)
        {
            yield return $"{Words.Count(bounds, "distance is an upper bound", "distances are upper bounds")}, "
                + "since the medians are too large to compare exactly. Lower --max-size for exact ones.";
        }
    }
}
