using System.Globalization;
using System.Text.Json;
using OrleansGraph.Incidents;
using OrleansGraph.Metrics;
using OrleansGraph.Mining.Incidents;

namespace OrleansGraph.EndToEnd.Tests;

public sealed class GenerateServicesTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_seed_alone_decides_the_bytes()
    {
        var first = Generate("--seed", "7");

        Assert.Equal(first, Generate("--seed", "7"));
        Assert.NotEqual(first, Generate("--seed", "8"));
    }

    [Fact]
    public void Incidents_reads_the_file_as_it_is_and_finds_each_fault_of_the_truth()
    {
        var path = folder.PathOf("shop.csv");
        Generate("--output", path);

        var result = InProcess.Run("incidents", path, "--directed", "--format", "json").Json;

        var truth = JsonElement.Parse(File.ReadAllText(folder.PathOf("shop.truth.json")));
        var faults = truth.GetProperty("faults").Deserialize<List<PlantedFault>>(ModelJson.Options);
        var incidents = result.GetProperty("incidents").Deserialize<List<Incident>>(ModelJson.Options);
        Assert.Empty(result.GetProperty("warnings").EnumerateArray());
        Assert.Equal(Enum.GetValues<FaultKind>(), faults.Select(fault => fault.Kind));
        Assert.True(faults[^1].Ongoing);
        Assert.All(faults, fault =>
        {
            var found = incidents.First(fault.Overlaps);
            Assert.Equal(fault.Ongoing, found.Ongoing);
            Assert.Equal(fault.Kind == FaultKind.Gap, found.Kind == IncidentKind.Gap);
            Assert.Contains(fault.Service, found.Suspects.Take(3).Select(one => one.Vertex).DefaultIfEmpty());
        });
    }

    [Fact]
    public void The_file_and_the_dataset_in_memory_give_the_same_incidents()
    {
        var path = folder.Write("shop.csv", Generate("--seed", "3"));

        var fromFile = InProcess.Run("incidents", path, "--directed", "--format", "json").Json.GetProperty("incidents");
        var inMemory = IncidentsAnalysis.Run(MetricGraph.From(new PlantedFaults().Record(3).ToDataset(), default));

        Assert.NotEmpty(inMemory.Incidents);
        Assert.Equal(
            inMemory.Incidents.Select(incident => incident.Summary),
            fromFile.EnumerateArray().Select(incident => incident.GetProperty("summary").GetString()));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(14)]
    [InlineData(31)]
    public void A_shop_of_any_size_has_that_many_services_and_a_fault_shows_in_the_calls_to_it(int services)
    {
        var recording = new PlantedFaults { Services = services }.Record(services);
        var snapshots = recording.Snapshots().ToList();
        var faults = recording.Faults.ToDictionary(fault => fault.Kind);
        var slow = faults[FaultKind.Slow];
        var cut = faults[FaultKind.Links];

        Assert.Equal(services, snapshots[0].Where(row => row.Target is null).DistinctBy(row => row.Source).Count());
        Assert.InRange(WaitFor(slow.Service, slow.Last) - WaitFor(slow.Service, slow.Last + 1), 100, 1200);
        Assert.DoesNotContain(snapshots[cut.First], row => row.Target == cut.Service);
        Assert.Contains(snapshots[cut.Last + 1], row => row.Target == cut.Service);
        Assert.Empty(snapshots[faults[FaultKind.Gap].First]);

        double WaitFor(string service, int snapshot) => snapshots[snapshot].First(row => row.Target == service)
            .Readings[Array.IndexOf(ShopRow.Metrics, "latency_ms")];
    }

    [Fact]
    public void With_a_daily_rhythm_the_afternoon_is_busier_than_the_night()
    {
        var rows = Generate("--daily", "--step", "1h", "--snapshots", "24", "--faults", "0").Split('\n');

        Assert.InRange(RequestsAt("2026-03-02T15") / RequestsAt("2026-03-03T03"), 3, 5);

        double RequestsAt(string hour) => double.Parse(
            rows.Single(row => row.StartsWith($"{hour}:00:00Z,gateway,")).Split(',')[4], CultureInfo.InvariantCulture);
    }

    [Theory]
    [InlineData("--services 1", "--services must be from 2")]
    [InlineData("--snapshots 100", "--faults must be from 0 to 1 for this --snapshots")]
    [InlineData("--step 5", "--step must be whole seconds")]
    public void What_cannot_be_generated_is_refused(string options, string cause) =>
        InProcess.Run(["generate", "services", .. options.Split(' ')]).AssertRefused(cause);

    private static string Generate(params string[] options) =>
        InProcess.Run(["generate", "services", .. options]).Success;
}
