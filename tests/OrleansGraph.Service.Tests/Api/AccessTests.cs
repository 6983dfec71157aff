using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using OrleansGraph.Contracts;
using OrleansGraph.Server;

namespace OrleansGraph.Service.Tests;

/// <summary>Walks every route and every grain interface that there is, so that new ones are covered too.</summary>
[Collection(nameof(LocalServer))]
public partial class AccessTests(LocalServer server) : IAsyncLifetime
{
    private Api owner, reader, revoked, other;
    private string job, region, keyId;

    public async Task InitializeAsync()
    {
        (owner, other) = (await server.NewTenant(), await server.NewTenant());
        await EventStream.Prepare(owner, "g");
        await owner.Post("graphs/g/events", new EventStream().Batch(0, 12));
        await owner.Result(job = await owner.Submit("g", "changes"));
        region = (await owner.SettledAlerts("g"))[0].GetProperty("finding").Text("id");
        await owner.Put("graphs/g/webhooks/links", new { url = $"http://127.0.0.1:{server.WebhookPort}/" });
        var (readKey, oldKey) = (await owner.Post("keys", new { scope = "read" }), await owner.Post("keys"));
        (reader, revoked, keyId) =
            (owner with { Key = readKey.Text("key") }, owner with { Key = oldKey.Text("key") }, readKey.Text("id"));
        await revoked.Get("graphs/g");
        await owner.Delete($"keys/{oldKey.Text("id")}");
    }

    public Task DisposeAsync() => Task.CompletedTask;

    [Fact]
    public async Task No_route_gives_anything_without_the_right_key()
    {
        var (routes, tenant) = (await ListRoutes(), (await owner.Get("tenant")).Text("name"));
        var before = await Snapshot();
        Assert.All(routes, route => Assert.NotNull(route.Audience));
        Assert.Equal(
            ["/health/live", "/health/ready", "/metrics", "/openapi/{documentName}.json"],
            routes.Where(route => route.Audience == Audience.Anyone && !IsPageOrAsset(route.Pattern))
                .Select(route => route.Pattern).Order());

        foreach (var (method, pattern, audience) in routes.Where(route => route.Audience != Audience.Anyone))
        {
            var path = Fill(pattern, tenant) + "?to=v1";
            var isApi = pattern.StartsWith("/v1/", StringComparison.Ordinal);
            foreach (var stranger in new[]
            {
                owner with { Key = null },
                owner with { Key = owner.Key[..^1] + "x" },
                revoked,
            })
            {
                var status = (await stranger.Send(method, path, BodyFor(method, pattern))).Status;
                Assert.True(
                    isApi ? status == 401 : status is 302 or 303 or 400 or 401, $"{method} {pattern}: {status}");
            }

            if (audience == Audience.Operator)
            {
                await Expect(403, owner, method, path, pattern);
            }
            else if (isApi)
            {
                await Expect(403, server.Process.Operator, method, path, pattern);
                await Expect(method == "GET" ? 200 : 403, reader, method, path, pattern);

                // The other tenant's PUT would make a graph of its own, and a route without a name shows only its own.
                var isOwn = !pattern.Contains('{') || (method, pattern) == ("PUT", "/v1/graphs/{graph}");
                await (isOwn ? Task.CompletedTask : Expect(404, other, method, path, pattern));
            }
        }

        Assert.Equal(before, await Snapshot());
        Assert.Equal(
            """{"graphs":[]}{"jobs":[]}""",
            (await other.Send("GET", "graphs")).Body + (await other.Send("GET", "jobs")).Body);
        var described = (await owner.Get("/openapi/v1.json")).GetProperty("paths");
        Assert.All(
            routes.Where(route => route.Pattern.StartsWith("/v1/", StringComparison.Ordinal)),
            route => Assert.NotEmpty(
                described.GetProperty(route.Pattern).GetProperty(route.Method.ToLowerInvariant()).Text("summary")));
    }

    [Fact]
    public async Task No_grain_gives_anything_without_the_right_key()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.UseOrleansClient(client => client
            .UseLocalhostClustering(server.GatewayPort)
            .Configure<ClusterOptions>(names => names.ClusterId = names.ServiceId = "orleansgraph")
            .Services.AddContractSerialization());
        using var host = builder.Build();
        await host.StartAsync();
        var factory = host.Services.GetRequiredService<IGrainFactory>();
        var graph = new TenantGrains(factory, ApiKey.TenantOf(owner.Key)).Graph(job.Split('-')[0]);
        IAddressable[] grains =
        [
            factory.GetGrain<IDirectoryGrain>(IDirectoryGrain.Key), graph.Owner.Tenant, graph.Graph, graph.Alerts,
            graph.Job(job), graph.Window(job, "1-0", ""), graph.Worker(job, "1-0", ""), graph.Monitor(Ids.New()),
            graph.Webhook("links"), graph.Region(region), graph.Vertex("v3"), factory.GetGrain<IManagementGrain>(0),
        ];
        var interfaces = typeof(IGraphGrain).Assembly.GetTypes()
            .Where(type => type.IsInterface && type.IsAssignableTo(typeof(IGrain)));
        var before = await Snapshot();

