using System.CommandLine;
using OrleansGraph.Formats;
using OrleansGraph.Mining;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph schema</c>.</summary>
internal static class SchemaCommand
{
    public static Command Create(CommandContext context)
    {
        var command = new Command("schema", "Print the JSON Schema of the results.");
        command.SetAction(_ =>
        {
            var results = AnalysisCatalog.All.Select(kind => (kind.Name, kind.ResultType));
            var schema = ResultSchema.Of([(InspectionResult.Name, typeof(InspectionResult)), .. results]);
            ResultJson.WriteValue(schema, context.Terminal.Output);
        });
        return command;
    }
}
