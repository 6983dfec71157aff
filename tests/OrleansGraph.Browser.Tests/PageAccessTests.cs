using System.IO.Compression;
using System.Text;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using OrleansGraph.Server;

namespace OrleansGraph.Browser.Tests;

/// <summary>Who gets what from the pages. The routes come from the server itself, so new ones are covered.</summary>
[Collection(Chromium.Collection)]
public sealed class PageAccessTests(Site site) : IClassFixture<Site>
{
    private static readonly Lazy<Task<List<(string Method, string Pattern)>>> Routes = new(ListRoutes);

    [Fact]
    public async Task Without_a_live_session_every_route_leads_to_signing_in()
    {
        var tenant = await site.Server.NewTenant();
        var key = await tenant.Post("keys");
        var revoked = await Visitor.SignedIn(tenant with { Key = key.Text("key") });
        await tenant.Delete($"keys/{key.Text("id")}");
        var forged = new Visitor(tenant.Url) { Cookies = { ["orleansgraph-session"] = tenant.Key } };
        var bearer = new Visitor(tenant.Url) { Headers = { ["Authorization"] = $"Bearer {tenant.Key}" } };

        foreach (var visitor in new[] { new Visitor(tenant.Url), revoked, forged, bearer })
        {
            Assert.All(await Walk(visitor, default, _ => true), step =>
                Assert.StartsWith("/app/sign-in?next=%2Fapp", step.Answer.Location));
        }
    }

    [Fact]
    public async Task A_tenant_sees_every_page_of_its_own_under_the_policy_and_none_of_anothers()
    {
        var owner = await site.Server.NewTenant();
        var ids = await Site.Fill(owner);
        var member = await Visitor.SignedIn(owner);
        var stranger = await Visitor.SignedIn(await site.Server.NewTenant());

        var own = await Walk(member, ids, route => IsPage(route) && route.Pattern.Contains('{'));
        var foreign = await Walk(stranger, ids, route => route.Pattern.Contains('{'));

        Assert.All(own, step => Assert.Equal(200, step.Answer.Status));
        Assert.All(foreign, step => Assert.Equal(404, step.Answer.Status));
        Assert.All(foreign, step => Assert.Contains("<h1>That is not here</h1>", step.Answer.Body));
        Assert.All(own.Concat(foreign), step => Assert.Matches(
            "^default-src 'none'(?!.*unsafe).*frame-ancestors 'none'",
            step.Answer.Headers["Content-Security-Policy"].Single()));
    }

    [Fact]
    public async Task A_post_needs_a_token_that_was_made_for_its_session()
    {
        var tenant = await site.Server.NewTenant();
        var ids = await Site.Fill(tenant);
        var (visitor, other) = (await Visitor.SignedIn(tenant), new Visitor(tenant.Url));
        other.Cookies["orleansgraph-forms"] = visitor.Cookies["orleansgraph-forms"];
        await other.SignIn((await site.Server.NewTenant()).Key);
        await other.Get("/app/graphs");

        foreach (var token in new[] { null, other.Token })
        {
            visitor.Token = token;
            Assert.All(await Walk(visitor, ids, route => route.Method == "POST"), step =>
                Assert.Equal((400, true), (step.Answer.Status, step.Answer.Body.Contains("The form has expired"))));
        }

        Assert.Equal(400, (await new Visitor(tenant.Url).Post("/app/sign-in", ("key", tenant.Key))).Status);
        Assert.Single((await tenant.Get("graphs")).List("graphs"));
    }

    [Fact]
    public async Task A_key_that_only_reads_is_offered_no_change_and_can_make_none()
    {
        var tenant = await site.Server.NewTenant();
        var ids = await Site.Fill(tenant);
        var key = (await tenant.Post("keys", new { scope = "read" })).Text("key");
        var reader = await Visitor.SignedIn(tenant with { Key = key });

        var posts = await Walk(reader, ids, route => route is { Method: "POST", Pattern: not "/app/sign-out" });
        var pages = (await Walk(reader, ids, IsPage)).ToLookup(step => step.Answer.Status);

        Assert.All(posts, step => Assert.Equal(403, step.Answer.Status));
        Assert.NotEmpty(pages[403]);
        Assert.All(pages[200], page =>
        {
            Assert.DoesNotMatch("method=\"post\" action=\"(?!/app/sign-out)", page.Answer.Body);
            Assert.All(pages[403], form => Assert.DoesNotContain($"href=\"{form.Path}\"", page.Answer.Body));
        });
        await reader.Post("/app/sign-out");
        Assert.Equal(302, (await reader.Get("/app/graphs")).Status);
    }

    [Fact]
    public async Task The_api_neither_takes_the_cookie_nor_lists_the_pages()
    {
        var visitor = await Visitor.SignedIn(await site.Server.NewTenant());

        Assert.Equal(401, (await visitor.Get("/v1/graphs")).Status);
        Assert.DoesNotContain("\"/app", (await visitor.Get("/openapi/v1.json")).Body);
        Assert.Equal("/app/graphs", (await visitor.Get("/")).Location);
    }

    [Theory]
    [InlineData("/app/graphs/a%2Fb?x=1", "/app/graphs/a%2Fb?x=1")]
    [InlineData("//elsewhere.invalid/app/", "/app/graphs")]
    [InlineData("https://elsewhere.invalid/app/", "/app/graphs")]
    [InlineData("/app/\r\nX: y", "/app/graphs")]
    public async Task Signing_in_leads_only_to_a_page_here(string asked, string reached) => Assert.Equal(
        reached, (await new Visitor(site.Server.Url).SignIn((await site.Server.NewTenant()).Key, asked)).Location);

