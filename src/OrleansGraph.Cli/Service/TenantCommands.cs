using System.CommandLine;
using OrleansGraph.Server;
using static OrleansGraph.Cli.RemoteServer;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph tenant</c>, for the operator, and <c>orleansgraph key</c>, for a tenant.</summary>
internal static class TenantCommands
{
    public static Command CreateTenant(CommandContext context)
    {
        return new Command(
            "tenant", $"Manage a server's tenants, with the operator's key in {ServerOptions.AdminKeyVariable}.")
        {
            Of("create NAME", "Create a tenant, and print its key this once.").Run(QuotaOptions(), (call, change) =>
                PrintKey(call, "tenants", new TenantRequest { Name = call.Names[0], Quotas = change(new()) })),
            Of("list", "List the tenants, with what they use.").Run(call =>
                call.Print(call.Server.Get<TenantList>("tenants"), list => ServiceTables.Of(list.Tenants))),
            Of("quotas NAME", "Show a tenant's quotas, and change those that are given.")
                .Run(QuotaOptions(), SetQuotas),
            Of("key NAME", "Issue another key of a tenant, as when it has lost its own.")
                .Run(ScopeOption(), (call, key) =>
                PrintKey(call, Path($"tenants/{call.Names[0]}/keys"), key)),
            Of("keys NAME", "List a tenant's keys.").Run(call => ListKeys(call, Path($"tenants/{call.Names[0]}/keys"))),
            Of("revoke NAME ID", "Revoke a key of a tenant.").Run(call =>
                call.Delete($"tenants/{call.Names[0]}/keys/{call.Names[1]}", "Revoked the key")),
            Of("delete NAME", "Delete a tenant with all its keys and data.").Run(call =>
                call.Delete($"tenants/{call.Names[0]}", "Deleted the tenant")),
        };

        RemoteCommand Of(string usage, string help) =>
            new(usage, help, context) { KeyVariable = ServerOptions.AdminKeyVariable };
    }

    public static Command CreateKey(CommandContext context)
    {
        var grace = new OptionSet<Rotation>(new())
            .Text(
                "--grace",
                "LENGTH",
                "For how long the old key goes on working, such as 1h.",
                "none",
                (_, text) => new(Step.Parse(text)));
        return new Command("key", $"Manage your tenant's keys, with one of them in {KeyVariable}.")
        {
            new RemoteCommand("create", "Issue a key, and print it this once.", context)
                .Run(ScopeOption(), (call, key) => PrintKey(call, "keys", key)),
            new RemoteCommand("list", "List the keys.", context).Run(call => ListKeys(call, "keys")),
            new RemoteCommand("rotate ID", "Replace a key, and print the new one this once.", context)
                .Run(grace, (call, rotation) => PrintKey(call, Path($"keys/{call.Names[0]}/rotate"), rotation)),
            new RemoteCommand("revoke ID", "Revoke a key at once.", context)
                .Run(call => call.Delete($"keys/{call.Names[0]}", "Revoked the key")),
        };
    }

    private static OptionSet<KeyRequest> ScopeOption() => new OptionSet<KeyRequest>(new())
        .Choice<KeyScope>("--scope", "What the key may do.", key => key.Scope, (_, scope) => new(scope));

    /// <summary>The options give a change, since those left out must keep the values that a tenant has.</summary>
    private static OptionSet<Func<Quotas, Quotas>> QuotaOptions()
    {
        var usual = new Quotas();
        return new OptionSet<Func<Quotas, Quotas>>(quotas => quotas)
            .Integer(
                "--storage-mib",
                "Its stored rows and results, in MiB.",
                _ => usual.StorageBytes >> 20,
                (before, n) => q => before(q) with { StorageBytes = (long)n << 20 })
            .Integer(
                "--requests-per-second",
                "Its rate of requests.",
                _ => usual.RequestsPerSecond,
                (before, n) => q => before(q) with { RequestsPerSecond = n })
            .Integer(
                "--body-bytes",
                "Its largest request.",
                _ => usual.BodyBytes,
                (before, n) => q => before(q) with { BodyBytes = n })
            .Integer(
                "--running-jobs",
                "Its jobs that run at once.",
                _ => usual.RunningJobs,
                (before, n) => q => before(q) with { RunningJobs = n })
            .Integer("--graphs", "Its graphs.", _ => usual.Graphs, (before, n) => q => before(q) with { Graphs = n });
    }

    private static void SetQuotas(RemoteCall call, Func<Quotas, Quotas> change)
    {
        var quotas = change(call.Server.Get<TenantInfo>(Path($"tenants/{call.Names[0]}")).Quotas);
        call.Print(
            call.Server.Send<TenantInfo>(HttpMethod.Put, Path($"tenants/{call.Names[0]}/quotas"), quotas),
            tenant => ServiceTables.Of([tenant]));
    }

    private static void ListKeys(RemoteCall call, string path) =>
        call.Print(call.Server.Get<KeyList>(path), list => ServiceTables.Of(list.Keys));

    private static void PrintKey(RemoteCall call, string path, object body)
    {
        var key = call.Server.Send<NewKey>(HttpMethod.Post, path, body);
        call.Print(key, key.Key);
        call.Context.Terminal.Note($"The key {key.Id} cannot be shown again. Commands take it from {KeyVariable}.");
    }
}
