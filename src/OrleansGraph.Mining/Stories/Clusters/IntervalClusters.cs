using MemoryPack;

namespace OrleansGraph.Mining.Stories;

/// <summary>All that the later steps need of one interval. Keywords are named by their text.</summary>
/// <param name="Snapshot">The number of the interval.</param>
/// <param name="Documents">Its documents, without the copies.</param>
/// <param name="Copies">The copies.</param>
/// <param name="Links">The size of its pruned keyword graph.</param>
/// <param name="Stems">Every keyword that it has.</param>
/// <param name="Counts">The documents that have each of those.</param>
/// <param name="Clusters">Its clusters, in the order of their stems.</param>
/// <param name="Related">The partners of the word that the user asked about.</param>
[MemoryPackable]
internal sealed partial record IntervalClusters(
    int Snapshot,
    int Documents,
    int Copies,
    int Links,
    string[] Stems,
    int[] Counts,
    KeywordCluster[] Clusters,
    Keyword[] Related);

/// <summary>Correlated keywords in the order of their stems, and the documents that fit them.</summary>
[MemoryPackable]
internal sealed partial record KeywordCluster(Keyword[] Keywords, int Documents, Excerpt[] Examples);

/// <summary>A keyword in a cluster, or as the partner of another.</summary>
/// <param name="Stem">What identifies it.</param>
/// <param name="Spelling">What is shown.</param>
/// <param name="Documents">The interval's documents that have it; for a partner, those that have both.</param>
/// <param name="Correlation">Its strongest correlation in the cluster, or that with its partner.</param>
[MemoryPackable]
internal sealed partial record Keyword(string Stem, string Spelling, int Documents, double Correlation);

/// <summary>A document's id and beginning.</summary>
[MemoryPackable]
internal sealed partial record Excerpt(string? Id, string Text);
