using System.CommandLine;
using OrleansGraph.Formats;
using OrleansGraph.Mining.Walks;

namespace OrleansGraph.Cli;

/// <summary>The kinds of <c>generate</c> that make input for <c>walk</c> and <c>communities</c>.</summary>
internal static class WalkGenerators
{
    public static Command Lattice(CommandContext context) => GenerateCommand.Kind(
        context,
        "lattice",
        "For walk and communities: a Markov model of agents that wander on a lattice.",
        new OptionSet<Lattice>(new())
            .Integer("--side", "The squares along one side.", o => o.Side, (o, n) => o with { Side = n })
            .Integer("--blue", "The blue agents.", o => o.Blue, (o, n) => o with { Blue = n })
            .Integer("--red", "The red agents.", o => o.Red, (o, n) => o with { Red = n }),
        (lattice, _) =>
        {
            var model = lattice.Build();
            var squares = Enumerable.Range(0, model.Graphs).Select(lattice.SquaresIn).ToArray();
            return new(
                text => MarkovModelWriter.Write(model, text), new { lattice.Side, lattice.Agents, Squares = squares });
        });

    public static Command Communities(CommandContext context) => GenerateCommand.Kind(
        context,
        "communities",
        "For communities: contacts within planted groups, between which some vertices move.",
        new OptionSet<PlantedCommunities>(new())
            .Integer("--vertices", "The size of the network.", o => o.Vertices, (o, n) => o with { Vertices = n })
            .Integer("--communities", "The groups.", o => o.Communities, (o, n) => o with { Communities = n })
            .Integer("--snapshots", "Its length.", o => o.Snapshots, (o, n) => o with { Snapshots = n })
            .Number("--degree", "A vertex's contacts in a snapshot.", o => o.Degree, (o, x) => o with { Degree = x })
            .Number("--mixing", "The share of contacts between groups.", o => o.Mixing, (o, x) => o with { Mixing = x })
            .Number("--moving", "The share of vertices that move.", _ => "a sixth", (o, x) => o with { Moving = x })
            .Integer("--move-at", "The snapshot in which they do.", _ => "halfway", (o, n) => o with { MoveAt = n }),
        (plan, seed) =>
        {
            var rows = plan.Contacts(seed)
                .Select(one => new object?[] { one.Edge.Source, one.Edge.Target, one.Snapshot });
            var vertices = Enumerable.Range(0, plan.Vertices).Select(vertex => new
            {
                Vertex = PlantedCommunities.NameOf(vertex),
                Before = plan.CommunityOf(vertex, -1),
                After = plan.CommunityOf(vertex, plan.Snapshots),
            });
            return new(
                text => new CsvWriter(text).WriteRows(rows.Prepend(["source", "target", "time"])),
                new { plan.Snapshots, MoveAt = plan.MoveSnapshot, Vertices = vertices });
        });
}
