using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <summary>
/// Keeps the list of a graph's batches small, so that a commit costs about the same after a million batches as after
/// ten. The graph's record holds the top of a tree, with a few nodes of each level; the rest lie in stored pages.
/// </summary>
internal sealed class BatchTree(RowStore rows)
{
    private const int PageSize = 16;

    /// <summary>Bounds the work of one commit when much expires at once. Later ones do the rest.</summary>
    private const int MostPagesOpened = 8;

    /// <summary>The batch with a key's hash, if the graph has it.</summary>
    public async Task<Batch?> FindKey(BatchNode[] top, string key) =>
        Array.Find(top, node => node.Batch?.Key == key)?.Batch ?? await rows.Receipts.Read<Batch>(key);

    /// <summary>
    /// Moves nodes into pages until no level has twice a page's worth. Those that expire last go, so that retention
    /// seldom opens a page that was just written. A batch leaves its receipt as it goes.
    /// </summary>
    /// <param name="top">The nodes, with any batch that is about to be committed.</param>
    /// <param name="version">
    /// The graph's stored version. A later batch stays, since its receipt would outlive a failed commit, and the
    /// sender's retry would then be taken for a repeat.
    /// </param>
    public async Task<BatchNode[]> Fold(BatchNode[] top, long version)
    {
        while (top.GroupBy(node => node.Level).FirstOrDefault(level => level.Count() >= 2 * PageSize) is { } full)
        {
            var nodes = full.Where(node => node.Batch is null || node.Batch.Version <= version)
                .OrderBy(node => node.Expiry)
                .TakeLast(PageSize)
                .ToArray();
            var name = $"{Words.Exact(version)}-{Ids.HashOf(ModelJson.ToBytes(nodes))}";
            var receipts = nodes.Select(node => node.Batch).OfType<Batch>();
            await Task.WhenAll(
                receipts.Select(batch => rows.Receipts.Put(batch.Key, batch)).Append(rows.Pages.Put(name, nodes)));
            var page = new BatchNode(
                full.Key + 1,
                nodes.Min(node => node.From),
                nodes.Max(node => node.To),
                nodes[0].Expiry,
                nodes.Sum(node => node.Rows),
                nodes.Sum(node => node.Bytes));
            top = [.. top.Except<BatchNode>(nodes, ReferenceEqualityComparer.Instance), page with { Page = name }];
        }

        return top;
    }

    /// <summary>Drops the batches whose rows all end before a time.</summary>
    /// <returns>The new top, and the paths of the records that it no longer needs.</returns>
    public async Task<(BatchNode[] Top, List<string> Trash)> Expire(BatchNode[] top, double before)
    {
        var (kept, trash, opened) = (new List<BatchNode>(), new List<string>(), 0);
        for (var left = new Stack<BatchNode>(top.Reverse()); left.TryPop(out var node);)
        {
            if (node.Expiry >= before || (node.Level > 0 && opened++ >= MostPagesOpened))
            {
                kept.Add(node);
            }
            else if (node.Batch is { } batch)
            {
                trash.AddRange(batch.Segments.Select(link => rows.Segments.PathOf(link.Name)));
                trash.Add(rows.Receipts.PathOf(batch.Key));
            }
            else
            {
                Array.ForEach(await rows.ReadPage(node), left.Push);
                trash.Add(rows.Pages.PathOf(node.Page!));
            }
        }

        return ([.. kept], trash);
    }
}
