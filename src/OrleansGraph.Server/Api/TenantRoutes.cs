using Microsoft.AspNetCore.Http.HttpResults;

namespace OrleansGraph.Server;

/// <summary>Tenants, their quotas and their keys.</summary>
internal static class TenantRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        var tenants = api.MapGroup("/tenants").For(Audience.Operator).WithTags("Tenants");
        tenants.MapPost("", Create).WithSummary("Create a tenant. Its key is shown this once.");
        tenants.MapGet("", List).WithSummary("List the tenants, with what they use.");
        tenants.MapGet(
            "/{tenant}",
            async (string tenant, IGrainFactory grains) => await Call((await Find(grains, tenant)).Tenant.Describe))
            .WithSummary("Show a tenant.");
        tenants.MapPut("/{tenant}/quotas", SetQuotas)
            .WithSummary("Set a tenant's quotas. Those left out get their defaults.");
        tenants.MapDelete("/{tenant}", Delete).WithSummary("Delete a tenant with all its keys and data.");
        MapKeys(
            tenants.MapGroup("/{tenant}/keys"),
            context => Find(
                context.RequestServices.GetRequiredService<IGrainFactory>(), (string)context.GetRouteValue("tenant")!));

        var own = api.MapGroup("").For(Audience.Tenant).WithTags("Keys");
        own.MapGet("/tenant", (Caller caller) => caller.Call(caller.Grains.Tenant.Describe))
            .WithSummary("Show the key's tenant, its quotas and what it uses.");
        MapKeys(own.MapGroup("/keys"), async context => (await Caller.BindAsync(context))!.Grains);
    }

    /// <summary>Creates a tenant, and returns its first key.</summary>
    public static async Task<NewKey> CreateTenant(IGrainFactory grains, string name, Quotas quotas)
    {
        var tenant = new NamedId(name, Ids.New());
        var (key, stored) = ApiKey.New(tenant.Id, KeyScope.Write);
        await Call(() => DirectoryOf(grains).Create(tenant, quotas, stored));
        return new NewKey(key, stored.Info.Id, stored.Info.Scope);
    }

    /// <summary>The operator manages any tenant's keys as each tenant does its own.</summary>
    private static void MapKeys(RouteGroupBuilder keys, Func<HttpContext, Task<TenantGrains>> ownerOf)
    {
        keys.MapGet(
            "",
            async (HttpRequest request) =>
                new KeyList(await Call((await ownerOf(request.HttpContext)).Tenant.ListKeys)))
            .WithSummary("List the keys, without their secrets.");
        keys.MapPost(
            "",
            async (HttpContext context, Body<KeyRequest> body) =>
                await AddKey(await ownerOf(context), body.Value.Scope))
            .WithSummary("Issue a key, which is shown this once.");
        keys.MapPost("/{id}/rotate", Rotate)
            .WithSummary("Issue a key of the same scope, and end this one after a grace.");
        keys.MapDelete("/{id}", Revoke).WithSummary("Revoke a key at once.");

        async Task<Created<NewKey>> Rotate(HttpContext context, string id, Body<Rotation> body)
        {
            var (owner, grace) = (await ownerOf(context), body.Value.Grace?.Length ?? 0);
            InputException.ThrowUnless(
                grace <= TimeSpan.FromDays(366).TotalSeconds, "grace", "at most a year", body.Value.Grace);
            var created = await AddKey(owner, (await FindKey(owner, id)).Scope);
            await Call(() =>
                owner.Tenant.ExpireKey(id, grace > 0 ? DateTimeOffset.UtcNow.AddSeconds(grace) : default));
            return created;
        }

        async Task<NoContent> Revoke(HttpContext context, string id)
        {
            var owner = await ownerOf(context);
            await FindKey(owner, id);
            await Call(() => owner.Tenant.ExpireKey(id, default));
            return TypedResults.NoContent();
        }
    }

    private static Task<T> Call<T>(Func<Task<T>> call) => Caller.Retry.Call(call, default);

    private static Task Call(Func<Task> call) => Caller.Retry.Call(call, default);

    private static IDirectoryGrain DirectoryOf(IGrainFactory grains) =>
        grains.GetGrain<IDirectoryGrain>(IDirectoryGrain.Key);

    private static async Task<TenantGrains> Find(IGrainFactory grains, string name) => new(
        grains,
        Array.Find(await Call(DirectoryOf(grains).List), tenant => tenant.Name == name)?.Id
            ?? throw ServiceException.NoSuch("tenant", name));

    private static async Task<KeyInfo> FindKey(TenantGrains owner, string id) =>
        Array.Find(await Call(owner.Tenant.ListKeys), key => key.Id == id)
            ?? throw ServiceException.NoSuch("key with that id");

    private static async Task<Created<NewKey>> AddKey(TenantGrains owner, KeyScope scope)
    {
        var (key, stored) = ApiKey.New(owner.Id, scope);
        await Call(() => owner.Tenant.AddKey(stored));
        return TypedResults.Created((string?)null, new NewKey(key, stored.Info.Id, scope));
    }

    private static async Task<Created<NewKey>> Create(IGrainFactory grains, Body<TenantRequest> body)
    {
        var key = await CreateTenant(grains, body.Value.Name, body.Value.Quotas ?? new());
        return TypedResults.Created($"/v1/tenants/{Uri.EscapeDataString(body.Value.Name)}", key);
    }

    private static async Task<TenantList> List(IGrainFactory grains)
    {
        var tenants = (await Call(DirectoryOf(grains).List)).OrderBy(tenant => tenant.Name, StringComparer.Ordinal);
        return new(
            await Task.WhenAll(tenants.Select(tenant => Call(new TenantGrains(grains, tenant.Id).Tenant.Describe))));
    }

    private static async Task<TenantInfo> SetQuotas(IGrainFactory grains, string tenant, Body<Quotas> body)
    {
        var owner = await Find(grains, tenant);
        await Call(() => owner.Tenant.SetQuotas(body.Value));
        return await Call(owner.Tenant.Describe);
    }

    private static async Task<NoContent> Delete(IGrainFactory grains, string tenant)
    {
        var owner = await Find(grains, tenant);
        await Call(() => DirectoryOf(grains).Delete(owner.Id));
        return TypedResults.NoContent();
    }
}
