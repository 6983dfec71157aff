using System.CommandLine;
using OrleansGraph.Formats;
using OrleansGraph.Mining;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary>
/// What the commands of all analyses share: check the options, read the input, run in the process or on grains, and
/// write the result.
/// </summary>
/// <typeparam name="TOptions">The analysis's options.</typeparam>
/// <typeparam name="TResult">Its result.</typeparam>
internal sealed class AnalysisCommand<TOptions, TResult>
    where TOptions : notnull
    where TResult : AnalysisResult<TOptions>
{
    public required AnalysisKind Kind { get; init; }

    /// <summary>The word on the command line, if it is not the name of the analysis.</summary>
    public string? Name { get; init; }

    public required string Description { get; init; }

    /// <summary>What an INPUT is, for the help.</summary>
    public required string Inputs { get; init; }

    /// <summary>Its own options, with <c>--top</c> and <c>--seed</c>.</summary>
    public required OptionSet<TOptions> Options { get; init; }

    public required OptionSet<InputOptions> InputOptions { get; init; }

    /// <summary>The further files that <see cref="Read"/> takes.</summary>
    public FileOption[] Files { get; init; } = [];

    public required Func<Invocation, Dataset> Read { get; init; }

    public required Func<TResult, IResultView> View { get; init; }

    /// <summary>The graph with the findings marked on it, for GEXF.</summary>
    public required Func<Dataset, TResult, GraphExport> Export { get; init; }

    /// <summary>The value of <c>--top</c>, if it was given.</summary>
    public required Func<TOptions, int?> Top { get; init; }

    /// <summary>Writes any further files that the user asked for.</summary>
    public Action<Invocation, TResult>? WriteExtras { get; init; }

    public Command Create(CommandContext context)
    {
        var inputs = Usage.Inputs(Inputs);
        var command = new Command(Name ?? Kind.Name, Description) { inputs };
        Array.ForEach(Files, command.Add);
        var optionsOf = Options.AddTo(command);
        var inputOf = InputOptions.AddTo(command);
        var outputOf = OutputOptions.Set().AddTo(command);
        var runOf = RunOptions.WithServer().AddTo(command);
        command.SetAction(parsed =>
        {
            var (options, output, run) = (optionsOf(parsed), outputOf(parsed), runOf(parsed));
            context.Terminal.Verbose = run.Verbose;
            Kind.Check(options);
            output.Check(parsed.GetRequiredValue(inputs));
            var files = InputFiles.Expand(parsed.GetRequiredValue(inputs));
            var scan = new InputScan(files, inputOf(parsed), context.Terminal, context.Cancellation)
            {
                Threads = run.Settings.Threads,
            };
            var invocation = new Invocation(scan, parsed);
            var dataset = Read(invocation);
            var result = (TResult)Run(dataset, options, run, context);
            var top = Top(options) ?? OutputOptions.TableRows;
            output.Write(new(dataset, result, View(result), () => Export(dataset, result), top), context);
            WriteExtras?.Invoke(invocation, result);
        });
        return command;
    }

    private AnalysisResult Run(Dataset dataset, TOptions options, RunOptions run, CommandContext context)
    {
        foreach (var note in dataset.Notes)
        {
            context.Terminal.Note(note);
        }

        if (run.Server is not null)
        {
            return JobCommands.RunOnce(Kind, dataset, options, run.Server, context);
        }

        if (run.Data is not null)
        {
            return SiloRunner.RunOnce(Kind, dataset, options, run, context);
        }

        var settings = run.Settings with { Progress = context.Terminal, Cancellation = context.Cancellation };
        var analysis = Kind.Prepare(dataset, options, settings);
        foreach (var note in analysis.Notes.Except(dataset.Notes))
        {
            context.Terminal.Note(note);
        }

        return analysis.Run(settings);
    }
}

/// <summary>One use of a command that reads an input.</summary>
/// <param name="Scan">The pass over its files, with the input options.</param>
/// <param name="Parsed">The whole command line.</param>
internal sealed record Invocation(InputScan Scan, ParseResult Parsed);
