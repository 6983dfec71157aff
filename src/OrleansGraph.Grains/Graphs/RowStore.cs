using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <summary>
/// The immutable records of one graph: segments of rows, pages of its tree of batches, and the receipts by which it
/// knows an old batch's key. Any silo reads them straight from the store.
/// </summary>
internal sealed class RowStore(Folder graph, SiloCache cache)
{
    /// <summary>Below this size, cutting a batch down to some snapshots costs more than it saves.</summary>
    public const int SmallBatch = 256 << 10;

    /// <summary>The most snapshots that are loaded together.</summary>
    public const int MostSnapshots = 256;

    private const int PageBytes = 16 << 10;

    public Folder Segments { get; } = graph["rows"];

    public Folder Pages { get; } = graph["pages"];

    public Folder Receipts { get; } = graph["receipts"];

    public static ReadReport ReportOf(IReadOnlyList<Batch> batches) =>
        new(batches.Sum(batch => batch.Report.Rows), batches.Sum(batch => batch.Report.BadRows));

    public async Task<List<Segment>> Read(IEnumerable<SegmentLink> links)
    {
        var segments = new List<Segment>();
        foreach (var some in links.Chunk(Folder.Parallelism))
        {
            segments.AddRange(await Task.WhenAll(some.Select(async link =>
                new Segment(link.Part, (await Segments.Require<PayloadRecord>(link.Name)).Payload))));
        }

        return segments;
    }

    /// <summary>The batches under some nodes that have rows in a span of time, in the order of their commits.</summary>
    public async Task<List<BatchNode>> Find(
        IEnumerable<BatchNode> nodes, double start = double.NegativeInfinity, double end = double.PositiveInfinity)
    {
        var found = new List<BatchNode>();
        for (var level = nodes.ToList(); level.Count > 0;)
        {
            var within = level.Where(node => node.From < end && node.To >= start).ToLookup(node => node.Level == 0);
            found.AddRange(within[true]);
            level = [];
            foreach (var some in within[false].Chunk(Folder.Parallelism))
            {
                level.AddRange((await Task.WhenAll(some.Select(ReadPage))).SelectMany(children => children));
            }
        }

        return [.. found.OrderBy(node => node.Batch!.Version)];
    }

    /// <summary>
    /// The next snapshots to load together: as many as are allowed, but fewer while that brings the batches that they
    /// need towards a size.
    /// </summary>
    /// <returns>The last of them, and the graph with only those batches.</returns>
    public async Task<(int Last, GraphManifest Graph)> NextSpan(GraphManifest manifest, int first, int last, long bytes)
    {
        var axis = manifest.Axis!;
        last = Math.Min(last, first + MostSnapshots - 1);
        var batches = await Find(manifest.Batches, axis.Boundary(first), axis.Boundary(last + 1));
        for (; last > first && batches.Sum(ShareOf) > bytes; last = first + ((last - first) / 2))
        {
            // A batch that reaches beyond the span counts by the share of its time that lies within.
        }

        var end = axis.Boundary(last + 1);
        return (last, manifest with { Batches = [.. batches.Where(node => node.From < end)] });

        double ShareOf(BatchNode node)
        {
            var (from, to) = (Math.Max(node.From, manifest.First), Math.Min(node.To, manifest.Last));
            var within = Math.Min(to, axis.Boundary(last + 1)) - Math.Max(from, axis.Boundary(first));
            return node.From >= axis.Boundary(last + 1)
                ? 0
                : node.Bytes * (to > from ? Math.Max(0, within) / (to - from) : 1);
        }
    }

    public Task<BatchNode[]> ReadPage(BatchNode node) =>
        cache.GetOrLoad(Pages.PathOf(node.Page!), PageBytes, () => Pages.Require<BatchNode[]>(node.Page!));
}