    [Theory]
    [InlineData("http", "; path=/app; samesite=lax; httponly")]
    [InlineData("https", "; path=/app; secure; samesite=lax; httponly")]
    public async Task Cookies_hide_the_key_and_are_secure_behind_a_proxy_that_ends_tls(string scheme, string flags)
    {
        var tenant = await site.Server.NewTenant();
        var visitor = new Visitor(tenant.Url) { Headers = { ["X-Forwarded-Proto"] = scheme } };

        Answer[] answers = [await visitor.Get("/app/sign-in"), await visitor.SignIn(tenant.Key)];

        Assert.All(answers, answer => Assert.EndsWith(flags, answer.Headers["Set-Cookie"].Single()));
        Assert.DoesNotContain(tenant.Key, visitor.Cookies["orleansgraph-session"]);
    }

    [Fact]
    public async Task An_upload_past_a_quota_is_refused_and_leaves_no_graph()
    {
        var tenant = await site.Server.NewTenant(new { bodyBytes = 4096, storageBytes = 10 });
        var visitor = await Visitor.SignedIn(tenant);
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("a,b,1\n", 50_000))));
        }

        var large = await visitor.Upload("/app/upload", "large.csv", new byte[5000]);
        var expanding = await visitor.Upload("/app/upload", "packed.csv.gz", packed.ToArray());
        var unstorable = await visitor.Upload("/app/upload", "small.csv", Encoding.UTF8.GetBytes(Site.Outage()));

        Assert.Equal((413, 400, 403), (large.Status, expanding.Status, unstorable.Status));
        Assert.Empty((await tenant.Get("graphs")).List("graphs"));
    }

    [Fact]
    public async Task A_cookie_and_its_token_outlive_the_process_which_writes_only_to_its_store()
    {
        using var folder = new TempFolder();
        var home = Directory.CreateDirectory(folder.PathOf("home")).FullName;
        using var server = new ServerProcess("--data", folder.PathOf("data"));
        (server.Variables["HOME"], server.Variables["ASPNETCORE_TEMP"]) = (home, folder.PathOf("missing"));
        var visitor = await Visitor.SignedIn(await (await server.Start()).NewTenant());
        var rows = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("a,b,1\nb,c,2\n", 20_000)));

        server.Kill();
        await server.Start();

        Assert.Equal("/app/graphs/links", (await visitor.Upload("/app/upload", "links.csv", rows)).Location);
        Assert.Empty(Directory.GetFileSystemEntries(home));
    }

    [AzuriteFact]
    public async Task Silos_that_start_together_take_each_others_cookies_and_tokens()
    {
        var cluster = Azurite.NewCluster();
        using ServerProcess one = Silo(), other = Silo();
        await Task.WhenAll(one.Start(), other.Start());
        var visitor = await Visitor.SignedIn(await one.NewTenant());

        visitor.Url = other.Url;

        Assert.Equal("/app/graphs/g", (await visitor.Post("/app/new-graph", ("name", "g"), ("step", "1h"))).Location);

        ServerProcess Silo() =>
            new("--storage", "azure", "--cluster", cluster, "--silo-port", $"{ServerProcess.FreePort()}")
            {
                Variables =
                {
                    ["ORLEANSGRAPH_AZURE_STORAGE"] = Azurite.Account,
                    ["ORLEANSGRAPH_CLUSTER_SECRET"] = "the-secret-of-this-cluster",
                },
            };
    }

    /// <summary>Whether a route is there to be read, and its reply has an end.</summary>
    private static bool IsPage((string Method, string Pattern) route) =>
        route.Method == "GET" && !route.Pattern.EndsWith("/stream", StringComparison.Ordinal);

    /// <summary>Every page route but those that anyone needs in order to sign in.</summary>
    private static async Task<List<(string, string)>> ListRoutes()
    {
        using var folder = new TempFolder();
        using var profile = new LocalProfile(folder.Root);
        await using var server = await GraphServer.Start(profile, new() { Urls = "http://127.0.0.1:0" }, default);
        return
        [
            .. from route in server.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
               let pattern = route.RoutePattern.RawText
               where pattern.StartsWith("/app", StringComparison.Ordinal)
               where pattern is not ("/app/sign-in" or "/app/assets/{name}")
               from method in route.Metadata.GetMetadata<HttpMethodMetadata>().HttpMethods
               select (method, pattern),
        ];
    }

    private static async Task<List<(string Path, Answer Answer)>> Walk(
        Visitor visitor, (string Job, string Finding) ids, Func<(string Method, string Pattern), bool> wanted)
    {
        var (steps, token) = (new List<(string, Answer)>(), visitor.Token);
        foreach (var (method, pattern) in (await Routes.Value).Where(wanted))
        {
            var path = pattern.Replace("{graph}", "net").Replace("{analysis}", "changes")
                .Replace("jobs/{id}", $"jobs/{ids.Job ?? "1"}").Replace("{id}", ids.Finding ?? "1");
            visitor.Token = token;
            steps.Add((path, await (method == "GET" ? visitor.Get($"{path}?name=hub") : visitor.Post(path))));
        }

        Assert.NotEmpty(steps);
        return steps;
    }
}
