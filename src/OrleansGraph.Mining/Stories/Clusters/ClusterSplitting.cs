using OrleansGraph.Stories;

namespace OrleansGraph.Mining.Stories;

/// <summary>
/// Cuts a keyword graph into clusters that can be read. With a few hundred long documents, most keywords fall in one
/// biconnected component, so a component that is too large is split again by its stronger links.
/// </summary>
internal static class ClusterSplitting
{
    private const double Raise = 0.05;

    /// <summary>The links of each cluster.</summary>
    public static List<KeywordLink[]> Split(
        KeywordLink[] links,
        int keywords,
        Func<KeywordLink, double> correlation,
        StoriesOptions options,
        CancellationToken cancellation)
    {
        var components = new BiconnectedComponents(keywords);
        var clusters = new List<KeywordLink[]>();
        var pending = new Stack<(KeywordLink[] Links, int Raises)>([(links, 0)]);
        while (pending.TryPop(out var graph))
        {
            cancellation.ThrowIfCancellationRequested();
            var threshold = options.Correlation + (Raise * (graph.Raises + 1));
            foreach (var (component, size) in components.Of(graph.Links))
            {
                if (size > options.MaxKeywords)
                {
                    var stronger = Array.FindAll(component, link => correlation(link) > threshold);
                    pending.Push((stronger.Length > 0 ? stronger : Core(component, options), graph.Raises + 1));
                }
                else if (size >= options.MinKeywords)
                {
                    clusters.Add(component);
                }
            }
        }

        return clusters;
    }

    /// <summary>No threshold splits links that are equally strong, so those among the commonest words stay.</summary>
    private static KeywordLink[] Core(KeywordLink[] links, StoriesOptions options)
    {
        var keywords = links.Select(link => link.Rarer).Union(links.Select(link => link.Commoner));
        var rarest = keywords.OrderDescending().ElementAt(options.MaxKeywords - 1);
        return Array.FindAll(links, link => link.Rarer >= rarest);
    }
}
