using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <inheritdoc cref="IGraphGrain"/>
[GrainType("graph")]
internal sealed class GraphGrain(IGrainContext context) : Grain, IGraphGrain
{
    private readonly StoredRecord<GraphRecord> record = new(context, "graph");

    private string Name => GrainKey.Split(this.GetPrimaryKeyString())[1];

    public async Task<GraphManifest> Create(InputOptions options)
    {
        options.Validate();
        if (await record.Read() is not { Manifest: var manifest })
        {
            manifest = new GraphManifest(Name, options, []);
            await record.Write(new GraphRecord(manifest, []));
        }

        return manifest.Options == options
            ? manifest
            : throw new InputException(
                $"The graph {Words.Quote(Name)} exists with other options. Choose another name.");
    }

    public async Task<GraphManifest> Commit(Batch batch)
    {
        var graph = await Require();
        if (Array.Find(graph.Manifest.Batches, other => other.Key == batch.Key) is { } earlier)
        {
            return earlier.Segments.SequenceEqual(batch.Segments)
                ? graph.Manifest
                : throw new InputException($"The key {Words.Quote(batch.Key)} was used for other rows. Use a new key.");
        }

        var manifest = graph.Manifest with { Batches = [.. graph.Manifest.Batches, batch] };
        await record.Write(graph with { Manifest = manifest });
        return manifest;
    }

    public async Task<GraphManifest?> Find() => (await record.Read())?.Manifest;

    public async Task Publish(string job)
    {
        var graph = await Require();
        if (!graph.Jobs.Contains(job))
        {
            await record.Write(graph with { Jobs = [.. graph.Jobs, job] });
        }
    }

    public async Task<string[]> GetJobs() => (await Require()).Jobs;

    public static InputException Missing(string name) =>
        new($"There is no graph {Words.Quote(name)}. Create it first.");

    private async Task<GraphRecord> Require() => await record.Read() ?? throw Missing(Name);

    private sealed record GraphRecord(GraphManifest Manifest, string[] Jobs);
}
