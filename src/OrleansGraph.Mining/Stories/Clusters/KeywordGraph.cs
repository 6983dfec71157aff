using System.Runtime.CompilerServices;
using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>Two correlated keywords of an interval, the rarer first, and the documents that have both.</summary>
internal readonly record struct KeywordLink(int Rarer, int Commoner, int Together);

/// <summary>
/// The pruned keyword graph of section 3. The pairs are never written out: one keyword's partners are counted from an
/// inverted index and pruned at once. The index holds as many keywords at a time as the memory budget allows.
/// </summary>
internal sealed class KeywordGraph(KeywordSets sets, StoriesOptions options)
{
    /// <summary>So many links still fit in one message between grains.</summary>
    private const int MaxLinks = 7_000_000;

    private readonly int[] counts = sets.Counts;
    private readonly double documents = sets.Documents.Count;

    public static void RefuseTooMany(long links)
    {
        if (links > MaxLinks)
        {
            throw new InputException(
                $"A snapshot has over {Words.Number(MaxLinks)} pairs of correlated keywords. "
                + "Raise --min-count or --correlation, or use a shorter --step.");
        }
    }

    /// <summary>ρ of equation 3.</summary>
    public double Correlation(KeywordLink link)
    {
        double rarer = counts[link.Rarer], commoner = counts[link.Commoner];
        return ((documents * link.Together) - (rarer * commoner))
            / Math.Sqrt((documents - rarer) * rarer * ((documents - commoner) * commoner));
    }

    /// <summary>The links whose rarer keyword belongs to one of so many parts, in the order of that keyword.</summary>
    public List<KeywordLink> Links(int part, int parts, CancellationToken cancellation)
    {
        var links = new List<KeywordLink>();
        var (together, partners) = (new int[counts.Length], new int[counts.Length + 1]);
        var capacity = options.MemoryBytes / 2 / sizeof(int);

        // ρ is undefined for a keyword in every document.
        var end = FirstAbove(documents - 1);
        for (var first = FirstAbove(options.MinCount - 1); first < end;)
        {
            var offsets = new List<int> { 0 };
            do
            {
                var keyword = first + offsets.Count - 1;
                offsets.Add(offsets[^1] + (keyword % parts == part ? counts[keyword] : 0));
            }
            while (first + offsets.Count - 1 < end && offsets[^1] + counts[first + offsets.Count - 1] <= capacity);

            var places = Invert(first, offsets);
            for (var index = 0; index < offsets.Count - 1; index++, first++)
            {
                cancellation.ThrowIfCancellationRequested();
                var postings = places.AsSpan(offsets[index]..offsets[index + 1]);
                var found = CountPartners(postings, Math.Min(end, FirstTooCommon(first)), together, partners);
                Prune(first, partners.AsSpan(0, found), together, links);
            }
        }

        return links;
    }

    /// <summary>For a run of keywords, their places in <see cref="KeywordSets.Members"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Invert(int first, List<int> offsets)
    {
        var places = GC.AllocateUninitializedArray<int>(offsets[^1]);
        int[] next = [.. offsets], ends = next[1..];
        var members = sets.Members;
        for (var place = 0; place < members.Length; place++)
        {
            var index = members[place] - first;
            if ((uint)index < (uint)ends.Length && next[index] < ends[index])
            {
                places[next[index]++] = place;
            }
        }

        return places;
    }

    /// <summary>Counts the keywords that follow the given places, up to a limit. Returns how many it met.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountPartners(ReadOnlySpan<int> postings, int limit, int[] together, int[] partners)
    {
        var members = sets.Members;
        var found = 0;
        foreach (var place in postings)
        {
            foreach (var partner in members[(place + 1)..])
            {
                if (partner >= limit)
                {
                    break;
                }

                // Whether a partner is new cannot be predicted, so it is listed without a branch.
                partners[found] = partner;
                found += together[partner]++ == 0 ? 1 : 0;
            }
        }

        return found;
    }

    /// <summary>Keeps the pairs that pass both tests, and clears their counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prune(int keyword, ReadOnlySpan<int> partners, int[] together, List<KeywordLink> links)
    {
        var least = options.MinCount;
        foreach (var partner in partners)
        {
            var shared = together[partner];
            together[partner] = 0;
            if (shared >= least && IsStrong(new KeywordLink(keyword, partner, shared)))
            {
                links.Add(new KeywordLink(keyword, partner, shared));
            }
        }

        RefuseTooMany(links.Count);
    }

    /// <summary>For a 2×2 table, χ² is nρ².</summary>
    private bool IsStrong(KeywordLink link) =>
        Correlation(link) is var correlation
        && correlation > options.Correlation
        && documents * correlation * correlation > options.ChiSquare;

    /// <summary>Keywords in a ≤ b of n documents have ρ² ≤ a(n − b) / b(n − a), which bounds b.</summary>
    private int FirstTooCommon(int keyword)
    {
        var (count, square) = (counts[keyword], options.Correlation * options.Correlation);
        return FirstAbove((count * documents / (count + (square * (documents - count)))) + 1);
    }

    private int FirstAbove(double count)
    {
        var (low, high) = (0, counts.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = counts[middle] > count ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
