using System.Text.RegularExpressions;

namespace OrleansGraph.EndToEnd.Tests;

/// <summary>Kills a durable job halfway and runs the same command again.</summary>
internal static partial class Resumption
{
    /// <summary>
    /// Checks that the resumed job prints what the command does in the process. Returns the units that the first run
    /// finished, and those that the second did.
    /// </summary>
    public static async Task<(string[] Before, string[] After)> KillAndResume(int afterUnits, params string[] command)
    {
        using var folder = new TempFolder();
        string[] durable = [.. command, "--data", folder.Root, "--verbose"];
        using var first = new ToolProcess(durable);
        for (var unit = 0; unit < afterUnits; unit++)
        {
            await first.AwaitMessage("Finished unit");
        }

        first.Kill();
        var killed = await first.Finish();
        var resumed = await ToolProcess.Run(durable);

        Assert.Equal("", killed.Output);
        Assert.Equal(InProcess.Run(command).Success, resumed.Success);
        return (UnitsIn(killed), UnitsIn(resumed));
    }

    private static string[] UnitsIn(Outcome outcome) =>
        [.. FinishedUnit().Matches(outcome.Messages).Select(match => match.Groups[1].Value)];

    [GeneratedRegex(@"Finished unit (\S+) on")]
    private static partial Regex FinishedUnit();
}
