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
        var serve = new Option<bool>("--serve")
        {
            Description = "Instead, keep a server and its web pages running on generated live streams. [default: off]",
            Arity = ArgumentArity.Zero,
        };
        var urls = new Option<string>("--urls")
        {
            Description = "Where --serve listens. [default: a free port of 127.0.0.1]",
            HelpName = "URLS",
        };
        command.Add(report);
        command.Add(serve);
        command.Add(urls);
        command.SetAction(parsed =>
        {
            var (path, address) = (parsed.GetValue(report), parsed.GetValue(urls));
            var (seed, run) = (seedOf(parsed), runOf(parsed));
            if (parsed.GetValue(serve))
            {
                InputException.ThrowUnless(path is null, "--output", "left out with --serve", path);
                InFolder(run, folder => LiveDemo.Run(folder, address ?? LiveDemo.DefaultUrls, seed, run, context));
                return;
            }

            InputException.ThrowUnless(address is null, "--urls", "left out without --serve", address);
            if (path is not null)
            {
                OutputFile.Check(path);
            }

            InFolder(run, folder => WriteReport(Run(folder, seed, run, context), path, context));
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

    private static List<ReportPart> Run(string folder, int seed, RunOptions run, CommandContext context)
    {
        context.Terminal.Verbose = run.Verbose;
        context.Terminal.Say("Starting an embedded silo. Every analysis below runs on its grains.");
        using var runner = new SiloRunner(folder, run, context);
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

    /// <summary>Does work in the folder of <c>--data</c>, or in a temporary one that is then deleted.</summary>
    private static void InFolder(RunOptions run, Action<string> work)
    {
        var scratch = run.Data is null ? Directory.CreateTempSubdirectory("orleansgraph-demo-") : null;
        try
        {
            work(run.Data ?? scratch!.FullName);
        }
        finally
        {
            scratch?.Delete(recursive: true);
        }
    }
}
