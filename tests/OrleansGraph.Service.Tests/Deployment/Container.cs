using System.Text.RegularExpressions;

namespace OrleansGraph.Service.Tests.Deployment;

/// <summary>Runs a container's arguments and environment as a process, with its addresses moved to loopback.</summary>
internal sealed partial class Container
{
    private readonly Dictionary<string, int> ports = [];

    /// <summary>The free port that stands for one that the arguments open.</summary>
    public int PortFor(int port) => ports[$"{port}"];

    /// <summary>The test's Azurite for the one that a connection string names. The rest of it is kept.</summary>
    public static string OnTestAzurite(string account) => account
        .Replace("http://azurite:10000/devstoreaccount1", Operations.SecureCluster.Setting("BlobEndpoint"))
        .Replace("http://azurite:10002/devstoreaccount1", Operations.SecureCluster.Setting("TableEndpoint"));

    /// <summary>The arguments with free ports, and loopback for every address.</summary>
    public string[] OnLoopback(IEnumerable<string> arguments) =>
    [
        .. arguments.SelectMany(argument => argument.Split('=', 2))
            .Select(word => Port().Replace(Address().Replace(word, "127.0.0.1"), port => $"{Open(port.Value)}")),
    ];

    /// <summary>A server, not yet started, with these arguments and variables and no others.</summary>
    public ServerProcess Server(IEnumerable<string> arguments, IReadOnlyDictionary<string, string> variables)
    {
        var words = OnLoopback(arguments);
        var urls = Array.IndexOf(words, "--urls");
        Assert.Equal("serve", words[0]);
        var server = new ServerProcess([.. words[1..urls], .. words[(urls + 2)..]]) { Url = words[urls + 1] };
        server.Variables.Clear();
        foreach (var (name, value) in variables)
        {
            server.Variables[name] = value;
        }

        return server;
    }

    [GeneratedRegex(@"\b\d+\.\d+\.\d+\.\d+\b")]
    private static partial Regex Address();

    [GeneratedRegex(@"(?<=^|:)\d{4,5}$")]
    private static partial Regex Port();

    private int Open(string port) => ports[port] = ServerProcess.FreePort();
}
