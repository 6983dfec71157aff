using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace OrleansGraph.Tests;

/// <summary>
/// <c>orleansgraph serve</c> as a real process on loopback. It can be killed, and started again as it was.
/// </summary>
internal sealed class ServerProcess : IDisposable
{
    public const string AdminKey = "the-operator-of-this-test";

    private static readonly ConcurrentDictionary<int, bool> Taken = [];

    private readonly string[] options;
    private Process process;

    /// <param name="options">The options of <c>serve</c>, apart from <c>--urls</c>.</param>
    public ServerProcess(params string[] options) => this.options = options;

    public string Url { get; init; } = $"http://127.0.0.1:{FreePort()}";

    /// <summary>Its environment, over that of the test.</summary>
    public Dictionary<string, string> Variables { get; } = new() { ["ORLEANSGRAPH_ADMIN_KEY"] = AdminKey };

    /// <summary>A command to start it through, such as <c>taskset -c 0</c>.</summary>
    public string[] Through { get; init; } = [];

    /// <summary>The lines of its output and its log, over all its starts.</summary>
    public ConcurrentQueue<string> Lines { get; } = [];

    /// <summary>Changes an option for its next start.</summary>
    public void Set(string option, string value) => options[Array.IndexOf(options, option) + 1] = value;

    public Process Process => process;

    public Api Operator => new(Url, AdminKey);

    /// <summary>A port that is free now, below those that the system hands out by itself.</summary>
    public static int FreePort()
    {
        while (true)
        {
            var port = Random.Shared.Next(12_000, 32_000);
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
                if (Taken.TryAdd(port, true))
                {
                    return port;
                }
            }
            catch (SocketException)
            {
                // Something else has it.
            }
        }
    }

    /// <summary>Starts it, and returns once it listens.</summary>
    public async Task<ServerProcess> Start()
    {
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var tool = Path.Join(AppContext.BaseDirectory, "OrleansGraph.Cli.dll");
        string[] command = [.. Through, dotnet, tool, "serve", "--urls", Url, .. options];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        var listening = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        process?.Dispose();
        process = Process.Start(start);
        Task.WhenAll(Collect(process.StandardOutput), Collect(process.StandardError))
            .ContinueWith(
                _ => listening.TrySetException(new InvalidOperationException($"The server ended:\n{Log}")),
                TaskScheduler.Default)
            .Ignore();
        await listening.Task.WaitAsync(TimeSpan.FromMinutes(3));
        return this;

        Task Collect(StreamReader reader) => Task.Factory.StartNew(
            () =>
            {
                while (reader.ReadLine() is { } line)
                {
                    Lines.Enqueue(line);
                    if (line.StartsWith("Listening on", StringComparison.Ordinal))
                    {
                        listening.TrySetResult();
                    }
                }
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
    }

    public string Log => string.Join('\n', Lines);

    /// <summary>Creates a tenant, and gives the API as it sees it.</summary>
    public async Task<Api> NewTenant(object quotas = null, string name = null) =>
        new(Url, (await Operator.Post("tenants", new { name = name ?? $"{Guid.NewGuid()}", quotas })).Text("key"));

    /// <summary>SIGKILL.</summary>
    public void Kill()
    {
        process?.Kill();
        process?.WaitForExit();
    }

    /// <summary>Sends a signal such as TERM, STOP or CONT.</summary>
    public Task Signal(string name) => Signal(process, name);

    public static async Task Signal(Process target, string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {target.Id}"]);
        await kill.WaitForExitAsync();
    }

    /// <summary>Lets it drain, and gives its exit code.</summary>
    public async Task<int> Stop()
    {
        await Signal("TERM");
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
        return process.ExitCode;
    }

    public void Dispose()
    {
        Kill();
        process?.Dispose();
        process = null;
    }
}
