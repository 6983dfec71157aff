namespace OrleansGraph.Changes;

/// <summary>The options of the search for correlated changes. Distances and widths run from 0 to 1.</summary>
public sealed record ChangesOptions
{
    private const int MaxWindow = 4096;
    private const int MaxDepth = 100;
    private const double PaperWidth = 0.25;

    /// <summary>The snapshots in a window (ω).</summary>
    public int Window { get; init; } = 10;

    /// <summary>The snapshots from one window to the next (inc). Windows must overlap.</summary>
    public int Increment { get; init; } = 1;

    /// <summary>How the distances in time and space are combined.</summary>
    public CombinationMethod Method { get; init; }

    /// <summary>How edges are clustered by a distance.</summary>
    public Linkage Linkage { get; init; }

    /// <summary>How two waveforms are compared.</summary>
    public TemporalDistance TimeDistance { get; init; }

    /// <summary>The paper's one width (regWidth): the default of both widths below, and the soft method's.</summary>
    public double? Width { get; init; }

    /// <summary>
    /// How far apart in time a region's edges may be. By default 0: they change in the same snapshots.
    /// </summary>
    public double? TimeWidth { get; init; }

    /// <summary>
    /// How far apart in space a region's edges may be; for the hard method, its constraint (T_con). By default single
    /// linkage joins edges that touch, and the other linkages use 0.25.
    /// </summary>
    public double? SpaceWidth { get; init; }

    /// <summary>The weight of space in the soft method (α), used to three decimals.</summary>
    public double SpaceWeight { get; init; } = 0.5;

    /// <summary>The count of vertices on a path at which two edges are as far apart as can be (d_limit).</summary>
    public int Depth { get; init; } = 10;

    /// <summary>The snapshots in each fixed union graph (ω_spd). By default each window uses its own union.</summary>
    public int? UnionWindow { get; init; }

    /// <summary>The share of edges in which regions of adjacent windows may differ and still merge (π_merge).</summary>
    public double MergeEdges { get; init; } = 0.2;

    /// <summary>The distance between their waveforms at which they still merge (λ_merge).</summary>
    public double MergeTime { get; init; } = 0.2;

    /// <summary>Whether to report regions as the paper's association leaves them, with each event's echoes.</summary>
    public bool Raw { get; init; }

    /// <summary>The fewest edges in a reported region. 1 shows the edges that changed alone.</summary>
    public int MinSize { get; init; } = 2;

    /// <summary>How many of the best regions to keep. By default, all.</summary>
    public int? Top { get; init; }

    /// <summary>Checks the options and fills in the widths.</summary>
    internal ChangesOptions Resolve()
    {
        InputException.ThrowUnless(Window is >= 2 and <= MaxWindow, "--window", $"from 2 to {MaxWindow}", Window);
        InputException.ThrowUnless(
            Increment >= 1 && Increment < Window, "--increment", $"from 1 to {Window - 1}, below --window", Increment);
        InputException.ThrowUnless(Depth is >= 2 and <= MaxDepth, "--depth", $"from 2 to {MaxDepth}", Depth);
        InputException.ThrowUnless(UnionWindow is null or >= 1, "--union-window", "at least 1", UnionWindow);
        InputException.ThrowUnless(MinSize >= 1, "--min-size", "at least 1", MinSize);
        InputException.ThrowUnless(Top is null or >= 1, "--top", "at least 1", Top);
        CheckShare("--width", Width);
        CheckShare("--time-width", TimeWidth);
        CheckShare("--space-width", SpaceWidth);
        CheckShare("--space-weight", SpaceWeight);
        CheckShare("--merge-edges", MergeEdges);
        CheckShare("--merge-time", MergeTime);

        var time = TimeWidth ?? Width ?? 0;
        var space = SpaceWidth ?? Width ?? (Linkage == Linkage.Single ? 1.0 / Depth : PaperWidth);
        var weight = Math.Round(SpaceWeight, 3);
        var soft = Method == CombinationMethod.Soft ? ((1 - weight) * time) + (weight * space) : (double?)null;
        return this with { Width = Width ?? soft, TimeWidth = time, SpaceWidth = space, SpaceWeight = weight };
    }

    private static void CheckShare(string option, double? value) =>
        InputException.ThrowUnless(value is null or (>= 0 and <= 1), option, "from 0 to 1", value);
}

/// <summary>How the distances in time and space are combined.</summary>
public enum CombinationMethod
{
    /// <summary>Cluster by time, then split each cluster by space.</summary>
    Sequential,

    /// <summary>Cluster by time, with edges that are too far apart in space at the greatest distance.</summary>
    Hard,

    /// <summary>Cluster by a weighted sum of both.</summary>
    Soft,

    /// <summary>A baseline that ignores space.</summary>
    TimeOnly,

    /// <summary>A baseline that ignores time.</summary>
    SpaceOnly,
}

/// <summary>How edges are clustered by a distance.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "Single linkage is the term.")]
public enum Linkage
{
    /// <summary>An edge belongs with any edge within the width.</summary>
    Single,

    /// <summary>Leader-follower: an edge joins the first cluster whose mean distance is within the width.</summary>
    Leader,

    /// <summary>The closest two clusters merge for as long as their mean distance is within the width.</summary>
    Average,
}

/// <summary>How two waveforms are compared.</summary>
public enum TemporalDistance
{
    /// <summary>As <see cref="Plain"/> if they rise and fall in the same sequence, and otherwise 1.</summary>
    Shape,

    /// <summary>The share of snapshots in which they differ.</summary>
    Plain,
}
