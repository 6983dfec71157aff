using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>Clustering by one distance (section 3.5.3).</summary>
internal static class Clustering
{
    /// <summary>The clusters as ascending positions, in order of their first.</summary>
    public static List<int[]> Run(IDistances distances, Linkage linkage, Width width, CancellationToken cancellation) =>
        (linkage switch
        {
            Linkage.Leader => LeaderFollower.Cluster(distances, width, cancellation),
            Linkage.Average => AverageLinkage.Cluster(distances, width, cancellation),
            _ => SingleLinkage.Cluster(distances, width, cancellation),
        }).ToSets();
}

/// <summary>The distances among items, a row at a time, so that all pairs need not be held.</summary>
internal interface IDistances
{
    int Count { get; }

    /// <summary>How many identical edges an item stands for.</summary>
    int WeightOf(int item);

    /// <summary>Fills in the distance to each earlier item, a whole number. Rows are asked for in order.</summary>
    void Measure(int item, Span<double> row);
}

/// <summary>The greatest mean distance within a cluster.</summary>
/// <param name="Share">The width, from 0 to 1.</param>
/// <param name="Scale">The distance that stands for 1.</param>
internal readonly record struct Width(double Share, double Scale)
{
    /// <summary>Lets a width of 0.3 admit 3 of 10, which binary fractions would not always do.</summary>
    private const double Slack = 1 + 1e-9;

    public bool Admits(double sum, double pairs = 1) => sum <= Share * Scale * pairs * Slack;
}
