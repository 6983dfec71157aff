using System.Text;
using OrleansGraph.Cli;

namespace OrleansGraph.EndToEnd.Tests;

/// <summary>The whole command within the test's process: much quicker, where no signal or crash is involved.</summary>
internal static class InProcess
{
    public static Outcome Run(params string[] arguments) => Run(new Dictionary<string, string>(), arguments);

    /// <summary>Runs it with these environment variables and no others.</summary>
    public static Outcome Run(IReadOnlyDictionary<string, string> variables, params string[] arguments)
    {
        var (output, messages) = (new MemoryStream(), new StringWriter { NewLine = "\n" });
        var terminal = new Terminal(output, messages, interactive: false);
        var code =
            Tool.Run(arguments, new CommandContext(terminal, default) { Variable = variables.GetValueOrDefault });
        return new Outcome(code, Encoding.UTF8.GetString(output.ToArray()), messages.ToString());
    }
}
