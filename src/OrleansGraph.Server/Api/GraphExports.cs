using OrleansGraph.Anomalies;
using OrleansGraph.Formats;
using OrleansGraph.Metrics;

namespace OrleansGraph.Server;

/// <summary>Streams a graph's stored rows, a batch at a time, as the graph was when the request came.</summary>
internal static class GraphExports
{
    private static readonly TimeSpan Lease = TimeSpan.FromHours(1);

    /// <param name="caller">The tenant.</param>
    /// <param name="loader">Reads the rows.</param>
    /// <param name="response">Where they go.</param>
    /// <param name="graph">The name of the graph.</param>
    /// <param name="format">jsonl, csv, or rows for the frames that another server takes.</param>
    /// <param name="topology">Whether to give the network of readings instead.</param>
    public static async Task Write(
        Caller caller,
        GraphLoader loader,
        HttpResponse response,
        string graph,
        string format = "jsonl",
        bool topology = false)
    {
        InputException.ThrowUnless(format is "jsonl" or "csv" or "rows", "format", "jsonl or csv", Words.Quote(format));
        var grains = await caller.Graph(graph);
        var (manifest, rows) = (await caller.Call(() => grains.Graph.GetManifest(Lease)), loader.RowsOf(grains));
        var batches = (await rows.Find(manifest.Batches)).ConvertAll(node => node.Batch!);
        if (manifest.Attachments.Length > 0)
        {
            batches.Insert(
                0,
                new Batch(
                    Ids.HashOf(ModelJson.ToBytes(manifest.Attachments)),
                    "",
                    0,
                    new ReadReport(0, 0),
                    manifest.Attachments));
        }

        var metrics = format == "rows" || topology ? null : await MetricsOf(manifest, batches, rows);
        response.ContentType = format switch
        {
            "rows" => DeliveryFrame.MediaType,
            "csv" => "text/csv; charset=utf-8",
            _ => "application/x-ndjson",
        };
        var needsHeader = true;
        foreach (var batch in batches.Where(batch => batch.Segments.Length > 0))
        {
            if (format == "rows")
            {
                var delivery =
                    Delivery.Of(Delivery.HashedKey + batch.Key, batch.Report, await rows.Read(batch.Segments));
                await response.Body.WriteAsync(DeliveryFrame.Write(delivery), caller.Cancellation);
                continue;
            }

            var wanted = batch.Segments.Where(link => topology == (link.Part == VertexSeries.TopologyPart));
            foreach (var table in (await rows.Read(wanted)).Select(TableOf).OfType<RowExport>())
            {
                await response.Body.WriteAsync(Render(table, format, needsHeader), caller.Cancellation);
                needsHeader = false;
            }
        }

        RowExport? TableOf(Segment segment) =>
            metrics is not null && GraphRows.Parts.Contains(segment.Part) ? metrics.Of(segment) : RowExport.Of(segment);
    }

    /// <summary>
    /// The one table for a graph with metrics, or with both edges and readings, and otherwise null. A static graph does
    /// not list its metrics, so its rows are read for them first.
    /// </summary>
    private static async Task<MetricExport?> MetricsOf(GraphManifest graph, List<Batch> batches, RowStore rows)
    {
        var links = batches.SelectMany(batch => batch.Segments).Where(link => GraphRows.Parts.Contains(link.Part));
        if (links.Select(link => link.Part).Distinct().ToList() is [] or [not MetricRows.Part])
        {
            return null;
        }

        var uses = graph.AllMetrics().ToHashSet();
        foreach (var link in graph.Settings.Static ? links : [])
        {
            uses.UnionWith(MetricUse.Of(MetricExport.Decode((await rows.Read([link]))[0])));
        }

        return new MetricExport([.. uses]);
    }

    private static byte[] Render(RowExport table, string format, bool withHeader)
    {
        using var bytes = new MemoryStream();
        if (format == "csv")
        {
            using var text = new StreamWriter(bytes, leaveOpen: true);
            new CsvWriter(text).WriteRows(withHeader ? table.Rows.Prepend(table.Header) : table.Rows);
        }
        else
        {
            table.WriteJsonLines(bytes);
        }

        return bytes.ToArray();
    }
}
