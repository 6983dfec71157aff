using System.Text;
using OrleansGraph.Cli;

namespace OrleansGraph.Browser.Tests;

/// <summary>Runs the command within the test's process, on files in a folder of its own.</summary>
internal sealed class Reporter : IDisposable
{
    public TempFolder Folder { get; } = new();

    /// <summary>Links from a hub that are all down in snapshots 5 and 6 of 12, and a few that never change.</summary>
    public static IEnumerable<(Edge Edge, double Time)> Outage(int links, string hub = "hub") =>
        from time in Enumerable.Range(0, 12)
        from link in Enumerable.Range(-3, links + 3)
        where link < 0 || time is not (5 or 6)
        select (link < 0 ? new Edge("core", $"leaf{-link - 1}") : new Edge(hub, $"leaf{link}"), (double)time);

    public static string Run(params string[] arguments)
    {
        var (output, messages) = (new MemoryStream(), new StringWriter());
        var code = Tool.Run(arguments, new CommandContext(new Terminal(output, messages, interactive: false), default));
        Assert.True(code == 0, messages.ToString());
        return Encoding.UTF8.GetString(output.ToArray());
    }

    public string Write(string name, string header, IEnumerable<object[]> rows) => Folder.Write(
        name,
        string.Join('\n', rows.Select(row => string.Join(',', row.Select(Quote))).Prepend(header)));

    public string Write(IEnumerable<(Edge Edge, double Time)> events) => Write(
        "links.csv",
        "source,target,time",
        events.Select(one => new object[] { one.Edge.Source, one.Edge.Target, one.Time }));

    /// <summary>The report of a command line, in which the input follows the words of the command.</summary>
    public Uri ReportOn(string input, string line)
    {
        var words = line.Split(' ');
        var command = words.TakeWhile(word => word[0] != '-').Count();
        return Report([.. words[..command], input, .. words[command..]]);
    }

    /// <summary>The report of a command, whose format the ending of the file chooses.</summary>
    public Uri Report(params string[] arguments)
    {
        var path = Folder.PathOf(Path.GetRandomFileName() + ".html");
        Run([.. arguments, "--output", path]);
        return new Uri(path);
    }

    public void Dispose() => Folder.Dispose();

    private static string Quote(object cell) => cell is string text ? $"\"{text.Replace("\"", "\"\"")}\"" : $"{cell}";
}
