using System.CommandLine;
using OrleansGraph.Formats;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph inspect</c>. It reads an input exactly as the analyses of its kind do.</summary>
internal static class InspectCommand
{
    public static Command Create(CommandContext context)
    {
        var inputs = Usage.Inputs("Files, folders, or - for standard input.");
        var command = new Command(InspectionResult.Name, "Show how an input is understood.") { inputs };
        var requestOf = new OptionSet<Request>(new(null, null))
            .Choice<InputKind>("--as", "The kind of data.", o => o.Kind, (o, kind) => o with { Kind = kind })
            .Text(
                "--graph",
                "FILE",
                "The network of readings at vertices.",
                "none",
                (o, path) => o with { Graph = path })
            .AddTo(command);
        var inputOf = InputOptionSet.ForGraphs().AddTo(command);
        var outputOf = OutputOptions.Set().AddTo(command);
        var settingsOf = RunOptions.Threads().AddTo(command);
        command.SetAction(parsed =>
        {
            var (paths, output) = (parsed.GetRequiredValue(inputs), outputOf(parsed));
            output.Check(paths);
            var files = InputFiles.Expand(paths);
            var scan = new InputScan(files, inputOf(parsed), context.Terminal, context.Cancellation)
            {
                Threads = settingsOf(parsed).Settings.Threads,
            };
            var dataset = Read(requestOf(parsed), scan);
            var (result, graph) = Inspection.Of(dataset, context.Cancellation);
            output.Write(new(dataset, result, new InspectionView(result), () => Export(graph), 0), context);
        });
        return command;
    }

    private static GraphExport Export(TemporalGraph? graph) =>
        GraphExport.Of(graph ?? throw new InputException("Only an evolving graph can be written as GEXF here."));

    private static Dataset Read(Request request, InputScan scan)
    {
        var rules = new MetricRules { Expected = request.Kind, IsLenient = true };
        return BatchReader.Read(request.Kind, scan, rules, TopologyFile.Read(request.Graph, scan));
    }

    private sealed record Request(InputKind? Kind, string? Graph);
}
