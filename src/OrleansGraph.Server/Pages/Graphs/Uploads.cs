using OrleansGraph.Formats;

namespace OrleansGraph.Server.Pages;

/// <summary>Takes uploaded files to a graph, whole or not at all, and keeps how the last ones were read.</summary>
internal sealed class Uploads(ComputePools pools, GraphLoader loader, IRecordStore store)
{
    private const string Record = "last-upload";

    public MemoryBudget Memory => loader.Memory;

    /// <summary>What the reader inferred. Only it saw the files, so the graph's rows cannot tell.</summary>
    public async Task<string[]> NotesOf(GraphGrains grains) =>
        await Folder.Of(store, grains).Read<string[]>(Record) ?? [];

    /// <summary>Makes a static graph, once it is known that the rows can be cut into snapshots.</summary>
    public async Task Create(Caller caller, string name, UploadedFiles files, GraphSettings given)
    {
        var (settings, notes, deliveries) = await pools.Prompt.Run(caller.Grains.Id, Read, caller.Cancellation);
        var grains = caller.Grains.Graph(await caller.Call(() => caller.Grains.Tenant.SetGraph(name, settings)));
        try
        {
            foreach (var delivery in deliveries)
            {
                await caller.Call(() => grains.Graph.Commit(delivery, null));
            }
        }
        catch (Exception failure) when (failure is not ServiceException { Reason: Refusal.Conflict })
        {
            // A conflict means that another upload has taken the name in the meantime, and the graph is that one's.
            await Caller.Retry.Call(() => caller.Grains.Tenant.DeleteGraph(grains.Id), default);
            throw;
        }

        await Folder.Of(store, grains).Put(Record, notes);

        (GraphSettings, string[], List<Delivery>) Read(CancellationToken stop)
        {
            var dataset = files.Read(given, isDated: false, new MetricRules { Expected = given.Kind }, stop);
            var kind = Inspection.Of(dataset, stop).Result.Kind;
            return (
                new GraphSettings(dataset.Options) { Static = true, Kind = kind },
                [.. dataset.Notes],
                [.. Delivery.Split("upload", dataset)]);
        }
    }

    /// <summary>Adds one batch to a live graph. It is keyed by its rows, so sending it again adds nothing.</summary>
    public async Task Append(Caller caller, GraphGrains grains, UploadedFiles files, BatchRequest request)
    {
        var graph = await caller.Call(grains.Graph.GetOutline);
        if (graph.Settings.Static)
        {
            throw new InputException("A static graph takes no more rows. Upload the files as a new graph.");
        }

        var network = await loader.LoadNetworkNames(grains, graph);
        var (delivery, profile, notes) = await pools.Prompt.Run(caller.Grains.Id, Read, caller.Cancellation);
        var receipt = await caller.Call(() => grains.Graph.Commit(delivery, profile));
        await Folder.Of(store, grains).Put(Record, notes.Prepend(Describe(receipt)).ToArray());

        (Delivery, BatchProfile?, IReadOnlyList<string>) Read(CancellationToken stop)
        {
            var rules = MetricRules.For(graph.Outline(), network);
            var dataset = files.Read(request.SettingsFor(graph), request.Time is not null, rules, stop);
            var rows = TimedParts.Find(dataset)?.Rows
                ?? throw new InputException("These rows have no times. Upload them as a static graph.");

            // Only a graph's first rows can be assumed to start at 0.
            var time = request.Time ?? (rows.TimeKind == TimeKind.Position && graph.Schema is null ? "0" : null);
            var batch = IncomingBatch.Of(dataset, graph.Settings, time);
            var key = Ids.HashOf(string.Concat(batch.Segments.Select(piece => Ids.HashOf(piece.Bytes))));
            return (Delivery.Of(key, batch.Report, batch.Segments), batch.Profile, dataset.Notes);
        }
    }

    private static string Describe(Receipt receipt) => receipt.Duplicate
        ? "These rows had been uploaded before, so nothing was added."
        : $"Stored {Words.Count(receipt.Rows - receipt.SkippedRows, "row")}."
            + (receipt.Late ? $" {Words.Number(receipt.LateRows)} came late: jobs see them, monitors do not." : "");
}
