using System.CommandLine;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph demo</c>.</summary>
internal static class DemoCommand
{
    public static Command Create(CommandContext context)
    {
        var command = new Command("demo", "Analyse generated data on an embedded silo, beside what was planted in it.");
        var seedOf = GenerateCommand.Seed().AddTo(command);
        var runOf = RunOptions.Set().AddTo(command);
        command.SetAction(parsed => Run(seedOf(parsed), runOf(parsed), context));
        return command;
    }

    private static void Run(int seed, RunOptions run, CommandContext context)
    {
        context.Terminal.Verbose = run.Verbose;
        var scratch = run.Data is null ? Directory.CreateTempSubdirectory("orleansgraph-demo-") : null;
        try
        {
            context.Terminal.Say("Starting an embedded silo. Every analysis below runs on its grains.");
            using var runner = new SiloRunner(run.Data ?? scratch!.FullName, run, context);
            foreach (var (title, kind, dataset, options, compare) in Analyses.All.Select(one => one.CreateDemo(seed)))
            {
                var result = runner.Run(kind, dataset, options);
                using var text = context.Terminal.OpenText();
                text.WriteLine($"\n== {kind.Name} ==\n{title}\n");
                compare(result, text);
            }
        }
        finally
        {
            scratch?.Delete(recursive: true);
        }
    }
}
