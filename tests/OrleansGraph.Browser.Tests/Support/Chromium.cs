using Microsoft.Playwright;

namespace OrleansGraph.Browser.Tests;

/// <summary>One headless Chromium for a collection of tests. It reaches only files and the loopback address.</summary>
public sealed class Chromium : IAsyncLifetime
{
    public const string Collection = "chromium";

    private const string Variable = "ORLEANSGRAPH_TEST_CHROMIUM";

    private static readonly string Executable = Environment.GetEnvironmentVariable(Variable)
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => new[] { Path.Join(folder, "chromium"), Path.Join(folder, "chromium-browser") })
            .FirstOrDefault(File.Exists);

    private IPlaywright playwright;
    private IBrowser browser;

    static Chromium() => Assertions.SetDefaultExpectTimeout(30_000);

    public static string SkipReason =>
        File.Exists(Executable) ? null : $"Install chromium, or set {Variable} to its path, to run this test.";

    public async Task InitializeAsync()
    {
        if (SkipReason is not null)
        {
            return;
        }

        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Executable,
            Args =
            [
                "--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
            ],
        });
    }

    public async Task DisposeAsync()
    {
        if (browser is not null)
        {
            await browser.DisposeAsync();
        }

        playwright?.Dispose();
    }

    /// <summary>Opens an address in a tab with cookies of its own.</summary>
    internal async Task<Tab> Open(Uri address, BrowserNewContextOptions options = null)
    {
        var context = await browser.NewContextAsync(options);
        var tab = new Tab(await context.NewPageAsync());
        await tab.Page.GotoAsync(address.AbsoluteUri);
        return tab;
    }

    /// <summary>Opens a page of a server as one of its tenants.</summary>
    internal async Task<Tab> SignIn(Api tenant, string path = "/")
    {
        var tab = await Open(new Uri(tenant.Url + path));
        await tab.Page.GetByLabel("key").FillAsync(tenant.Key);
        await tab.Page.Keyboard.PressAsync("Enter");
        await Assertions.Expect(tab.Page.GetByText("Sign out")).ToBeVisibleAsync();
        await tab.Page.WaitForLoadStateAsync();
        return tab;
    }
}

[CollectionDefinition(Chromium.Collection)]
public sealed class SharedChromium : ICollectionFixture<Chromium>;

internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Chromium.SkipReason;
}

internal sealed class BrowserTheoryAttribute : TheoryAttribute
{
    public BrowserTheoryAttribute() => Skip = Chromium.SkipReason;
}
