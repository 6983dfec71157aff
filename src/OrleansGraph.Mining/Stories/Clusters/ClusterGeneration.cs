using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>Section 3: from the documents of an interval to its keyword clusters. Threads may share it.</summary>
internal sealed class ClusterGeneration(StoriesOptions options)
{
    private const int MostRelated = 20;

    private readonly Stemmer stemmer = new(options);
    private readonly ConcurrentBag<Lexicon> idleLexicons = [];

    public IntervalClusters Cluster(int snapshot, IEnumerable<Document> documents, CancellationToken cancellation)
    {
        var sets = Read(documents, cancellation);
        return Cluster(snapshot, sets, [.. new KeywordGraph(sets, options).Links(0, 1, cancellation)], cancellation);
    }

    public KeywordSets Read(IEnumerable<Document> documents, CancellationToken cancellation)
    {
        var lexicon = idleLexicons.TryTake(out var idle) ? idle : new Lexicon(stemmer);
        var sets = new KeywordSets(documents, lexicon, options.KeepCopies, cancellation);
        if (lexicon.Bytes < options.MemoryBytes / 16)
        {
            idleLexicons.Add(lexicon);
        }

        return sets;
    }

    /// <summary>The clusters of a keyword graph. The order of its links does not matter.</summary>
    public IntervalClusters Cluster(int snapshot, KeywordSets sets, KeywordLink[] links, CancellationToken cancellation)
    {
        var graph = new KeywordGraph(sets, options);
        var strengths = ClusterSplitting.Split(links, sets.Stems.Length, graph.Correlation, options, cancellation)
            .ConvertAll(cluster => Strengths(cluster, graph));
        var documents = ClusterExamples.Find(sets, [.. strengths.Select(cluster => cluster.Keys.ToArray())]);
        var clusters = strengths.Zip(documents, Describe).ToArray();
        Array.Sort(clusters, CompareStems);
        var related = options.Related is null ? [] : Related(options.Related, sets, graph, links);
        return new(
            snapshot, sets.Documents.Count, sets.Copies, links.Length, sets.Stems, sets.Counts, clusters, related);

        KeywordCluster Describe(Dictionary<int, double> cluster, (int Documents, Excerpt[] Examples) found)
        {
            var keywords = cluster.Select(one =>
                new Keyword(sets.Stems[one.Key], sets.Spellings[one.Key], sets.Counts[one.Key], one.Value));
            return new([.. keywords.OrderBy(one => one.Stem, StringComparer.Ordinal)], found.Documents, found.Examples);
        }
    }

    private static Dictionary<int, double> Strengths(KeywordLink[] cluster, KeywordGraph graph)
    {
        var strengths = new Dictionary<int, double>();
        foreach (var link in cluster)
        {
            foreach (var keyword in (ReadOnlySpan<int>)[link.Rarer, link.Commoner])
            {
                ref var strength = ref CollectionsMarshal.GetValueRefOrAddDefault(strengths, keyword, out _);
                strength = Math.Max(strength, graph.Correlation(link));
            }
        }

        return strengths;
    }

    /// <summary>Two clusters share at most one keyword, so the first two stems tell them apart.</summary>
    private static int CompareStems(KeywordCluster a, KeywordCluster b) =>
        string.CompareOrdinal(a.Keywords[0].Stem, b.Keywords[0].Stem) is var order and not 0
            ? order
            : string.CompareOrdinal(a.Keywords[1].Stem, b.Keywords[1].Stem);

    /// <summary>The word's neighbours in the keyword graph, the most correlated first.</summary>
    private Keyword[] Related(string word, KeywordSets sets, KeywordGraph graph, KeywordLink[] links)
    {
        var terms = sets.Documents.Exists(document => document.IsTags) ? stemmer.OfTag(word) : stemmer.OfText(word);
        var asked = terms.Select(term => Array.IndexOf(sets.Stems, term.Stem)).ToHashSet();
        var partners =
            from link in links
            where asked.Contains(link.Rarer) != asked.Contains(link.Commoner)
            let partner = asked.Contains(link.Rarer) ? link.Commoner : link.Rarer
            let correlation = graph.Correlation(link)
            orderby correlation descending, link.Together descending, partner
            select new Keyword(sets.Stems[partner], sets.Spellings[partner], link.Together, correlation);
        return [.. partners.DistinctBy(partner => partner.Stem).Take(MostRelated)];
    }
}
