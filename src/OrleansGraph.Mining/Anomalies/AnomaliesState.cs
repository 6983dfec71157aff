using MemoryPack;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>The checkpoint. Scores and seeds follow from the data and the regions, so it holds neither.</summary>
[MemoryPackable]
internal sealed partial class AnomaliesState
{
    public int ScoredBlocks { get; set; }

    public History History { get; set; }

    public int SeededBlocks { get; set; }

    /// <summary>The best score of each shuffle.</summary>
    public List<double> Maxima { get; init; } = [];

    public NetSpot Search { get; init; } = new();
}

/// <summary>The kinds of unit, in the order in which they run.</summary>
internal enum Stage
{
    Scoring,
    Seeding,
    Shuffling,
    Searching,
}

/// <summary>A block of members or of snapshots, a shuffle, or the iteration that follows some erased regions.</summary>
[MemoryPackable]
internal sealed partial record AnomaliesUnit(Stage Stage, int Number, Region[] Erased);

/// <summary>What a unit found. Each stage fills in one field.</summary>
[MemoryPackable]
internal sealed partial record AnomaliesOutput
{
    public History History { get; init; }

    public RootedWeight[][]? Slices { get; init; }

    public double BestScore { get; init; }

    public Region? Region { get; init; }
}
