using System.CommandLine;
using OrleansGraph.Formats;
using OrleansGraph.Mining.Incidents;

namespace OrleansGraph.Cli;

/// <summary>The kind of <c>generate</c> that makes input for <c>incidents</c>.</summary>
internal static class IncidentsGenerators
{
    public static Command Create(CommandContext context) => GenerateCommand.Kind(
        context,
        "services",
        "For incidents --directed: the metrics of a shop's services and calls, with faults that spread to callers.",
        Options(),
        Generate);

    private static Generated Generate(PlantedFaults plan, int seed)
    {
        var recording = plan.Record(seed);
        return new Generated(text => Write(recording, new CsvWriter(text)), new { plan.Snapshots, recording.Faults });
    }

    /// <summary>A service's row names its vertex, and a call's row its source and target.</summary>
    private static void Write(ShopRecording recording, CsvWriter csv)
    {
        csv.WriteRow(["time", "vertex", "source", "target", .. ShopRow.Metrics]);
        foreach (var (snapshot, rows) in recording.Snapshots().Index())
        {
            var time = recording.Axis.StartOf(snapshot);
            foreach (var (source, target, readings) in rows)
            {
                object?[] place = target is null ? [source, null, null] : [null, source, target];
                csv.WriteRow([time, .. place, .. readings.Select(value => double.IsNaN(value) ? null : (object)value)]);
            }
        }
    }

    private static OptionSet<PlantedFaults> Options() => new OptionSet<PlantedFaults>(new())
        .Integer("--services", "The size of the shop.", o => o.Services, (o, n) => o with { Services = n })
        .Integer("--snapshots", "The length of the recording.", o => o.Snapshots, (o, n) => o with { Snapshots = n })
        .Text(
            "--step",
            "STEP",
            "The length of a snapshot.",
            new PlantedFaults().Step.ToString(),
            (o, text) => o with { Step = Step.Parse(text) })
        .Integer(
            "--faults",
            "How many to plant. In turn: no CPU left, slow answers, errors, lost links, a gap in the feed, a leak.",
            o => o.Faults,
            (o, n) => o with { Faults = n })
        .Flag("--daily", "Let traffic follow the time of day.", o => o with { Daily = true });
}
