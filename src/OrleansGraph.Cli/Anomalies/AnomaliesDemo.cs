using OrleansGraph.Anomalies;
using OrleansGraph.Mining;
using OrleansGraph.Mining.Anomalies;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary>The demo of <c>anomalies</c>: a month of speeds on a grid of roads, with a few jams that spread.</summary>
internal static class AnomaliesDemo
{
    public static DemoCase Create(int seed)
    {
        var plan = new PlantedAnomalies { Snapshots = 720, Regions = 4, MaxDuration = 6, Strength = -4 };
        var planted = plan.On(Topology.Grid(180), new SeededRandom(seed));
        return new DemoCase(
            $"Where and when was traffic unusually slow? {planted.Edges.Length} roads report a noisy speed every hour "
                + $"for 30 days, and {plan.Regions} jams were planted.",
            AnomaliesAnalysis.Kind,
            planted.ToDataset(new InputOptions { Start = "2026-03-01", Step = Step.Parse("1h") }),
            new AnomaliesOptions { Tail = Tail.Low, Permutations = 39, Seed = seed },
            (result, output) => Compare(planted, (AnomaliesResult)result, output));
    }

    private static void Compare(PlantedReadings readings, AnomaliesResult result, TextWriter output)
    {
        var table = new TextTable("Planted", ">Covered", ">p-value", "Found");
        foreach (var planted in readings.Regions.OrderBy(region => region.First))
        {
            var found = result.Regions.Where(region => planted.ShareIn(region) > 0).MaxBy(planted.ShareIn);
            table.Add(
                $"{Words.Count(planted.Edges.Count, "link")}, {Words.Count(planted.Last - planted.First + 1, "hour")} "
                    + $"on March {Words.Number((planted.First / 24) + 1)}",
                Words.Percent(found is null ? 0 : planted.ShareIn(found)),
                found is null ? "-" : AnomaliesView.PValueOf(found),
                found?.Summary ?? "Not told from chance.");
        }

        table.WriteTo(output);
        output.WriteLine();
        var significant = result.Regions.Count(region => region.Significant == true);
        output.WriteLine($"{Words.Count(significant, "region is", "regions are")} significant in all.");
    }
}
