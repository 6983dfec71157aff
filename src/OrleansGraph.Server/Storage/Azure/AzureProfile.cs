using System.Text.RegularExpressions;
using Azure.Core;
using Azure.Data.Tables;
using Azure.Identity;
using Azure.Storage.Blobs;
using Orleans.Configuration;

namespace OrleansGraph.Server;

/// <summary>
/// Any number of silos on one Azure storage account: records in a container, and membership and reminders in two
/// tables, all named after the cluster.
/// </summary>
internal sealed partial class AzureProfile : IStorageProfile
{
    public const string Variable = "ORLEANSGRAPH_AZURE_STORAGE";

    private readonly TableServiceClient tables;

    private AzureProfile(BlobContainerClient container, TableServiceClient tables)
    {
        Store = new BlobStore(container);
        this.tables = tables;
    }

    public IRecordStore Store { get; }

    /// <param name="account">A connection string, or the account's blob address for a workload identity.</param>
    /// <param name="cluster">The name of the cluster.</param>
    public static async Task<AzureProfile> Open(string? account, string cluster)
    {
        InputException.ThrowUnless(
            ClusterName().IsMatch(cluster),
            "--cluster",
            "3 to 50 lower-case letters and digits, a letter first",
            Words.Quote(cluster));
        var (blobs, tables) = Connect(account);
        var container = blobs.GetBlobContainerClient(cluster);
        await BlobStore.Explained(() => container.CreateIfNotExistsAsync());
        return new AzureProfile(container, tables);
    }

    /// <summary>
    /// Makes the clients. It sends nothing, and never tries the credentials that a machine happens to have.
    /// </summary>
    public static (BlobServiceClient Blobs, TableServiceClient Tables) Connect(string? account)
    {
        var (blobOptions, tableOptions) = (Impatient(new BlobClientOptions()), Impatient(new TableClientOptions()));
        if (Uri.TryCreate(account, UriKind.Absolute, out var address) && address.Scheme == "https"
            && address.Host.Contains(".blob."))
        {
            string[] needed = ["AZURE_TENANT_ID", "AZURE_CLIENT_ID", "AZURE_FEDERATED_TOKEN_FILE"];
            var identity = needed.All(name => Environment.GetEnvironmentVariable(name) is { Length: > 0 })
                ? new WorkloadIdentityCredential()
                : throw new InputException(
                    $"{Variable} is an address, so a workload identity must set {Words.List(needed)}.");
            var tableAddress = new UriBuilder(address) { Host = address.Host.Replace(".blob.", ".table.") }.Uri;
            return (new(address, identity, blobOptions), new(tableAddress, identity, tableOptions));
        }

        try
        {
            return (new(account, blobOptions), new(account, tableOptions));
        }
        catch (Exception failure) when (failure is FormatException or ArgumentException or InvalidOperationException)
        {
            // The cause might quote the string, and with it the account's key.
            throw new InputException(
                $"Set {Variable} to a connection string for blobs and tables, or to "
                + "https://ACCOUNT.blob.core.windows.net "
                + "for a workload identity.");
        }
    }

    public void Configure(ISiloBuilder silo, SiloEndpoints endpoints) => silo
        .UseAzureStorageClustering(
            options => (options.TableServiceClient, options.TableName) = (tables, endpoints.Cluster + "silos"))
        .UseAzureTableReminderService(options =>
            (options.TableServiceClient, options.TableName) = (tables, endpoints.Cluster + "reminders"))
        .ConfigureEndpoints(endpoints.Address, endpoints.SiloPort, endpoints.GatewayPort)
        .Configure<ClusterMembershipOptions>(membership =>
        {
            // Three missed probes vote a silo dead. Compute threads give way to probes, so a busy one answers in time.
            membership.ProbeTimeout = TimeSpan.FromSeconds(3);

            // After the whole cluster was lost, new silos wait for three of these before they give up on the old ones.
            membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(5);
            membership.TableRefreshTimeout = TimeSpan.FromSeconds(5);
        });

    public void Dispose()
    {
    }

    /// <summary>The default is to wait 100 s for a reply, which would hold a graph's turn for as long.</summary>
    private static T Impatient<T>(T options)
        where T : ClientOptions
    {
        (options.Retry.NetworkTimeout, options.Retry.MaxRetries) = (TimeSpan.FromSeconds(15), 3);
        (options.Retry.Delay, options.Retry.MaxDelay) = (TimeSpan.FromMilliseconds(200), TimeSpan.FromSeconds(2));
        return options;
    }

    [GeneratedRegex("^[a-z][a-z0-9]{2,49}$")]
    private static partial Regex ClusterName();
}
