using System.Diagnostics;

namespace OrleansGraph.Service.Tests;

/// <summary>Runs a program other than the tool to its end.</summary>
internal static class Shell
{
    public static string Dotnet => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static async Task<Outcome> Run(string[] command, Dictionary<string, string> variables = null)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in variables ?? [])
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start);
        try
        {
            var (output, messages) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await Task.WhenAll(output, messages, process.WaitForExitAsync()).WaitAsync(TimeSpan.FromMinutes(4));
            return new Outcome(process.ExitCode, await output, await messages);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
