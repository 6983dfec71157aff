using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Tests.Changes;

/// <summary>The three linkages, straight from their definitions.</summary>
internal static class PlainClustering
{
    public static List<List<int>> Run(Linkage linkage, List<int> items, Func<int, int, double> distance, double width)
    {
        var clusters = linkage switch
        {
            Linkage.Leader => Leader(items, distance, width),
            Linkage.Single => Single(items, distance, width),
            _ => Average(items, distance, width),
        };
        clusters.ForEach(cluster => cluster.Sort());
        return clusters;
    }

    private static List<List<int>> Leader(List<int> items, Func<int, int, double> distance, double width)
    {
        List<List<int>> clusters = [];
        foreach (var item in items)
        {
            if (clusters.Find(cluster => cluster.Average(member => distance(item, member)) <= width) is { } near)
            {
                near.Add(item);
            }
            else
            {
                clusters.Add([item]);
            }
        }

        return clusters;
    }

    private static List<List<int>> Single(List<int> items, Func<int, int, double> distance, double width)
    {
        List<List<int>> clusters = [];
        foreach (var item in items)
        {
            var near = clusters.FindAll(cluster => cluster.Exists(member => distance(item, member) <= width));
            clusters.RemoveAll(near.Contains);
            clusters.Add([item, .. near.SelectMany(cluster => cluster)]);
        }

        return clusters;
    }

    private static List<List<int>> Average(List<int> items, Func<int, int, double> distance, double width)
    {
        var clusters = items.ConvertAll(item => new List<int> { item });
        while (clusters.Count > 1)
        {
            var pairs = clusters
                .SelectMany(
                    (a, index) => clusters.Skip(index + 1),
                    (a, b) => (a, b, Mean: a.SelectMany(_ => b, distance).Average()))
                .ToList();
            var least = pairs.Min(pair => pair.Mean);
            if (least > width)
            {
                break;
            }

            var (first, second, _) = pairs.Find(pair => pair.Mean <= least + 1e-12);
            first.AddRange(second);
            clusters.Remove(second);
        }

        return clusters;
    }
}
