using System.CommandLine;
using OrleansGraph.Formats;
using OrleansGraph.Patterns;

namespace OrleansGraph.Cli;

/// <summary>What <c>patterns</c> and <c>drift</c> share on the command line: their input and Subdue's search.</summary>
internal static class SearchOptionSet
{
    public const string Inputs =
        "Labelled graphs: Subdue's .g, gSpan's form, Python Subdue's JSON or CSV. Several files are increments.";

    private const string UndirectedName = "--undirected";

    public static OptionSet<InputOptions> ForInput() => InputOptionSet.ForTables()
        .Flag(
            "--directed",
            "Give a direction to the edges of tables and of gSpan's form.",
            o => o with { Directed = true })
        .Flag(UndirectedName, "Read the e lines of .g files as undirected.", o => o);

    public static bool IsUndirected(ParseResult parsed) => parsed.GetValue<bool>(UndirectedName);

    public static Dataset Read(Invocation call) =>
        IsUndirected(call.Parsed) && call.Scan.Options.Directed
            ? throw new InputException("--directed and --undirected contradict each other. Keep one.")
            : LabelledReader.Read(call.Scan, IsUndirected(call.Parsed));

    public static OptionSet<T> WithSearch<T>(this OptionSet<T> options)
        where T : SearchOptions => options
        .Choice<Measure>(
            "--measure",
            "What makes a pattern good: compression in parts or in bits, or telling positive from negative examples.",
            o => o.Measure,
            (o, measure) => o with { Measure = measure })
        .Integer("--beam", "The patterns of each size that are grown.", o => o.Beam, (o, n) => o with { Beam = n })
        .Integer(
            "--limit",
            "The most patterns that one search grows.",
            _ => "half the edges, and at least 100",
            (o, n) => o with { Limit = n })
        .Integer(
            "--patience",
            "End a search after so many more edges have brought no better pattern.",
            o => o.Patience,
            (o, n) => o with { Patience = n })
        .Integer("--min-size", "The fewest vertices in a pattern.", o => o.MinSize, (o, n) => o with { MinSize = n })
        .Integer("--max-size", "The most vertices in a pattern.", o => o.MaxSize, (o, n) => o with { MaxSize = n })
        .Flag("--overlap", "Let instances share vertices.", o => o with { Overlap = true })
        .Number(
            "--threshold",
            "The share of an instance's vertices and edges that may differ from the pattern.",
            o => o.Threshold,
            (o, share) => o with { Threshold = share })
        .Flag("--no-boundary", "Ignore the instances that span increments.", o => o with { NoBoundary = true })
        .Number(
            "--time-budget",
            "The seconds of search after which the best so far is given.",
            _ => "none",
            (o, seconds) => o with { TimeBudget = seconds })
        .Integer("--seed", "The seed of the random choices.", o => o.Seed, (o, n) => o with { Seed = n });
}
