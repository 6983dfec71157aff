using MemoryPack;
using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>The latest readings of a live network, and the scores of the most recent. Snapshots are live.</summary>
[MemoryPackable]
internal sealed partial class TrailingReadings
{
    /// <summary>The first snapshot that was seen.</summary>
    public int Start { get; init; }

    public bool AtVertices { get; set; }

    public bool AreCounts { get; set; }

    public bool Directed { get; set; }

    /// <summary>Of values that are scores already, the lowest so far, and at most 0.</summary>
    public float Lowest { get; set; }

    /// <summary>The network of readings at vertices.</summary>
    [MemoryPackAllowSerialize]
    public Edge[] Topology { get; set; } = [];

    /// <summary>The members that have a reading in the window, in order of their names.</summary>
    public List<MemberSeries> Members { get; init; } = [];

    /// <summary>The reading of a member that has no row.</summary>
    public float Blank(AnomaliesOptions options) => AreCounts || options.MissingAsZero ? 0 : float.NaN;

    /// <summary>The score of that reading.</summary>
    public float BlankScore(AnomaliesOptions options) =>
        !options.Scores ? (float)Math.Log(options.Mu) : options.MissingAsZero ? 0 : Lowest;

    /// <summary>Where a snapshot lies in a ring of a member.</summary>
    public int PlaceOf(int snapshot, float[] ring) => (snapshot - Start) % ring.Length;

    /// <summary>Writes a ring's entries from a snapshot on, in order of time.</summary>
    public void Unroll(float[] ring, int first, Span<float> series)
    {
        var head = ring.AsSpan(PlaceOf(first, ring));
        head = head[..Math.Min(head.Length, series.Length)];
        head.CopyTo(series);
        ring.AsSpan(0, series.Length - head.Length).CopyTo(series[head.Length..]);
    }
}

/// <summary>An edge or a vertex, with rings of its readings in the window and of its recent scores.</summary>
[MemoryPackable]
internal sealed partial record MemberSeries(
    [property: MemoryPackAllowSerialize] Edge Name, float[] Values, float[] Scores)
{
    /// <summary>The latest snapshot in which its reading was not blank.</summary>
    public int LastRead { get; set; }
}
