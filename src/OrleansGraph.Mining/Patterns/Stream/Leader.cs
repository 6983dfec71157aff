using MemoryPack;

namespace OrleansGraph.Mining.Patterns;

/// <summary>A pattern of the global ranking, with its statistics since the increment that first proposed it.</summary>
[MemoryPackable]
internal sealed partial class Leader(Pattern pattern)
{
    public Pattern Pattern { get; } = pattern;

    /// <summary>Its positive instances.</summary>
    public int Instances { get; set; }

    /// <summary>
    /// The vertices and edges that its instances save, Σ D(Gj) − D(Gj|S); for set cover, the examples that it covers.
    /// Negative examples count against it.
    /// </summary>
    public long Saved { get; set; }

    /// <summary>The same with each increment weighing less as it ages, which lets a new pattern prove itself.</summary>
    public double Recent { get; set; }

    /// <summary>The vertices of its instances, which later ones must avoid.</summary>
    public HashSet<int> Taken { get; init; } = [];

    /// <summary>For set cover, the examples that have an instance.</summary>
    public HashSet<int> Covered { get; init; } = [];
}

/// <summary>All that ISubdue keeps of the increments so far.</summary>
[MemoryPackable]
internal sealed partial class GlobalRanking
{
    public int Increments { get; set; }

    /// <summary>Best first.</summary>
    public List<Leader> Leaders { get; set; } = [];
}

/// <summary>
/// The instances of a leader that one increment completed, how many are positive, and what they save.
/// </summary>
internal sealed record Sighting(Instances Instances, int Positive, long Saved);
