using System.CommandLine;
using System.Net;
using OrleansGraph.Server;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph serve</c>.</summary>
internal static class ServeCommand
{
    private const string DefaultFolder = "orleansgraph-data";

    private enum Storage
    {
        Local,
        Azure,
    }

    public static Command Create(CommandContext context)
    {
        var command = new Command("serve", "Run the service: a silo, the HTTP API and the web pages.");
        var storageOf = new OptionSet<(Storage Kind, string? Folder)>((Storage.Local, null))
            .Choice<Storage>(
                "--storage",
                $"Where the data is kept. For azure, set {AzureProfile.Variable}.",
                o => o.Kind,
                (o, kind) => o with { Kind = kind })
            .Text(
                "--data",
                "DIR",
                "The folder of the local storage.",
                DefaultFolder,
                (o, folder) => o with { Folder = folder })
            .AddTo(command);
        var optionsOf = ServerOptionSet.Create().AddTo(command);
        command.SetAction(parsed => Run(storageOf(parsed), optionsOf(parsed), context));
        return command;
    }

    /// <summary>Runs a server until the command is interrupted, and then lets it drain.</summary>
    /// <param name="profile">Its storage.</param>
    /// <param name="options">Its options.</param>
    /// <param name="context">The command.</param>
    /// <param name="meanwhile">What to do once it answers. The server runs on after that has ended.</param>
    public static async Task Serve(
        IStorageProfile profile, ServerOptions options, CommandContext context, Func<GraphServer, Task> meanwhile)
    {
        context.Linger(GraphServer.DrainTime + TimeSpan.FromSeconds(2));
        context.Terminal.Verbose = options.Verbose;
        await using var server = await GraphServer.Start(profile, options, context.Cancellation);
        try
        {
            await meanwhile(server);
            await Task.Delay(Timeout.Infinite, context.Cancellation);
        }
        catch (OperationCanceledException) when (context.Cancellation.IsCancellationRequested)
        {
            // This is how a server is meant to end.
        }
    }

    private static void Run((Storage Kind, string? Folder) storage, ServerOptions options, CommandContext context)
    {
        options = options with { AdminKey = context.Variable(ServerOptions.AdminKeyVariable) };
        if (storage.Kind == Storage.Azure)
        {
            InputException.ThrowUnless(
                storage.Folder is null, "--data", "left out with --storage azure", storage.Folder);
            _ = Required(ServerOptions.AdminKeyVariable);
            options = options with
            {
                Silo = options.Silo with { ClusterSecret = Required(ServerOptions.ClusterSecretVariable) },
            };
        }

        using var profile = Open(
            storage.Kind == Storage.Azure ? null : storage.Folder ?? DefaultFolder, options.Endpoints.Cluster, context);
        Serve(profile, options, context, server => Task.Run(() => Greet(server, options, context)))
            .GetAwaiter().GetResult();

        string Required(string variable) => context.Variable(variable)
            ?? throw new InputException(
                $"Set {variable} to a long random text, the same on every silo of the cluster.");
    }

    /// <summary>The local profile in a folder, or without one the azure profile of a cluster.</summary>
    public static IStorageProfile Open(string? folder, string cluster, CommandContext context) => folder is not null
        ? new LocalProfile(folder)
        : AzureProfile.Open(context.Variable(AzureProfile.Variable), cluster).GetAwaiter().GetResult();

    private static void Greet(GraphServer server, ServerOptions options, CommandContext context)
    {
        using var text = context.Terminal.OpenText();
        if (server.NewOperatorKey is { } key)
        {
            text.WriteLine("The operator's key is shown this once. Keep it, and create a tenant with it:\n");
            text.WriteLine($"  export {ServerOptions.AdminKeyVariable}={key}");
            text.WriteLine($"  export {RemoteCommand.ServerVariable}={server.Urls.First()}");
            text.WriteLine($"  export {RemoteServer.KeyVariable}=$(orleansgraph tenant create NAME)\n");
        }

        if (options.Endpoints is { GatewayPort: > 0 } silo)
        {
            text.WriteLine(
                $"The gateway is on {new IPEndPoint(silo.Address, silo.GatewayPort)}. Keep it on a trusted network.");
        }

        text.WriteLine($"Listening on {string.Join(" and ", server.Urls)}");
    }
}
