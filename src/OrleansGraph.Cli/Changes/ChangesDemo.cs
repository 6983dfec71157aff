using OrleansGraph.Changes;
using OrleansGraph.Mining;
using OrleansGraph.Mining.Changes;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary>The demo of <c>changes</c>: a month of a network with a few outages among many blips.</summary>
internal static class ChangesDemo
{
    private const int Edges = 3000;

    public static DemoCase Create(int seed)
    {
        var random = new SeededRandom(seed);
        var plan = new PlantedOutages { Regions = 5 };
        var network = plan.On(Topology.ScaleFree(Edges, random), random);
        var daily = new InputOptions { Start = "2026-03-01", TimeUnit = TimeUnit.Days, Step = Step.Parse("1d") };
        return new DemoCase(
            $"Which links failed together? A network of {Words.Number(Edges)} links has {plan.Regions} planted outages "
                + $"in {plan.Snapshots} days, and {Words.Percent(plan.Noise)} of its links drop at random each day.",
            ChangesAnalysis.Kind,
            network.ToDataset(daily),
            new ChangesOptions(),
            (result, output) => Compare(network, (ChangesResult)result, output));
    }

    private static void Compare(PlantedNetwork network, ChangesResult result, TextWriter output)
    {
        var table = new TextTable("Planted", ">Match", ">Rank", "Found");
        var matches =
            from planted in network.Regions
            let best = result.Regions.Index().MaxBy(region => planted.Jaccard(region.Item.Edges))
            orderby best.Index
            select (planted, best);
        foreach (var (planted, (index, found)) in matches)
        {
            var (first, days) = (planted.Waveform.IndexOf('0') + 1, planted.Waveform.Count(state => state == '0'));
            table.Add(
                $"{Words.Count(planted.Edges.Count, "link")}, "
                    + $"{Words.Count(days, "day")} from March {Words.Number(first)}",
                Words.Percent(planted.Jaccard(found.Edges)),
                Words.Number(index + 1),
                found.Summary);
        }

        table.WriteTo(output);
        output.WriteLine();
        output.WriteLine($"Links appeared or vanished {Words.Count(result.TotalChanges, "time")} in all.");
    }
}
