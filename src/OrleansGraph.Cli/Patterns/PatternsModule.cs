using System.CommandLine;
using OrleansGraph.Formats;
using OrleansGraph.Mining.Patterns;
using OrleansGraph.Patterns;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph patterns</c>.</summary>
internal sealed class PatternsModule : IAnalysisModule
{
    private const string PatternsFile = "--write-patterns";
    private const string CompressedFile = "--write-compressed";

    public string Name => PatternsResult.Name;

    public Command CreateCommand(CommandContext context) => new AnalysisCommand<PatternsOptions, PatternsResult>
    {
        Kind = PatternsAnalysis.Kind,
        Description = "Find the structures that recur in a labelled graph, and where (Subdue, ISubdue).",
        Inputs = SearchOptionSet.Inputs,
        Options = Options(),
        InputOptions = SearchOptionSet.ForInput(),
        Read = call =>
        {
            CheckExtras(call);
            return SearchOptionSet.Read(call);
        },
        View = result => new PatternsView(result),
        Export = PatternsExport.Of,
        Top = options => options.Top,
        WriteExtras = (call, result) => WriteExtras(call.Parsed, result, context.Terminal),
    }.Create(context);

    public IEnumerable<Command> CreateGenerators(CommandContext context) => [PatternsGenerators.Boundary(context)];

    public DemoCase CreateDemo(int seed) => PatternsDemo.Create(seed);

    private static OptionSet<PatternsOptions> Options() => new OptionSet<PatternsOptions>(new())
        .Integer("--top", "How many patterns each iteration gives.", o => o.Top, (o, n) => o with { Top = n })
        .WithSearch()
        .Integer(
            "--iterations",
            "How often to search and replace the best pattern's instances; 0 goes on while that pays.",
            o => o.Iterations,
            (o, n) => o with { Iterations = n })
        .Text(
            "--predefined",
            "FILE",
            "Known patterns in .g form, each after a line PS, to find and replace first.",
            "none",
            (o, path) => o with { Predefined = InputReader.ReadPatterns(path) })
        .Text(PatternsFile, "FILE", "Also write the patterns in .g form.", "none", (o, _) => o)
        .Text(
            CompressedFile,
            "FILE",
            "Also write the graph in .g form, with each iteration's best pattern replaced.",
            "none",
            (o, _) => o with { Compress = true });

    private static void CheckExtras(Invocation call)
    {
        var used = call.Scan.Files.Select(file => file.Name).Append(call.Parsed.GetValue<string>("--output"))
            .Append(call.Parsed.GetValue<string>("--predefined"))
            .Where(path => path is not (null or "" or "-"))
            .Select(path => Path.GetFullPath(path!))
            .ToHashSet();
        foreach (var option in new[] { PatternsFile, CompressedFile })
        {
            if (call.Parsed.GetValue<string>(option) is { } path and not "-")
            {
                OutputFile.Check(path);
                if (!used.Add(Path.GetFullPath(path)))
                {
                    throw new InputException(
                        $"{option} {Words.Quote(path)} would replace an input or another output. Name another file.");
                }
            }
        }
    }

    private static void WriteExtras(ParseResult parsed, PatternsResult result, Terminal terminal)
    {
        Write(PatternsFile, text => SubdueTextWriter.WritePatterns(result.Predefined.Concat(result.Patterns), text));
        Write(CompressedFile, text => SubdueTextWriter.WriteExamples(result.Compressed!, text));

        void Write(string option, Action<TextWriter> write)
        {
            if (parsed.GetValue<string>(option) is { } path)
            {
                terminal.WriteTo(path, stream =>
                {
                    using var text = Terminal.TextOn(stream);
                    write(text);
                });
            }
        }
    }
}
