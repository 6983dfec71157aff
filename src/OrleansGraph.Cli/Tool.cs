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

    private static readonly Subcommand[] Subcommands =
    [
        new("demo", DemoCommand.Create),
        new("inspect", InspectCommand.Create),
        .. Analyses.All.Select(analysis => new Subcommand(analysis.Name, analysis.CreateCommand)),
        new("generate", GenerateCommand.Create),
        new("schema", SchemaCommand.Create),
        new("serve", ServeCommand.Create),
        new("tenant", TenantCommands.CreateTenant),
        new("key", TenantCommands.CreateKey),
        new("graph", GraphCommands.Create),
        new("ingest", IngestCommand.Create),
        new("job", JobCommands.Create),
        new("monitor", MonitorCommands.CreateMonitor),
        new("alerts", AlertsCommand.Create),
        new("webhook", MonitorCommands.CreateWebhook),
        new("store", StoreCommand.Create),
    ];

    public static int Run(string[] arguments, CommandContext context)
    {
        var (terminal, cancellation) = context;
        try
        {
            var root = Build(context, arguments.FirstOrDefault());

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

    /// <summary>The command with all its subcommands, or with only the one that is wanted, to start sooner.</summary>
    public static Command Build(CommandContext context, string? wanted = null)
    {
        var root = new Command("orleansgraph", "Finds what changed in an evolving graph, where and when.")
        {
            new HelpOption(),
            new VersionOption(),
        };
        var isKnown = Array.Exists(Subcommands, subcommand => subcommand.Name == wanted);
        foreach (var subcommand in Array.FindAll(Subcommands, subcommand => !isKnown || subcommand.Name == wanted))
        {
            root.Add(subcommand.Create(context));
        }

        return root;
    }

    private sealed record Subcommand(string Name, Func<CommandContext, Command> Create);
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
