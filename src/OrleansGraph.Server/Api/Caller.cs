using Microsoft.AspNetCore.Http.Features;

namespace OrleansGraph.Server;

/// <summary>The tenant behind a request. A route reaches grains only through this, and so only that tenant's.</summary>
internal sealed class Caller
{
    /// <summary>A request waits out the loss of a silo, but not much more.</summary>
    public static readonly Retry Retry = new(TimeSpan.FromSeconds(45));

    private readonly string keyHash;

    private Caller(TenantGrains grains, string keyHash, Pass pass, CancellationToken cancellation) =>
        (Grains, this.keyHash, Pass, Cancellation) = (grains, keyHash, pass, cancellation);

    public TenantGrains Grains { get; }

    public Pass Pass { get; }

    /// <summary>Says that the client has gone.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>Checks a key, and makes its tenant the request's caller.</summary>
    public static async Task<Caller> Admit(HttpContext context, string? key)
    {
        var grains = new TenantGrains(
            context.RequestServices.GetRequiredService<IGrainFactory>(), ApiKey.TenantOf(key) ?? throw ApiKey.Refused);
        var hash = ApiKey.HashOf(key!);
        var pass = await Retry.Call(() => grains.Tenant.Admit(hash), context.RequestAborted);
        var caller = new Caller(grains, hash, pass, context.RequestAborted);
        context.Features.Set(caller);
        return caller;
    }

    public static ValueTask<Caller?> BindAsync(HttpContext context) =>
        new(context.Features.GetRequiredFeature<Caller>());

    public Task<T> Call<T>(Func<Task<T>> call) => Retry.Call(call, Cancellation);

    public Task Call(Func<Task> call) => Retry.Call(call, Cancellation);

    public async Task<GraphGrains> Graph(string name) => Grains.Graph(await Call(() => Grains.Tenant.FindGraph(name)));

    /// <summary>Makes one call to a grain of a graph.</summary>
    public async Task<T> On<T>(string graph, Func<GraphGrains, Task<T>> call)
    {
        var grains = await Graph(graph);
        return await Call(() => call(grains));
    }

    public Task On(string graph, Func<GraphGrains, Task> call) =>
        On(graph, grains => Retry.Valued(() => call(grains))());

    /// <summary>
    /// Makes a call for each item of a list, and leaves out what has been deleted since it was listed.
    /// </summary>
    public async Task<T[]> Existing<TItem, T>(IEnumerable<TItem> items, Func<TItem, Task<T>> call)
    {
        return [.. (await Task.WhenAll(items.Select(Ask))).SelectMany(found => found)];

        async Task<T[]> Ask(TItem item)
        {
            try
            {
                return [await Call(() => call(item))];
            }
            catch (ServiceException failure) when (failure.Reason == Refusal.NotFound)
            {
                return [];
            }
        }
    }

    /// <summary>Checks the key again, for a reply that goes on and on.</summary>
    public Task Readmit() => (Retry with { WhenBusy = true }).Call(() => Grains.Tenant.Admit(keyHash), Cancellation);
}
