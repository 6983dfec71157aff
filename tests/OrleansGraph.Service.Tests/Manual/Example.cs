using System.Text.RegularExpressions;

namespace OrleansGraph.Service.Tests.Manual;

/// <summary>A shell example of the manual.</summary>
/// <param name="Lines">What to run.</param>
/// <param name="Output">Its standard output as the page shows it, or null. A line "…" stands for any lines.</param>
internal sealed record Example(string[] Lines, string Output)
{
    public bool Allows(string printed)
    {
        var lines = Output?.Split('\n').Select(line => line == "…" ? "(?:.*\n)*" : Regex.Escape(line) + "\n");
        return lines is null || Regex.IsMatch(printed, $@"\A{string.Concat(lines)}\z");
    }
}
