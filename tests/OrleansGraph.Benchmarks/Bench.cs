using System.Diagnostics;

namespace OrleansGraph.Benchmarks;

/// <summary>Measures, and prints each figure beside its target.</summary>
internal sealed class Bench(Dictionary<string, string> settings)
{
    public int Missed { get; private set; }

    /// <summary>The value of <c>--KEY</c>, such as the path of a peer's binary, or null.</summary>
    public string Setting(string key) => settings.GetValueOrDefault(key);

    /// <summary>A file or folder of the real data, or null with a remark if there is none.</summary>
    public static string RealData(string name)
    {
        var root = Environment.GetEnvironmentVariable("ORLEANSGRAPH_TEST_DATA");
        if (!Directory.Exists(root))
        {
            Console.WriteLine($"  Set ORLEANSGRAPH_TEST_DATA to measure on {name}.");
            return null;
        }

        return Path.Join(root, name);
    }

    /// <summary>Takes turns between the contenders, and gives the median seconds of each.</summary>
    public static double[] Alternate(int rounds, params Action[] contenders)
    {
        var times = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(contenders, Seconds)).ToList();
        return [.. contenders.Select((_, index) => times.Select(round => round[index]).Order().ElementAt(rounds / 2))];
    }

    public static double Seconds(Action work)
    {
        GC.Collect();
        var started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    /// <summary>Repeats work until the runtime has optimised it.</summary>
    public static void WarmUp(Action work)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 2;)
        {
            work();
        }
    }

    /// <summary>
    /// Runs the command in a process of its own: the one that <c>--tool</c> names, or else the built one.
    /// </summary>
    public ProcessCost Tool(params string[] arguments) => Setting("tool") is { } installed
        ? Process(installed, arguments)
        : Process("dotnet", [Path.Join(AppContext.BaseDirectory, "OrleansGraph.Cli.dll"), .. arguments]);

    /// <summary>Runs a script of this project on Debian's Python, or on the one that <c>--python</c> names.</summary>
    public ProcessCost Python(string script, params string[] arguments) =>
        Process(Setting("python") ?? "/usr/bin/python3", [Path.Join(AppContext.BaseDirectory, script), .. arguments]);

    /// <summary>Runs a program, which must succeed. Its peak memory is the system's figure, read every 10 ms.</summary>
    public static ProcessCost Process(string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = System.Diagnostics.Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        var (output, messages) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var peak = 0L;
        do
        {
            peak = Math.Max(peak, PeakOf(process));
        }
        while (!process.WaitForExit(10));

        return process.ExitCode == 0
            ? new ProcessCost(clock.Elapsed.TotalSeconds, peak / 1e6, output.Result)
            : throw new InvalidOperationException($"{program} failed: {messages.Result}");
    }

    public static void Figure(string what, double value, string unit = "") =>
        Console.WriteLine($"  {what,-72} {value,10:G4} {unit}".TrimEnd());

    public void AtLeast(string what, double value, double target, string unit = "") =>
        Target(what, value, unit, $"at least {target}", value >= target);

    public void AtMost(string what, double value, double target, string unit = "") =>
        Target(what, value, unit, $"at most {target}", value <= target);

    /// <summary>Times mean nothing unless the contenders agree.</summary>
    public void Agree(string what, bool same)
    {
        Console.WriteLine($"  {what,-72} {(same ? "agree" : "DISAGREE"),10}");
        Missed += same ? 0 : 1;
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }

    private void Target(string what, double value, string unit, string target, bool met)
    {
        Figure(what, value, $"{unit,-3} {target}: {(met ? "met" : "MISSED")}");
        Missed += met ? 0 : 1;
    }
}

internal sealed record ProcessCost(double Seconds, double PeakMegabytes, string Output);
