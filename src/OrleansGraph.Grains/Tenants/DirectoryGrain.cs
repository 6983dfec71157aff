using Orleans.Concurrency;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <inheritdoc cref="IDirectoryGrain"/>
[GrainType("directory"), Reentrant]
internal sealed class DirectoryGrain : Grain, IDirectoryGrain
{
    private const int MostTenants = 10_000;

    private readonly StoredRecord<DirectoryRecord> record;
    private readonly Turns turns = new();
    private readonly Chore remover;

    public DirectoryGrain(IGrainContext context)
    {
        record = new(Folder.Of(context), "tenants");
        remover = new Chore(context, RemoveNext);
    }

    public async Task Create(NamedId tenant, Quotas quotas, StoredKey key)
    {
        Ids.CheckName("tenant", tenant.Name);
        quotas.Check();
        using var turn = await turns.Take();
        var directory = await Read();
        if (!directory.Tenants.Contains(tenant))
        {
            if (directory.Tenants.Any(other => other.Name == tenant.Name))
            {
                throw new ServiceException(Refusal.Conflict, $"There is a tenant {Words.Quote(tenant.Name)} already.");
            }

            if (directory.Tenants.Length >= MostTenants)
            {
                throw new ServiceException(
                    Refusal.OverQuota, $"A cluster may have {Words.Number(MostTenants)} tenants.");
            }

            await TenantOf(tenant.Id).Create(tenant.Name, quotas, [key]);
            await record.Write(directory with { Tenants = [.. directory.Tenants, tenant] });
        }

        await TenantOf(tenant.Id).Resume();
    }

    public async Task<NamedId[]> List() => (await Read()).Tenants;

    public async Task Delete(string tenantId)
    {
        using (await turns.Take())
        {
            var (tenants, leaving) = await Read();
            await record.Write(
                new([.. tenants.Where(tenant => tenant.Id != tenantId)], [.. leaving.Union([tenantId])]));
        }

        remover.Wake();
        await TenantOf(tenantId).Destroy();
    }

    public async Task Resume()
    {
        remover.Wake();
        foreach (var tenant in await List())
        {
            Retry.InBackground(TenantOf(tenant.Id).Resume);
        }
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        remover.Close().WaitAsync(cancellationToken);

    private ITenantGrain TenantOf(string id) => new TenantGrains(GrainFactory, id).Tenant;

    private async Task<DirectoryRecord> Read() => await record.Read() ?? new DirectoryRecord([], []);

    private async Task<bool> RemoveNext(CancellationToken cancellation)
    {
        if ((await Read()).Leaving is not [var id, ..])
        {
            return false;
        }

        while (!await TenantOf(id).Destroy())
        {
            await Task.Delay(100, cancellation);
        }

        using var turn = await turns.Take();
        var directory = await Read();
        await record.Write(directory with { Leaving = [.. directory.Leaving.Except([id])] });
        return true;
    }

    /// <summary>The tenants, and the ids of deleted ones whose data may still be stored.</summary>
    private sealed record DirectoryRecord(NamedId[] Tenants, string[] Leaving);
}
