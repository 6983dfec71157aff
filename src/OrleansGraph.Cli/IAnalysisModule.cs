using System.CommandLine;
using OrleansGraph.Mining;

namespace OrleansGraph.Cli;

/// <summary>What one analysis adds to the tool.</summary>
internal interface IAnalysisModule
{
    /// <summary>The name of its command.</summary>
    string Name { get; }

    /// <summary>Its command, usually made by <see cref="AnalysisCommand{TOptions, TResult}"/>.</summary>
    Command CreateCommand(CommandContext context);

    /// <summary>Its kinds of synthetic data, each made by <see cref="GenerateCommand.Kind"/>.</summary>
    IEnumerable<Command> CreateGenerators(CommandContext context);

    /// <summary>Its part of the demo. That should take about a second.</summary>
    DemoCase CreateDemo(int seed);
}

/// <summary>Generated data for the demo to analyse.</summary>
/// <param name="Title">The question that the analysis answers, and what was planted.</param>
/// <param name="Kind">The analysis.</param>
/// <param name="Dataset">The data.</param>
/// <param name="Options">The analysis's options.</param>
/// <param name="Compare">Writes the findings beside what was planted.</param>
internal sealed record DemoCase(
    string Title, AnalysisKind Kind, Dataset Dataset, object Options, Action<AnalysisResult, TextWriter> Compare);
