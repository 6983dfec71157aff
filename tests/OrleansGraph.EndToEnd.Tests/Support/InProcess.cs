using System.Text;
using OrleansGraph.Cli;

namespace OrleansGraph.EndToEnd.Tests;

/// <summary>The whole command within the test's process: much quicker, where no signal or crash is involved.</summary>
internal static class InProcess
{
    public static Outcome Run(params string[] arguments)
    {
        var (output, messages) = (new MemoryStream(), new StringWriter { NewLine = "\n" });
        var code = Tool.Run(arguments, new Terminal(output, messages, interactive: false), default);
        return new Outcome(code, Encoding.UTF8.GetString(output.ToArray()), messages.ToString());
    }
}
