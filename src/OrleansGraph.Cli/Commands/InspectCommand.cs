using System.CommandLine;
using OrleansGraph.Formats;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph inspect</c>.</summary>
internal static class InspectCommand
{
    public static Command Create(CommandContext context)
    {
        var inputs = Usage.Inputs("Files, folders, or - for standard input.");
        var command = new Command("inspect", "Show how an input is understood.") { inputs };
        var inputOf = InputOptionSet.ForGraphs().AddTo(command);
        var outputOf = OutputOptions.Set().AddTo(command);
        command.SetAction(parsed =>
        {
            var (paths, options, output) = (parsed.GetRequiredValue(inputs), inputOf(parsed), outputOf(parsed));
            output.Check(paths);
            var graph = InputReader.ReadGraph(paths, options, context.Terminal, context.Cancellation);
            var result = InspectionResult.Of(graph, options);
            output.Write(
                result,
                new InspectionView(result),
                () => GraphExport.Of(graph),
                OutputOptions.TableRows,
                context.Terminal);
        });
        return command;
    }
}
