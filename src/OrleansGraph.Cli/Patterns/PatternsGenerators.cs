using System.CommandLine;
using OrleansGraph.Formats;
using OrleansGraph.Mining.Patterns;
using OrleansGraph.Patterns;

namespace OrleansGraph.Cli;

/// <summary>The kinds of <c>generate</c> that make input for <c>patterns</c> and <c>drift</c>.</summary>
internal static class PatternsGenerators
{
    private const string Length = "The length of the stream.";
    private const string Size = "The vertices in an increment.";

    public static Command Boundary(CommandContext context) => GenerateCommand.Kind(
        context,
        "boundary",
        "For patterns: a labelled stream in which the commonest pattern mostly spans increments.",
        new OptionSet<(BoundaryExperiment Plan, bool Whole)>((new(), false))
            .Integer(
                "--increments", Length, o => o.Plan.Increments, (o, n) => (o.Plan with { Increments = n }, o.Whole))
            .Integer("--vertices", Size, o => o.Plan.Vertices, (o, n) => (o.Plan with { Vertices = n }, o.Whole))
            .Flag("--whole", "Write one graph in .g form, not a table with increments.", o => (o.Plan, true)),
        (request, seed) =>
        {
            var stream = request.Plan.Generate(seed);
            return new(text => Write(stream, request.Whole, text), new { request.Plan.Increments, stream.Patterns });
        });

    public static Command Cycle(CommandContext context) => GenerateCommand.Kind(
        context,
        "cycle",
        "For drift: a labelled stream in which patterns take turns.",
        new OptionSet<CycleExperiment>(new())
            .Integer("--increments", Length, o => o.Increments, (o, n) => o with { Increments = n })
            .Integer("--vertices", Size, o => o.Vertices, (o, n) => o with { Vertices = n })
            .Integer(
                "--patterns",
                "How many take turns; 1 is steady.",
                o => o.Patterns,
                (o, n) => o with { Patterns = n })
            .Integer(
                "--duration", "The increments that each lasts.", o => o.Duration, (o, n) => o with { Duration = n }),
        (plan, seed) =>
        {
            var stream = plan.Generate(seed);
            return new(
                text => Write(stream, whole: false, text), new { plan.Increments, plan.Period, stream.Patterns });
        });

    private static void Write(PlantedStream stream, bool whole, TextWriter text)
    {
        if (whole)
        {
            var graph = new Structure(stream.Labels, [.. stream.Edges.Select(one => one.Edge)]);
            SubdueTextWriter.WriteExamples([new(Negative: false, graph)], text);
            return;
        }

        var csv = new CsvWriter(text);
        csv.WriteRow("time", "source", "target", "label", "source_label", "target_label", "directed");
        foreach (var (time, (source, target, label, _)) in stream.Edges)
        {
            var (from, to) = (PlantedStream.NameOf(source), PlantedStream.NameOf(target));
            csv.WriteRow(time, from, to, label, stream.Labels[source], stream.Labels[target], "true");
        }
    }
}
