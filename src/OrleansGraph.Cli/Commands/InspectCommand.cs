using System.CommandLine;
using OrleansGraph.Anomalies;
using OrleansGraph.Formats;
using OrleansGraph.Patterns;
using OrleansGraph.Reports;
using OrleansGraph.Stories;
using OrleansGraph.Walks;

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
                "--graph", "FILE", "The network of readings at vertices.", "none", (o, path) => o with { Graph = path })
            .AddTo(command);
        var inputOf = InputOptionSet.ForGraphs().AddTo(command);
        var outputOf = OutputOptions.Set().AddTo(command);
        var settingsOf = RunOptions.Threads().AddTo(command);
        command.SetAction(parsed =>
        {
            var (paths, output) = (parsed.GetRequiredValue(inputs), outputOf(parsed));
            output.Check(paths);
            var scan = new InputScan(inputOf(parsed), context.Terminal, context.Cancellation)
            {
                Threads = settingsOf(parsed).Settings.Threads,
                Files = InputFiles.Expand(paths),
            };
            var (kind, dataset) = Read(requestOf(parsed), scan);
            var (result, graph) = Inspect(kind, dataset, scan);
            output.Write(new(dataset, result, new InspectionView(result), () => Export(graph), 0), context);
        });
        return command;
    }

    private static GraphExport Export(TemporalGraph? graph) =>
        GraphExport.Of(graph ?? throw new InputException("Only an evolving graph can be written as GEXF here."));

    private static (InputKind Kind, Dataset Dataset) Read(Request request, InputScan scan)
    {
        var files = scan.Files;
        var kind = request.Kind ?? (request.Graph is null ? InputKinds.Of(files[0], scan) : InputKind.Readings);
        return (kind, kind switch
        {
            InputKind.Readings => ReadingsReader.Read(files, request.Graph, scan, scan.Cancellation),
            InputKind.Documents => DocumentReader.Read(files, scan),
            InputKind.Labelled => LabelledReader.Read(files, scan),
            InputKind.Model => DynamicGraphReader.Read(files, scan),
            _ => EdgeListReader.Read(files, scan),
        });
    }

    private static (InspectionResult Result, TemporalGraph? Graph) Inspect(
        InputKind kind, Dataset dataset, InputScan scan)
    {
        var cancellation = scan.Cancellation;
        switch (kind)
        {
            case InputKind.Readings:
                var readings = Readings.From(dataset, cancellation);
                return (Result(readings.Summary, readings.Warnings, readings.Notes, []), null);
            case InputKind.Documents:
                var corpus = Corpus.From(dataset);
                var summary = InputSummary.Of(corpus.Axis, corpus.Rows, corpus.Rows - corpus.Count, 0, 0);
                var documents = InspectionResult.ActivityOf(
                    corpus.Axis, Enumerable.Range(0, corpus.Axis.Count).Select(snapshot => corpus.In(snapshot).Count));
                return (Result(summary, corpus.Warnings, corpus.Notes, documents), null);
            case InputKind.Labelled:
                var labelled = LabelledGraph.From(dataset);
                return (Result(labelled.Summary, labelled.Warnings, labelled.Notes, []), null);
            case InputKind.Model:
                var model = DynamicGraph.From(dataset, cancellation);
                return (Result(model.Summary, model.Warnings, model.Notes, []), null);
            default:
                var graph = TemporalGraph.From(dataset, cancellation);
                var edges = InspectionResult.ActivityOf(graph.Axis, graph.CountEdgesBySnapshot());
                return (Result(graph.Summary, graph.Warnings, graph.Notes, edges), graph);
        }

        InspectionResult Result(
            InputSummary input,
            IReadOnlyList<string> warnings,
            IReadOnlyList<string> notes,
            IReadOnlyList<SnapshotActivity> activity) => new()
            {
                Kind = kind,
                Input = input,
                Options = scan.Options,
                Warnings = warnings,
                Notes = notes,
                Activity = activity,
            };
    }

    private sealed record Request(InputKind? Kind, string? Graph);
}
