using OrleansGraph.Incidents;
using OrleansGraph.Mining.Incidents;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary>The demo of <c>incidents</c>: a working day of a web shop, with one fault of each kind.</summary>
internal static class IncidentsDemo
{
    public static DemoCase Create(int seed)
    {
        var plan = new PlantedFaults();
        var recording = plan.Record(seed);
        return new DemoCase(
            $"What went wrong in a shop, and where did it begin? {plan.Services} services and their calls report "
                + $"metrics every minute for {plan.Snapshots / 60} hours, and {plan.Faults} faults were planted.",
            IncidentsAnalysis.Kind,
            recording.ToDataset(),
            new IncidentsOptions(),
            (result, output) => Compare(recording, ((IncidentsResult)result).Incidents, output));
    }

    private static void Compare(ShopRecording recording, IReadOnlyList<Incident> incidents, TextWriter output)
    {
        var table = new TextTable("Planted", "At", "First suspect", "Found");
        foreach (var fault in recording.Faults)
        {
            var found = incidents.FirstOrDefault(fault.Overlaps);
            table.Add(
                $"{TimeOfDay(fault.First)} {Describe(fault.Kind)}",
                fault.Service ?? "-",
                found?.Suspects is [var first, ..] ? first.Vertex : "-",
                found?.Summary ?? "Not found.");
        }

        table.WriteTo(output);
        output.WriteLine();
        var unplanted = incidents.Count(incident => !recording.Faults.Any(fault => fault.Overlaps(incident)));
        output.WriteLine(
            $"{Words.Count(incidents.Count, "incident")} in all, {Words.Number(unplanted)} of them at a time when "
            + "nothing was planted.");

        string TimeOfDay(int snapshot) => recording.Axis.Clock!.Format(recording.Axis.Boundary(snapshot), "HH:mm");
    }

    private static string Describe(FaultKind kind) => kind switch
    {
        FaultKind.Cpu => "no CPU left",
        FaultKind.Slow => "slow answers",
        FaultKind.Errors => "errors",
        FaultKind.Links => "lost links",
        FaultKind.Gap => "a gap in the feed",
        _ => "a memory leak",
    };
}
