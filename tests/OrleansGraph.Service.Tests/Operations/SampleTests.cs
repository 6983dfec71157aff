namespace OrleansGraph.Service.Tests.Operations;

public sealed class SampleTests
{
    /// <summary>It runs from its own folder, since the tests' lacks what they take from ASP.NET Core.</summary>
    private static readonly string Sample = Path.Join(
        AppContext.BaseDirectory,
        "../../OrleansGraph.Sample",
        new DirectoryInfo(AppContext.BaseDirectory).Name,
        "OrleansGraph.Sample.dll");

    [Fact]
    public async Task The_sample_is_told_of_its_outage_and_can_be_run_again()
    {
        using var folder = new TempFolder();
        var port = ServerProcess.FreePort();
        using var server = new ServerProcess("--data", folder.Root, "--gateway-port", $"{port}");
        var tenant = await (await server.Start()).NewTenant();

        var first = await Run($"127.0.0.1:{port}");
        var second = await Run($"localhost:{port}");

        Assert.Contains("Stored 288 rows.", first);
        Assert.Contains("Alert 1, Opened", first);
        Assert.Contains("The job found 6 links around Frankfurt.", first);
        Assert.Equal(first.Replace("Stored", "Already had"), second);
        Assert.Equal((72 * 12) - (6 * 6), (await tenant.Get("graphs/backbone")).Number("rows"));
        var region = Assert.Single((await tenant.Get("graphs/backbone/regions?monitor=outages")).List("regions"));
        Assert.True(region.GetProperty("acknowledged").GetBoolean());

        async Task<string> Run(string gateway) =>
            (await Shell.Run([Shell.Dotnet, Sample, gateway], new() { ["ORLEANSGRAPH_KEY"] = tenant.Key })).Success;
    }
}
