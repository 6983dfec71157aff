using System.Text.Json;
using static OrleansGraph.Service.Tests.LocalServer;

namespace OrleansGraph.Service.Tests;

[Collection(nameof(LocalServer))]
public sealed class IncidentsTests(LocalServer server) : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_monitor_opens_each_fault_once_and_closes_those_that_ended_and_a_job_is_the_command()
    {
        var (api, path) = (await server.NewTenant(), folder.PathOf("shop.csv"));
        Assert.Equal("", InProcess.Run("generate", "services", "--output", path).Success);
        await api.Put("graphs/shop", new { step = "1m", directed = true });
        await api.Put("graphs/shop/monitors/incidents", new { analysis = "incidents" });

        Assert.StartsWith("Stored", Command(api, "ingest", "shop", path, "--close").Success);

        var lives = (await api.SettledAlerts("shop")).GroupBy(alert => alert.GetProperty("finding").Text("id"));
        var faults = JsonElement.Parse(File.ReadAllText(folder.PathOf("shop.truth.json"))).List("faults");
        Assert.NotEmpty(faults);
        Assert.All(faults, fault =>
        {
            var life = Assert.Single(
                lives, life =>
                    Math.Abs(life.First().GetProperty("finding").Number("first") - fault.Number("first")) < 3);
            Assert.Matches(
                fault.GetProperty("ongoing").GetBoolean()
                    ? "^opened( updated){0,3}$"
                    : "^opened( updated){0,3} closed$",
                string.Join(' ', life.Select(alert => alert.Text("kind"))));
        });
        Assert.Equal(
            InProcess.Run("incidents", path, "--directed", "--format", "json").Json.GetProperty("incidents").ToString(),
            Command(api, "job", "submit", "shop", "incidents", "--wait").Json.GetProperty("incidents").ToString());
    }

    [Theory]
    [InlineData("""{"top":3}""", "top")]
    [InlineData("""{"tail":{"disk":"high"}}""", "\"disk\", which the data does not have")]
    public async Task An_option_that_does_not_fit_a_monitor_is_refused(string options, string cause)
    {
        var api = await server.NewTenant();
        await api.Put("graphs/g", new { step = 1 });
        await api.Post("graphs/g/events", "time,vertex,cpu,memory\n0,a,1,2\n");
        var monitor = new { analysis = "incidents", options = JsonElement.Parse(options) };

        var (status, detail) = (await api.Send("PUT", "graphs/g/monitors/m", monitor)).Problem;

        Assert.Equal(400, status);
        Assert.Contains(cause, detail);
    }
}
