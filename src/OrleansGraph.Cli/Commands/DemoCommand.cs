using System.CommandLine;
using System.Text;
using OrleansGraph.Formats;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph demo</c>.</summary>
internal static class DemoCommand
{
    public static Command Create(CommandContext context)
    {
        var command = new Command("demo", "Analyse generated data on an embedded silo, beside what was planted in it.");
        var seedOf = GenerateCommand.Seed().AddTo(command);
        var runOf = RunOptions.Set().AddTo(command);
        var report = new Option<string>("--output")
        {
            Description = "Where to write the report. [default: a new temporary folder]",
            HelpName = "FILE",
        };
        command.Add(report);
        command.SetAction(parsed =>
        {
            var path = parsed.GetValue(report);
            if (path is not null)
            {
                OutputFile.Check(path);
            }

            WriteReport(Run(seedOf(parsed), runOf(parsed), context), path, context);
        });
        return command;
    }

    private static void WriteReport(List<ReportPart> parts, string? path, CommandContext context)
    {
        var html = HtmlReport.Of("demo", parts, context.Cancellation);
        path ??= Path.Join(Directory.CreateTempSubdirectory("orleansgraph-report-").FullName, "demo.html");
        OutputFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(html)));
        using var text = context.Terminal.OpenText();
        text.WriteLine($"\nThe report draws all of this. Open it in a browser:\n{Path.GetFullPath(path)}");
    }

    private static List<ReportPart> Run(int seed, RunOptions run, CommandContext context)
    {
        context.Terminal.Verbose = run.Verbose;
        var scratch = run.Data is null ? Directory.CreateTempSubdirectory("orleansgraph-demo-") : null;
        try
        {
            context.Terminal.Say("Starting an embedded silo. Every analysis below runs on its grains.");
            using var runner = new SiloRunner(run.Data ?? scratch!.FullName, run, context);
            var parts = new List<ReportPart>();
            foreach (var (title, kind, dataset, options, compare) in Analyses.All.Select(one => one.CreateDemo(seed)))
            {
                var result = runner.Run(kind, dataset, options);
                using var text = context.Terminal.OpenText();
                text.WriteLine($"\n== {kind.Name} ==\n{title}\n");
                compare(result, text);
                parts.Add(new ReportPart(dataset, result, title));
            }

            return parts;
        }
        finally
        {
            scratch?.Delete(recursive: true);
        }
    }
}
