using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <summary>A tenant's keys. Every request is checked here, so a revocation holds at once on every silo.</summary>
internal sealed partial class TenantGrain
{
    private const int MostKeys = 100;

    public async Task<Pass> Admit(string keyHash)
    {
        if (await record.Read() is not { } tenant)
        {
            // Made-up keys must not fill the silo with activations.
            DeactivateOnIdle();
            throw ApiKey.Refused;
        }

        var key = Array.Find(Valid(tenant), key => ApiKey.Same(key.Hash, keyHash)) ?? throw ApiKey.Refused;
        CountRequest(tenant.Quotas);
        return new Pass(tenant.Name, key.Info.Scope == KeyScope.Write, tenant.Quotas.BodyBytes);
    }

    public async Task<KeyInfo[]> ListKeys() => Array.ConvertAll(Valid(await Require()), key => key.Info);

    public Task AddKey(StoredKey key) => Change(tenant => Valid(tenant) is { Length: < MostKeys } keys
        ? tenant with { Keys = [.. keys.UnionBy([key], known => known.Hash)] }
        : throw new ServiceException(Refusal.OverQuota, $"A tenant may have {MostKeys} keys. Revoke one first."));

    public Task ExpireKey(string keyId, DateTimeOffset when) => Change(tenant => tenant with
    {
        Keys = Array.ConvertAll(Valid(tenant), key =>
            key.Info.Id != keyId || key.Info.Expires < when
                ? key
                : key with { Info = key.Info with { Expires = when } }),
    });

    private static StoredKey[] Valid(TenantRecord tenant) =>
        Array.FindAll(tenant.Keys, key => key.Info.Expires is not { } end || end > DateTimeOffset.UtcNow);
}
