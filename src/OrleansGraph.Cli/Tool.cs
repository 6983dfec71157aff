using System.CommandLine;
using System.CommandLine.Help;

namespace OrleansGraph.Cli;

/// <summary>The <c>orleansgraph</c> command: its subcommands, and how each outcome becomes an exit code.</summary>
internal static class Tool
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    public static int Run(string[] arguments, CommandContext context)
    {
        var (terminal, cancellation) = context;
        try
        {
            var root = Build(context);

            // A name that starts with @ is a name, not a file of arguments.
            var syntax = new ParserConfiguration { ResponseFileTokenReplacer = null };
            var parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, syntax);
            Usage.Check(parsed);
            using var help = terminal.OpenText();
            return parsed.Invoke(new() { EnableDefaultExceptionHandler = false, Output = help });
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            return Interrupted;
        }
        catch (Exception failure)
        {
            terminal.Error(failure);
            return failure is InputException ? BadInput : Failure;
        }
    }

    public static Command Build(CommandContext context)
    {
        var root = new Command("orleansgraph", "Finds what changed in an evolving graph, where and when.")
        {
            new HelpOption(),
            new VersionOption(),
            DemoCommand.Create(context),
            InspectCommand.Create(context),
        };
        foreach (var analysis in Analyses.All)
        {
            root.Add(analysis.CreateCommand(context));
        }

        root.Add(GenerateCommand.Create(context));
        root.Add(SchemaCommand.Create(context));
        root.Add(ServeCommand.Create(context));
        root.Add(TenantCommands.CreateTenant(context));
        root.Add(TenantCommands.CreateKey(context));
        root.Add(GraphCommands.Create(context));
        root.Add(IngestCommand.Create(context));
        root.Add(JobCommands.Create(context));
        root.Add(MonitorCommands.CreateMonitor(context));
        root.Add(MonitorCommands.CreateAlerts(context));
        root.Add(MonitorCommands.CreateWebhook(context));
        root.Add(StoreCommand.Create(context));
        return root;
    }
}

/// <summary>What every command runs with.</summary>
internal sealed record CommandContext(Terminal Terminal, CancellationToken Cancellation)
{
    /// <summary>Gives an environment variable, or null if it is unset or empty.</summary>
    public Func<string, string?> Variable { get; init; } =
        name => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    /// <summary>Asks for more time to end in, once interrupted.</summary>
    public Action<TimeSpan> Linger { get; init; } = _ => { };
}
