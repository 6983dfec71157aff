using System.CommandLine;
using OrleansGraph.Formats;
using OrleansGraph.Mining;
using OrleansGraph.Mining.Changes;

namespace OrleansGraph.Cli;

/// <summary>The kinds of <c>generate</c> that make input for <c>changes</c>.</summary>
internal static class ChangesGenerators
{
    public static IEnumerable<Command> Create(CommandContext context) =>
    [
        Fixed(context, "different", "three adjacent regions with different changes", PaperNetworks.Different),
        Fixed(context, "combo", "four adjacent regions that flap at different times", PaperNetworks.Combo),
        Fixed(
            context,
            "far-same-close-different",
            "distant regions that change alike, and adjacent ones that do not",
            PaperNetworks.FarSameCloseDifferent),
        Fixed(context, "cross", "a cross between four regions that change alike", PaperNetworks.Cross),
        Outages(context, "scale-free", "a scale-free network", Topology.ScaleFree),
        Outages(context, "grid", "a square grid", (edges, _) => Topology.Grid(edges)),
    ];

    private static Command Fixed(CommandContext context, string name, string what, Func<PlantedNetwork> build) =>
        GenerateCommand.Kind(
            context,
            name,
            $"For changes: {what}.",
            new OptionSet<int>(0),
            (_, _) => Output(build(), asIntervals: false));

    private static Command Outages(
        CommandContext context, string name, string what, Func<int, SeededRandom, Topology> build) =>
        GenerateCommand.Kind(context, name, $"For changes: outages amid noise on {what}.", Options(), (options, seed) =>
        {
            var random = new SeededRandom(seed);
            return Output(options.Plan.On(build(options.Edges, random), random), options.AsIntervals);
        });

    private static OptionSet<Request> Options() => new OptionSet<Request>(new(2000, new PlantedOutages(), false))
        .Integer("--edges", "The size of the network.", o => o.Edges, (o, n) => o with { Edges = n })
        .Integer("--snapshots", "Its length.", o => o.Plan.Snapshots, (o, n) => o.With(o.Plan with { Snapshots = n }))
        .Integer("--regions", "The outages.", o => o.Plan.Regions, (o, n) => o.With(o.Plan with { Regions = n }))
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
        .Number(
            "--changing",
            "The share of edges that the outages cover, in place of their sizes.",
            _ => "none",
            (o, share) => o.With(o.Plan with { Changing = share }))
        .Integer(
            "--max-duration",
            "The most snapshots that one lasts.",
            o => o.Plan.MaxDuration,
            (o, n) => o.With(o.Plan with { MaxDuration = n }))
        .Number(
            "--noise",
            "The chance that an edge outside the outages is missing from any one snapshot.",
            o => o.Plan.Noise,
            (o, chance) => o.With(o.Plan with { Noise = chance }))
        .Flag(
            "--noisy-regions",
            "Let noise flip the outages' edges too.",
            o => o.With(o.Plan with { NoisyRegions = true }))
        .Flag("--intervals", "Write a row for each span, not for each snapshot.", o => o with { AsIntervals = true });

    private static Generated Output(PlantedNetwork network, bool asIntervals) =>
        new(text => Write(network, asIntervals, new CsvWriter(text)), new { network.Snapshots, network.Regions });

    private static void Write(PlantedNetwork network, bool asIntervals, CsvWriter csv)
    {
        csv.WriteRow(asIntervals ? ["source", "target", "start", "end"] : ["source", "target", "time"]);
        foreach (var ((source, target), start, end) in network.Intervals())
        {
            csv.WriteRows(asIntervals
                ? [[source, target, start, end]]
                : Enumerable.Range(start, end - start).Select(time => new object?[] { source, target, time }));
        }
    }

    private sealed record Request(int Edges, PlantedOutages Plan, bool AsIntervals)
    {
        public Request With(PlantedOutages plan) => this with { Plan = plan };
    }
}
