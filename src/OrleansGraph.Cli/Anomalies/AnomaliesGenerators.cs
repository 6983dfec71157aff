using System.CommandLine;
using OrleansGraph.Formats;
using OrleansGraph.Mining;
using OrleansGraph.Mining.Anomalies;

namespace OrleansGraph.Cli;

/// <summary>The kind of <c>generate</c> that makes input for <c>anomalies</c>.</summary>
internal static class AnomaliesGenerators
{
    public static Command Create(CommandContext context) => GenerateCommand.Kind(
        context, "anomalies", "For anomalies: noise on edges, with anomalies that spread.", Options(), Generate);

    private static Generated Generate(Request request, int seed)
    {
        var random = new SeededRandom(seed);
        var topology = request.ScaleFree ? Topology.ScaleFree(request.Edges, random) : Topology.Grid(request.Edges);
        var planted = request.Plan.On(topology, random);
        return new Generated(text => Write(planted, new CsvWriter(text)), new { planted.Snapshots, planted.Regions });
    }

    private static void Write(PlantedReadings planted, CsvWriter csv)
    {
        csv.WriteRow("source", "target", "time", "value");
        foreach (var (edge, time, value) in planted.Rows())
        {
            csv.WriteRow(edge.Source, edge.Target, time, value);
        }
    }

    private static OptionSet<Request> Options() => new OptionSet<Request>(new(400, false, new PlantedAnomalies()))
        .Integer("--edges", "The size of the network.", o => o.Edges, (o, n) => o with { Edges = n })
        .Flag("--scale-free", "Make it scale-free, not a grid.", o => o with { ScaleFree = true })
        .Integer("--snapshots", "Its length.", o => o.Plan.Snapshots, (o, n) => o.With(o.Plan with { Snapshots = n }))
        .Integer("--regions", "The anomalies.", o => o.Plan.Regions, (o, n) => o.With(o.Plan with { Regions = n }))
        .Integer(
            "--min-size",
            "The fewest edges in one.",
            o => o.Plan.MinSize,
            (o, n) => o.With(o.Plan with { MinSize = n }))
        .Integer(
            "--max-size",
            "The most edges in one.",
            o => o.Plan.MaxSize,
            (o, n) => o.With(o.Plan with { MaxSize = n }))
        .Integer(
            "--min-duration",
            "The fewest snapshots that one lasts.",
            o => o.Plan.MinDuration,
            (o, n) => o.With(o.Plan with { MinDuration = n }))
        .Integer(
            "--max-duration",
            "The most snapshots that one lasts.",
            o => o.Plan.MaxDuration,
            (o, n) => o.With(o.Plan with { MaxDuration = n }))
        .Number(
            "--strength",
            "How far one raises the readings, in standard deviations.",
            o => o.Plan.Strength,
            (o, strength) => o.With(o.Plan with { Strength = strength }));

    private sealed record Request(int Edges, bool ScaleFree, PlantedAnomalies Plan)
    {
        public Request With(PlantedAnomalies plan) => this with { Plan = plan };
    }
}
