using Microsoft.Extensions.DependencyInjection;
using Orleans.Concurrency;
using Orleans.Timers;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <inheritdoc cref="ITenantGrain"/>
/// <remarks>Its parts for keys and for quotas are in files of those names.</remarks>
[GrainType("tenant"), Reentrant]
internal sealed partial class TenantGrain : Grain, ITenantGrain, IRemindable
{
    private const string Reminder = "resume";

    private static readonly TimeSpan ReminderPeriod = TimeSpan.FromMinutes(1);

    private readonly TenantGrains grains;
    private readonly Folder folder;
    private readonly StoredRecord<TenantRecord> record;
    private readonly Turns turns = new();
    private readonly Chore remover;
    private readonly Chore waker;
    private bool reminded;

    public TenantGrain(IGrainContext context, IGrainFactory factory)
    {
        grains = new TenantGrains(factory, GrainKey.Split(context.GrainId.Key.ToString())[0]);
        folder = Folder.Of(context);
        record = new(folder, "tenant");
        queue = new(folder, "queue");
        remover = new Chore(context, RemoveNextGraph);
        waker = new Chore(context, ResumeGraphs);
    }

    public async Task Create(string name, Quotas quotas, StoredKey[] keys)
    {
        using var turn = await turns.Take();
        if (await record.Read() is null)
        {
            await record.Write(new TenantRecord(name, quotas, keys));
        }
    }

    public async Task<TenantInfo> Describe()
    {
        var (tenant, stored) = (await Require(), (await Usage()).Values.Sum());
        return new TenantInfo(tenant.Name, tenant.Quotas, stored, tenant.Graphs.Length, (await Queue()).Length);
    }

    public async Task<NamedId[]> ListGraphs() =>
        [.. (await Require()).Graphs.OrderBy(graph => graph.Name, StringComparer.Ordinal)];

    public async Task<string> FindGraph(string name) =>
        Array.Find((await Require()).Graphs, graph => graph.Name == name)?.Id
        ?? throw ServiceException.NoSuch("graph", name);

    public async Task<string> SetGraph(string name, GraphSettings settings)
    {
        Ids.CheckName("graph", name);
        using var turn = await turns.Take();
        var tenant = await Require();
        var known = Array.Find(tenant.Graphs, graph => graph.Name == name);
        if (known is null && tenant.Graphs.Length >= tenant.Quotas.Graphs)
        {
            throw OverQuota($"The tenant may have {Words.Count(tenant.Quotas.Graphs, "graph")}.");
        }

        var id = known?.Id ?? Ids.New();
        await grains.Graph(id).Graph.Configure(name, settings);
        if (known is null)
        {
            await record.Write(tenant with { Graphs = [.. tenant.Graphs, new NamedId(name, id)] });
        }

        return id;
    }

    public async Task DeleteGraph(string graphId)
    {
        await Change(tenant => tenant.Without([.. tenant.Graphs.Where(graph => graph.Id == graphId)]));
        (await Usage()).Remove(graphId);
        remover.Wake();

        // Most graphs are gone by the time that the call returns.
        await Task.WhenAny(grains.Graph(graphId).Graph.Destroy(), Task.Delay(TimeSpan.FromSeconds(3)));
    }

    public async Task Resume()
    {
        if (await record.Read() is { Destroyed: false })
        {
            remover.Wake();
            waker.Wake();
            if (!reminded)
            {
                await this.RegisterOrUpdateReminder(Reminder, ReminderPeriod, ReminderPeriod);
                reminded = true;
            }
        }
    }

    public Task ReceiveReminder(string reminderName, TickStatus status)
    {
        reminded = true;
        return Resume();
    }

    public async Task<bool> Destroy()
    {
        using var turn = await turns.Take();
        var tenant = await record.Read();
        if (tenant is { Destroyed: false })
        {
            await record.Write(tenant = tenant.Without(tenant.Graphs) with { Keys = [], Destroyed = true });
        }

        if (tenant is { Leaving.Length: > 0 })
        {
            remover.Wake();
            return false;
        }

        if (ServiceProvider.GetService<IReminderRegistry>() is not null && await this.GetReminder(Reminder) is { } set)
        {
            await this.UnregisterReminder(set);
        }

        await record.Delete();
        await folder.DeleteAll();
        return true;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        Task.WhenAll(remover.Close(), waker.Close()).WaitAsync(cancellationToken);

    private async Task<TenantRecord> Require() =>
        await record.Read() is { Destroyed: false } tenant ? tenant : throw ServiceException.NoSuch("tenant");

    private async Task Change(Func<TenantRecord, TenantRecord> change)
    {
        using var turn = await turns.Take();
        await record.Write(change(await Require()));
    }

    private async Task<bool> ResumeGraphs(CancellationToken cancellation)
    {
        foreach (var some in ((await record.Read())?.Graphs ?? []).Chunk(Folder.Parallelism))
        {
            // One damaged graph must not hold up the others, and the next round tries it again.
            await Task.WhenAny(
                Task.WhenAll(
                    some.Select(graph => Retry.Patiently.Call(grains.Graph(graph.Id).Graph.Resume, cancellation))));
        }

        return false;
    }

    private async Task<bool> RemoveNextGraph(CancellationToken cancellation)
    {
        if ((await record.Read())?.Leaving is not [var id, ..])
        {
            return false;
        }

        await grains.Graph(id).Graph.Destroy().WaitAsync(cancellation);
        using var turn = await turns.Take();
        if (await record.Read() is { } tenant)
        {
            await record.Write(tenant with { Leaving = [.. tenant.Leaving.Except([id])] });
        }

        return true;
    }

    private sealed record TenantRecord(string Name, Quotas Quotas, StoredKey[] Keys)
    {
        public NamedId[] Graphs { get; init; } = [];

        /// <summary>The ids of deleted graphs whose data may still be stored.</summary>
        public string[] Leaving { get; init; } = [];

        public bool Destroyed { get; init; }

        public TenantRecord Without(NamedId[] graphs) =>
            this with
            {
                Graphs = [.. Graphs.Except(graphs)],
                Leaving = [.. Leaving, .. graphs.Select(graph =>
                graph.Id)]
            };
    }
}
