using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// The distance by which edges are finally clustered: space alone, or the hard or soft combination of Definitions 7
/// and 8. Distances are scaled to whole numbers, so that their sums are exact and ties are true ties.
/// </summary>
internal sealed class EdgeMetric
{
    private const int WeightSteps = 1000;

    private readonly CombinationMethod method;
    private readonly int length;
    private readonly Width constraint;
    private readonly double timeWeight;
    private readonly double spaceWeight;

    /// <param name="options">Resolved options.</param>
    /// <param name="length">The snapshots in the window.</param>
    /// <param name="unions">The union graphs over which spatial distances are summed.</param>
    public EdgeMetric(ChangesOptions options, int length, int unions)
    {
        method = options.Method;
        this.length = length;
        var farthest = (double)options.Depth * unions;
        var weight = Math.Round(options.SpaceWeight * WeightSteps);
        (timeWeight, spaceWeight) = ((WeightSteps - weight) * farthest, weight * length);
        constraint = new Width(options.SpaceWidth!.Value, farthest);
        Width = method switch
        {
            CombinationMethod.Hard => new Width(options.TimeWidth!.Value, length),
            CombinationMethod.Soft => new Width(options.Width!.Value, WeightSteps * farthest * length),
            _ => constraint,
        };
        Reach = Enumerable.Range(1, options.Depth).Count(hops => Width.Admits(Between(0, hops * unions)));
        Lag = method switch
        {
            CombinationMethod.Hard or CombinationMethod.Soft =>
                Enumerable.Range(1, length).Count(lag => Width.Admits(Between(lag, unions))),
            CombinationMethod.SpaceOnly => length,
            _ => Enumerable.Range(1, length).Count(lag => new Width(options.TimeWidth!.Value, length).Admits(lag)),
        };
    }

    public Width Width { get; }

    /// <summary>The most vertices between two edges that are within the width.</summary>
    public int Reach { get; }

    /// <summary>The most snapshots in which two edges may differ and be within the width.</summary>
    public int Lag { get; }

    public bool CombinesTime => method is CombinationMethod.Hard or CombinationMethod.Soft;

    /// <param name="time">The temporal distance, in snapshots.</param>
    /// <param name="space">The vertices on the shortest paths, summed over the union graphs.</param>
    public double Between(int time, int space) => method switch
    {
        CombinationMethod.Hard => constraint.Admits(space) ? time : length,
        CombinationMethod.Soft => (time * timeWeight) + (space * spaceWeight),
        _ => space,
    };
}
