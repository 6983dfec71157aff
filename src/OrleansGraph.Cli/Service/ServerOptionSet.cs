using System.Net;
using OrleansGraph.Server;

namespace OrleansGraph.Cli;

/// <summary>The options of <c>serve</c>, other than its storage.</summary>
internal static class ServerOptionSet
{
    private const StringSplitOptions Entries = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    public static OptionSet<ServerOptions> Create() => new OptionSet<ServerOptions>(new())
        .Text(
            "--urls",
            "URLS",
            "Where HTTP listens, with semicolons between addresses.",
            new ServerOptions().Urls,
            (o, urls) => o with { Urls = urls })
        .Text(
            "--cluster",
            "NAME",
            "The cluster's name, and that of its Azure container.",
            new SiloEndpoints().Cluster,
            (o, name) => o with { Endpoints = o.Endpoints with { Cluster = name } })
        .Text(
            "--address",
            "IP",
            "Where other silos and clients reach this one.",
            "127.0.0.1",
            (o, text) => o with { Endpoints = o.Endpoints with { Address = Address(text) } })
        .Integer(
            "--silo-port",
            "The port for other silos.",
            o => o.Endpoints.SiloPort,
            (o, port) => o with { Endpoints = o.Endpoints with { SiloPort = Port("--silo-port", port, 1) } })
        .Integer(
            "--gateway-port",
            "The port for .NET clients. It belongs on a trusted network.",
            _ => "off",
            (o, port) => o with { Endpoints = o.Endpoints with { GatewayPort = Port("--gateway-port", port, 0) } })
        .Integer(
            "--threads",
            "The threads that run jobs.",
            _ => "one for each processor",
            (o, threads) =>
                o with { Silo = o.Silo with { Threads = new RunSettings { Threads = threads }.Threads } })
        .Integer(
            "--cache-mib",
            "The memory for loaded graphs, in MiB.",
            _ => "half of the memory",
            (o, size) => o with { Silo = o.Silo with { CacheBytes = Mebibytes(size) } })
        .Text(
            "--webhook-hosts",
            "HOSTS",
            "Where webhooks may go: HOST or HOST:PORT, with commas between.",
            "nowhere",
            (o, hosts) => o with { Silo = o.Silo with { WebhookHosts = new(hosts.Split(',', Entries)) } })
        .Text(
            "--tls-certificate",
            "FILE",
            "This silo's certificate, in PEM, for silos, the gateway and https.",
            "no TLS",
            (o, path) => o with { Tls = o.Tls with { Certificate = path } })
        .Text(
            "--tls-key",
            "FILE",
            "Its private key, in PEM.",
            "none",
            (o, path) => o with { Tls = o.Tls with { Key = path } })
        .Text(
            "--tls-ca",
            "FILE",
            "The authority that signs for this cluster alone, in PEM.",
            "none",
            (o, path) => o with { Tls = o.Tls with { Authority = path } })
        .Flag(
            "--dashboard",
            "Serve the Orleans dashboard at /dashboard, to the operator.",
            o => o with { Dashboard = true })
        .Choice<LogFormat>(
            "--log-format",
            "The form of the log, on standard error.",
            o => o.LogFormat,
            (o, format) => o with { LogFormat = format })
        .Flag("--verbose", "Log each finished unit of work.", o => o with { Verbose = true });

    private static IPAddress Address(string text)
    {
        var isOwn = IPAddress.TryParse(text, out var address) && !address.Equals(IPAddress.Any)
            && !address.Equals(IPAddress.IPv6Any);
        InputException.ThrowUnless(isOwn, "--address", "one IP address of this machine", Words.Quote(text));
        return address!;
    }

    private static int Port(string option, int port, int lowest)
    {
        InputException.ThrowUnless(
            port >= lowest && port <= IPEndPoint.MaxPort, option, $"from {lowest} to {IPEndPoint.MaxPort}", port);
        return port;
    }

    private static long Mebibytes(int size)
    {
        InputException.ThrowUnless(size >= 1, "--cache-mib", "at least 1", size);
        return (long)size << 20;
    }
}
