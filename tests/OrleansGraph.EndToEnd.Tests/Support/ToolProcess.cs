using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace OrleansGraph.EndToEnd.Tests;

/// <summary>The built command as a real process. It is killed if the test ends first.</summary>
internal sealed class ToolProcess : IDisposable
{
    private readonly CancellationTokenSource deadline = new(TimeSpan.FromMinutes(3));
    private readonly Process process;
    private readonly Task<string> output;
    private readonly StringBuilder messages = new();

    public ToolProcess(IEnumerable<string> arguments, IReadOnlyDictionary<string, string> environment = null)
    {
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Path.Join(AppContext.BaseDirectory, "OrleansGraph.Cli.dll"), .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start);
        output = process.StandardOutput.ReadToEndAsync();
    }

    public StreamWriter Input => process.StandardInput;

    public static async Task<Outcome> Run(params string[] arguments)
    {
        using var tool = new ToolProcess(arguments);
        tool.Input.Close();
        return await tool.Finish();
    }

    /// <summary>Reads standard error up to the next line that has the text, and returns that line.</summary>
    public async Task<string> AwaitMessage(string text)
    {
        while (await process.StandardError.ReadLineAsync(deadline.Token) is { } line)
        {
            messages.AppendLine(line);
            if (line.Contains(text))
            {
                return line;
            }
        }

        throw new InvalidOperationException($"The process ended without saying \"{text}\":\n{messages}");
    }

    public void Kill() => process.Kill();

    /// <summary>Sends a signal such as INT or TERM.</summary>
    public async Task Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
        await kill.WaitForExitAsync();
    }

    public async Task<Outcome> Finish()
    {
        messages.Append(await process.StandardError.ReadToEndAsync(deadline.Token));
        await process.WaitForExitAsync(deadline.Token);
        return new Outcome(process.ExitCode, await output, messages.ToString());
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        deadline.Dispose();
    }
}

/// <summary>How a command ended.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Messages)
{
    /// <summary>Standard output, if the command succeeded.</summary>
    public string Success =>
        ExitCode == 0 ? Output : throw new InvalidOperationException($"Exit {ExitCode}: {Messages}");

    public JsonElement Json => JsonDocument.Parse(Success).RootElement;

    /// <summary>Checks for exit code 2, no result, and one message without a stack trace.</summary>
    public void AssertRefused(params string[] phrases)
    {
        var said = Messages.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !line.StartsWith("note: ", StringComparison.Ordinal));
        Assert.Equal((2, ""), (ExitCode, Output));
        Assert.All(phrases, phrase => Assert.Contains(phrase, Assert.Single(said)));
    }
}

/// <summary>A test that sends POSIX signals, or uses a POSIX shell.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows is not a POSIX system." : null;
}

/// <summary>Tests that use a POSIX shell.</summary>
internal sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows is not a POSIX system." : null;
}
