using MemoryPack;

namespace OrleansGraph.Mining.Stories;

/// <summary>How often each keyword has been used of late. Counts fade, and a keyword that fades is forgotten.</summary>
[MemoryPackable]
internal sealed partial class KeywordUsage
{
    /// <summary>A keyword of one document lasts for about 0.7 windows.</summary>
    private const float Faintest = 0.5f;

    [MemoryPackInclude]
    private Dictionary<string, float> Counts { get; set; } = [];

    [MemoryPackInclude]
    private double Documents { get; set; }

    /// <summary>Fades the past by one part in <paramref name="window"/>, and adds an interval.</summary>
    public void Add(IntervalClusters interval, int window)
    {
        var kept = 1 - (1f / window);
        Documents = (kept * Documents) + interval.Documents;
        Counts = Counts.Where(one => kept * one.Value >= Faintest)
            .ToDictionary(one => one.Key, one => kept * one.Value);
        foreach (var (stem, count) in interval.Stems.Zip(interval.Counts))
        {
            Counts[stem] = Counts.GetValueOrDefault(stem) + count;
        }
    }

    /// <summary>How many of so many documents usually have a stem of the latest interval.</summary>
    public double Expected(string stem, int documents) => documents / Documents * Counts[stem];
}
