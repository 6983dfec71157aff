using System.CommandLine;
using OrleansGraph.Server;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph store copy</c>.</summary>
internal static class StoreCommand
{
    private const string Azure = "azure:";

    public static Command Create(CommandContext context)
    {
        const string Help = $"A data folder, or {Azure}CLUSTER in the account of {AzureProfile.Variable}.";
        var (from, to) = (
            new Argument<string>("FROM") { Description = Help },
            new Argument<string>("TO") { Description = "Another, still empty." });
        var copy = new Command(
            "copy",
            "Copy all tenants and data, to back up, restore or change profile. Stop the servers first.") { from, to };
        copy.SetAction(parsed => Copy(parsed.GetRequiredValue(from), parsed.GetRequiredValue(to), context));
        return new Command("store", "Work with a server's storage while it is stopped.") { copy };
    }

    private static void Copy(string from, string to, CommandContext context)
    {
        InputException.ThrowUnless(
            IsAzure(from) || Directory.Exists(from), "FROM", "a data folder that exists", Words.Quote(from));
        using var source = Open(from);
        using var target = Open(to);
        var records = StoreCopy.Run(source.Store, target.Store, context.Terminal, context.Cancellation).GetAwaiter()
            .GetResult();
        using var text = context.Terminal.OpenText();
        text.WriteLine(records > 0
            ? $"Copied and checked {Words.Count(records, "record")}."
            : throw new InputException($"{Words.Quote(from)} holds no records. Check the name."));

        static bool IsAzure(string store) => store.StartsWith(Azure, StringComparison.Ordinal);

        IStorageProfile Open(string store) =>
            IsAzure(store)
                ? ServeCommand.Open(null, store[Azure.Length..], context)
                : ServeCommand.Open(store, "", context);
    }
}
