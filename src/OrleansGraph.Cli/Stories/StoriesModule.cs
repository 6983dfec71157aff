using System.CommandLine;
using OrleansGraph.Formats;
using OrleansGraph.Mining.Stories;
using OrleansGraph.Reports;
using OrleansGraph.Stories;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph stories</c>.</summary>
internal sealed class StoriesModule : IAnalysisModule
{
    public string Name => StoriesResult.Name;

    public Command CreateCommand(CommandContext context) => new AnalysisCommand<StoriesOptions, StoriesResult>
    {
        Kind = StoriesAnalysis.Kind,
        Description = "Find the topics that persisted in dated text, and how they shifted (stable clusters).",
        Inputs = "JSON Lines or CSV with a time and a text or tags, a folder of such files, or - for standard input.",
        Options = Options(),
        InputOptions = InputOptionSet.ForTables(),
        Read = call => DocumentReader.Read(call.Scan),
        View = result => new StoriesView(result),
        Export = StoriesExport.Of,
        Top = options => options.Top,
    }.Create(context);

    public IEnumerable<Command> CreateGenerators(CommandContext context) => StoriesGenerators.Create(context);

    public DemoCase CreateDemo(int seed) => StoriesDemo.Create(seed);

    private static OptionSet<StoriesOptions> Options() => new OptionSet<StoriesOptions>(new())
        .Text(
            "--language",
            "NAME",
            "The language of the text, by name or two-letter code; none keeps all words as they are.",
            new StoriesOptions().Language,
            (o, name) => o with { Language = name })
        .Text(
            "--stop-words",
            "WORDS",
            "More words to ignore, between commas.",
            "none",
            (o, words) => o with { StopWords = WordListReader.Split(words) })
        .Text(
            "--stop-words-file",
            "FILE",
            "More words to ignore, one a line.",
            "none",
            (o, path) => o with { StopWords = [.. o.StopWords, .. WordListReader.Read(path)] })
        .Text(
            "--related",
            "WORD",
            "Show the keywords that go with this word in each snapshot.",
            "none",
            (o, word) => o with { Related = word })
        .Integer("--gap", "The most snapshots in a row that a story skips.", o => o.Gap, (o, n) => o with { Gap = n })
        .Integer(
            "--length",
            "Give the heaviest paths that end exactly so many snapshots after they begin.",
            _ => "any, ranked by surprise",
            (o, n) => o with { Length = n })
        .Integer(
            "--min-length",
            "Give the most stable paths of at least this length.",
            _ => "none",
            (o, n) => o with { MinLength = n })
        .Flag("--distinct", "With a length, give only paths that share no cluster.", o => o with { Distinct = true })
        .Choice<PathSearch>(
            "--search",
            "How paths of a given length are found: breadth first, depth first or by the threshold algorithm.",
            o => o.Search,
            (o, search) => o with { Search = search })
        .Integer(
            "--work-limit",
            "The steps after which the threshold algorithm gives up.",
            o => o.WorkLimit,
            (o, n) => o with { WorkLimit = n })
        .Integer(
            "--top",
            "How many stories to give.",
            _ => "10 in a table or with a length, else all",
            (o, n) => o with { Top = n })
        .Integer(
            "--min-count",
            "The fewest documents that two linked keywords share.",
            o => o.MinCount,
            (o, n) => o with { MinCount = n })
        .Number(
            "--chi-square",
            "The χ² that linked keywords exceed.",
            o => o.ChiSquare,
            (o, x) => o with { ChiSquare = x })
        .Number(
            "--correlation",
            "The correlation that linked keywords exceed.",
            o => o.Correlation,
            (o, x) => o with { Correlation = x })
        .Integer(
            "--min-keywords",
            "The fewest words in a cluster.",
            o => o.MinKeywords,
            (o, n) => o with { MinKeywords = n })
        .Integer(
            "--max-keywords",
            "The most words in a cluster. A larger one is split again.",
            o => o.MaxKeywords,
            (o, n) => o with { MaxKeywords = n })
        .Choice<Affinity>(
            "--affinity",
            "How clusters are compared.",
            o => o.Affinity,
            (o, affinity) => o with { Affinity = affinity })
        .Number(
            "--min-affinity",
            "The affinity that successive clusters of a story exceed.",
            o => o.MinAffinity,
            (o, x) => o with { MinAffinity = x })
        .Integer(
            "--min-shared",
            "The fewest keywords that they share.",
            o => o.MinShared,
            (o, n) => o with { MinShared = n })
        .Flag("--keep-copies", "Count every copy of a text.", o => o with { KeepCopies = true })
        .Number(
            "--memory",
            "The megabytes for indexes and past snapshots, beside the documents. It changes no result.",
            _ => StoriesOptions.UsualMemory,
            (o, megabytes) => o with { Memory = megabytes })
        .Integer(
            "--part-size",
            "A snapshot is counted by one worker for every so many documents. It changes no result.",
            _ => StoriesOptions.UsualPartSize,
            (o, n) => o with { PartSize = n })
        .Integer("--seed", "Taken for the sake of scripts; this analysis is not random.", _ => 1, (o, _) => o);
}
