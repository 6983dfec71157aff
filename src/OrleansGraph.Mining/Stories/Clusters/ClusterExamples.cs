using System.Runtime.InteropServices;

namespace OrleansGraph.Mining.Stories;

/// <summary>Finds the documents of each cluster in one pass over an interval.</summary>
internal static class ClusterExamples
{
    private const int Examples = 2;

    /// <summary>
    /// For each cluster, how many documents have a quarter of its keywords and at least two, and those that have most
    /// of them. Length counts against a document only a little, or the best would be headlines that share two words.
    /// </summary>
    public static (int Documents, Excerpt[] Examples)[] Find(KeywordSets sets, int[][] clusters)
    {
        var clustersOf = new List<int>?[sets.Stems.Length];
        foreach (var (cluster, keywords) in clusters.Index())
        {
            Array.ForEach(keywords, keyword => (clustersOf[keyword] ??= []).Add(cluster));
        }

        var (shared, documents) = (new int[clusters.Length], new int[clusters.Length]);
        var best = Array.ConvertAll(clusters, _ => new Best<Fit>(Examples));
        var touched = new List<int>();
        for (var document = 0; document < sets.Documents.Count; document++)
        {
            foreach (var keyword in sets[document])
            {
                foreach (var cluster in CollectionsMarshal.AsSpan(clustersOf[keyword]))
                {
                    if (shared[cluster]++ == 0)
                    {
                        touched.Add(cluster);
                    }
                }
            }

            foreach (var cluster in touched)
            {
                if (shared[cluster] is var count and >= 2)
                {
                    documents[cluster] += 4 * count >= clusters[cluster].Length ? 1 : 0;
                    best[cluster].Offer(new Fit((double)count * count / Math.Sqrt(sets[document].Length), document));
                }

                shared[cluster] = 0;
            }

            touched.Clear();
        }

        return [.. documents.Zip(best, (count, fits) => (count, fits.Items.ToArray().Select(ExcerptOf).ToArray()))];

        Excerpt ExcerptOf(Fit fit) =>
            new(sets.Documents[fit.Document].Id, Markup.Excerpt(sets.Documents[fit.Document]));
    }

    private readonly record struct Fit(double Closeness, int Document) : IComparable<Fit>
    {
        public int CompareTo(Fit other) =>
            Closeness != other.Closeness ? other.Closeness.CompareTo(Closeness) : Document - other.Document;
    }
}
