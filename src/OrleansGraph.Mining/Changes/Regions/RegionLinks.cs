using System.Buffers;
using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Equations 4 and 5: regions of adjacent windows are linked if they share most of their edges, and at least one, and
/// their waveforms agree over the snapshots that both windows hold. The cost is linear in the edges of the two windows.
/// </summary>
/// <param name="before">The regions of one window.</param>
/// <param name="after">Those of the next.</param>
/// <param name="common">How many snapshots both hold.</param>
/// <param name="options">Resolved options.</param>
internal sealed class RegionLinks(WindowRegions before, WindowRegions after, int common, ChangesOptions options)
{
    private readonly Waveform[] tails =
        Array.ConvertAll(before.Waveforms, waveform => waveform.Slice(waveform.Length - common, common));

    private readonly Waveform[] heads = Array.ConvertAll(after.Waveforms, waveform => waveform.Slice(0, common));

    public List<(int Before, int After)> Find(CancellationToken cancellation)
    {
        var (links, earlier) = (new List<(int, int)>(after.Count), EarlierRegions());
        var shared = new int[before.Count];
        for (var region = 0; region < after.Count; region++)
        {
            cancellation.ThrowIfCancellationRequested();
            var others = earlier.AsSpan(after.Starts[region].Edge, after.EdgesOf(region).Length);
            foreach (var other in others)
            {
                if (other >= 0)
                {
                    shared[other]++;
                }
            }

            foreach (var other in others)
            {
                if (other >= 0 && shared[other] > 0)
                {
                    if (AreLinked(other, region, shared[other]))
                    {
                        links.Add((other, region));
                    }

                    shared[other] = 0;
                }
            }
        }

        return links;
    }

    /// <summary>For each edge of the later window, its region in the earlier one, or -1.</summary>
    private int[] EarlierRegions()
    {
        // Only the entries that will be read are cleared, so the cost does not depend on the size of the graph.
        var regionOf = ArrayPool<int>.Shared.Rent(1 + Math.Max(Highest(before), Highest(after)));
        foreach (var edge in after.Edges)
        {
            regionOf[edge] = -1;
        }

        for (var region = 0; region < before.Count; region++)
        {
            foreach (var edge in before.EdgesOf(region))
            {
                regionOf[edge] = region;
            }
        }

        var earlier = Array.ConvertAll(after.Edges, edge => regionOf[edge]);
        ArrayPool<int>.Shared.Return(regionOf);
        return earlier;

        static int Highest(WindowRegions regions) => regions.Count == 0 ? 0 : regions.Edges.Max();
    }

    private bool AreLinked(int earlier, int later, int shared)
    {
        var (earlierSize, laterSize) = (before.EdgesOf(earlier).Length, after.EdgesOf(later).Length);
        var larger = Math.Max(earlierSize, laterSize);
        if (!new Width(options.MergeEdges, larger).Admits(larger - shared))
        {
            return false;
        }

        var sum = 0.0;
        foreach (var (tail, tailEdges) in before.SharesOf(earlier))
        {
            foreach (var (head, headEdges) in after.SharesOf(later))
            {
                sum += (double)tailEdges * headEdges * tails[tail].DistanceTo(heads[head], options.TimeDistance);
            }
        }

        return new Width(options.MergeTime, common).Admits(sum, (double)earlierSize * laterSize);
    }
}