        foreach (var method in interfaces.Append(typeof(IManagementGrain)).SelectMany(type => type.GetMethods()))
        {
            var scope = method.GetCustomAttribute<OpenToAttribute>()?.Scope;
            var targets = grains.Where(method.DeclaringType.IsInstanceOfType).ToList();
            Assert.NotEmpty(targets);
            foreach (var grain in targets)
            {
                Assert.Equal(Refusal.Unauthenticated, await Call(grain, method, null));
                Assert.Equal(Refusal.Unauthenticated, await Call(grain, method, revoked.Key));
                Assert.Equal(Refusal.Unauthenticated, await Call(grain, method, ServerProcess.AdminKey));
                Assert.Equal(
                    scope is null ? Refusal.Forbidden : Refusal.NotFound, await Call(grain, method, other.Key));
                Assert.Equal(
                    scope == KeyScope.Read,
                    await Call(grain, method, scope is null ? owner.Key : reader.Key) != Refusal.Forbidden);
            }
        }

        Assert.Equal(before, await Snapshot());
        await host.StopAsync();
    }

    private static async Task<Refusal?> Call(IAddressable grain, MethodInfo method, string key)
    {
        RequestContext.Clear();
        if (key is not null)
        {
            RequestContext.Set(ApiKey.ContextEntry, key);
        }

        try
        {
            var closed = method.IsGenericMethod
                ? method.MakeGenericMethod(typeof(Orleans.Providers.IControllable))
                : method;
            dynamic call = closed.Invoke(grain, new object[method.GetParameters().Length]);
            await (call as Task ?? (Task)call.GetType().GetMethod("AsTask").Invoke(call, null));
            return method.IsDefined(typeof(OpenToAttribute))
                ? null
                : throw new InvalidOperationException($"{method} ran.");
        }
        catch (ServiceException refusal)
        {
            return refusal.Reason;
        }
        catch (Exception) when (method.IsDefined(typeof(OpenToAttribute)))
        {
            // The call was let through, and its empty arguments were not to the grain's liking.
            return null;
        }
    }

    private static async Task Expect(int status, Api caller, string method, string path, string pattern) =>
        Assert.Equal(
            (method, pattern, status),
            (method, pattern, (await caller.Send(method, path, BodyFor(method, pattern))).Status));

    /// <summary>A body that the route would take, so that nothing but the key is at fault.</summary>
    private static string BodyFor(string method, string pattern) =>
        method == "GET" ? null : pattern.Split('/')[^1] switch
        {
            "watermark" => """{"time":99}""",
            "notes" => """{"text":"mine"}""",
            "jobs" => """{"analysis":"changes"}""",
            "{name}" =>
                pattern.Contains("webhooks") ? """{"url":"http://hooks.example/"}""" : """{"analysis":"anomalies"}""",
            _ => "{}",
        };

    private static bool IsPageOrAsset(string pattern) => pattern.Contains("sign-in") || pattern.Contains("assets");

    /// <summary>The routes of a server built as the real one is.</summary>
    private static async Task<List<(string Method, string Pattern, Audience? Audience)>> ListRoutes()
    {
        using var folder = new TempFolder();
        using var profile = new LocalProfile(folder.Root);
        await using var twin = await GraphServer.Start(profile, new() { Urls = "http://127.0.0.1:0" }, default);
        return
        [
            .. from route in twin.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
               from method in route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET"]
               select (method, "/" + route.RoutePattern.RawText.Trim('/'), Gate.AudienceOf(route)),
        ];
    }

    [GeneratedRegex(@"(?<=(\w*)/)\{[^}]*\}")]
    private static partial Regex Parameter();

    private string Fill(string pattern, string tenant) =>
        Parameter().Replace(pattern, match => match.Groups[1].Value switch
    {
        "tenants" => tenant,
        "keys" => keyId,
        "graphs" => "g",
        "jobs" => job,
        "regions" => region,
        "vertices" => "v3",
        _ => "links",
    });

    private async Task<string> Snapshot()
    {
        string[] paths = ["keys", "graphs", "jobs", "graphs/g/monitors", "graphs/g/webhooks", "graphs/g/regions"];
        return string.Concat(await Task.WhenAll(paths.Select(async path => (await owner.Send("GET", path)).Success)));
    }
}
