using OrleansGraph.Contracts;
using OrleansGraph.Formats;
using OrleansGraph.Mining;
using OrleansGraph.Mining.Anomalies;
using OrleansGraph.Mining.Changes;
using OrleansGraph.Mining.Incidents;
using OrleansGraph.Mining.Patterns;
using OrleansGraph.Mining.Stories;
using OrleansGraph.Mining.Walks;
using OrleansGraph.Walks;

namespace OrleansGraph.Tests;

/// <summary>An analysis of generated data.</summary>
internal sealed record Workload(string Analysis, string Options, Dataset Dataset)
{
    /// <summary>A small one of each kind of job.</summary>
    public static IReadOnlyList<Workload> OfEveryKind()
    {
        var stream = new CycleExperiment(24, 100, 3, 1).Generate(1).ToDataset();
        var labels = new VertexLabels { Pairs = { ("r", "red") } };
        var lattice = new Lattice { Side = 2 }.Build().ToDataset().With(VertexLabels.Part, labels);
        var readings =
            new PlantedAnomalies { Snapshots = 300, Regions = 3 }.On(Topology.Grid(100), new SeededRandom(3));
        return
        [
            new("incidents", "{}", new PlantedFaults().Record(1).ToDataset()),
            new(
                "changes",
                "{}",
                new PlantedOutages { Snapshots = 60 }.On(Topology.Grid(600), new SeededRandom(1)).ToDataset()),
            new("anomalies", """{"permutations":39}""", readings.ToDataset()),
            new("stories", "{}", new PlantedStories().ToDataset(1)),
            new("patterns", """{"iterations":2}""", stream),
            new("drift", """{"group":3}""", stream),
            new("walk-steady", """{"sweep":[0.01,0.1,10,100]}""", lattice),
            new("walk-simulate", """{"runs":256,"duration":50}""", lattice),
            new("walk-estimate", """{"runs":256,"duration":50,"edges":[["b1","r"]]}""", lattice),
            new("communities", "{}", new PlantedCommunities().ToDataset(1)),
        ];
    }

    /// <summary>The command's JSON, as the library gives it.</summary>
    public string Expected => field ??= JsonOf(RunInLibrary(new RunSettings()));

    public static string JsonOf(AnalysisResult result)
    {
        using var json = new MemoryStream();
        ResultJson.Write(result, json);
        return System.Text.Encoding.UTF8.GetString(json.ToArray());
    }

    public AnalysisResult RunInLibrary(RunSettings settings)
    {
        var kind = AnalysisCatalog.Find(Analysis);
        return kind.Prepare(Dataset, kind.ParseOptions(Options), settings).Run(settings);
    }

    /// <summary>Stores the data as a static graph, named after the analysis.</summary>
    public async Task Upload(Api api)
    {
        await api.Put($"graphs/{Analysis}", ModelJson.ToText(new GraphSettings(Dataset.Options) { Static = true }));
        foreach (var delivery in Delivery.Split("rows", Dataset))
        {
            using var request = api.Request("POST", $"graphs/{Analysis}/events", DeliveryFrame.Write(delivery));
            request.Content.Headers.ContentType = new(DeliveryFrame.MediaType);
            using var reply = (await Api.Http.SendAsync(request)).EnsureSuccessStatusCode();
        }
    }

    public Task<string> Submit(Api api) => api.Submit(Analysis, Analysis, System.Text.Json.JsonElement.Parse(Options));
}
