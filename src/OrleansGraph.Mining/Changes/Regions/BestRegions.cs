using MemoryPack;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// The settled regions that can still be among the best few. The others are only counted, so they are neither described
/// nor carried in checkpoints.
/// </summary>
[MemoryPackable]
internal sealed partial class BestRegions
{
    /// <summary>How many regions have been added.</summary>
    public int Total { get; set; }

    public List<KeyedRegion> Kept { get; set; } = [];

    /// <summary>The score of each region that is kept, if only the best are.</summary>
    public List<double> Scores { get; set; } = [];

    /// <summary>A score that enough regions reach. Those that tie with it stay, for the ranking to decide.</summary>
    public double Cutoff { get; set; }

    /// <param name="regions">More regions.</param>
    /// <param name="top">How many are wanted, or null for all.</param>
    /// <param name="changes">The graph's changes.</param>
    public void Add(List<KeyedRegion> regions, int? top, ChangeIndex changes)
    {
        Total += regions.Count;
        if (top is not { } wanted)
        {
            Kept.AddRange(regions);
            return;
        }

        // No region scores more than it has edges.
        foreach (var one in regions.Where(one => one.Region.Edges.Count >= Cutoff))
        {
            Kept.Add(one);
            Scores.Add(RegionDescription.ScoreOf(one.Region, changes));
        }

        if (regions.Count > 0 && Kept.Count > wanted)
        {
            Cutoff = Scores.OrderDescending().ElementAt(wanted - 1);
            Kept = [.. Kept.Where((_, index) => Scores[index] >= Cutoff)];
            Scores.RemoveAll(score => score < Cutoff);
        }
    }

    /// <summary>A copy that can be added to without changing this.</summary>
    public BestRegions Copy() => new() { Total = Total, Kept = [.. Kept], Scores = [.. Scores], Cutoff = Cutoff };
}
