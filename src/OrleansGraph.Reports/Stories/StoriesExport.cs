using OrleansGraph.Stories;

namespace OrleansGraph.Reports;

/// <summary>
/// A node for each story, linked to each of its keywords in the snapshots in which it has that keyword.
/// </summary>
internal static class StoriesExport
{
    public static GraphExport Of(Dataset dataset, StoriesResult result)
    {
        var export = new GraphExport(Corpus.From(dataset).Axis, directed: false);
        foreach (var (index, story) in result.Stories.Index())
        {
            export.Vertex(story.Id, $"story {Words.Exact(index + 1)}");
            foreach (var cluster in story.Clusters)
            {
                foreach (var link in cluster.Keywords.Select(keyword => new Edge(story.Id, keyword)))
                {
                    export.AddSpan(link, cluster.Snapshot, cluster.Snapshot);
                    export.Mark(link, index + 1, story);
                }
            }
        }

        return export;
    }
}
