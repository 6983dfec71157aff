using System.Diagnostics;
using System.Text;
using OrleansGraph.Formats;

namespace OrleansGraph.Cli;

/// <summary>
/// Results go to standard output, and all else to standard error. Progress shows only once the work has lasted a while:
/// as one changing line on a terminal, and as a line now and then in a log.
/// </summary>
/// <param name="output">Standard output.</param>
/// <param name="messages">Standard error.</param>
/// <param name="interactive">Whether standard error is a terminal.</param>
internal sealed class Terminal(Stream output, TextWriter messages, bool interactive) : IProgress<WorkProgress>
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan nextReport = TimeSpan.FromSeconds(interactive ? 0.7 : 5);
    private int progressWidth;

    /// <summary>Standard output, with any line of progress out of the way.</summary>
    public Stream Output
    {
        get
        {
            ShowProgress("");
            return output;
        }
    }

    /// <summary>Whether an unexpected failure comes with its stack trace.</summary>
    public bool Verbose { get; set; }

    /// <summary>UTF-8 with line feeds on every system, so that a result is the same bytes everywhere.</summary>
    public static StreamWriter TextOn(Stream stream) => new(stream, Utf8, 1 << 16, leaveOpen: true) { NewLine = "\n" };

    public StreamWriter OpenText() => TextOn(Output);

    /// <summary>
    /// Writes a file whole or not at all. Without a path, or with <c>-</c>, it writes standard output.
    /// </summary>
    public void WriteTo(string? path, Action<Stream> write)
    {
        if (path is null or "-")
        {
            write(Output);
        }
        else
        {
            OutputFile.Write(path, write);
        }
    }

    public void Note(string note) => Say("note: " + note);

    public void Warn(string warning) => Say("warning: " + warning);

    public void Error(Exception failure)
    {
        Say("error: " + (failure is OutOfMemoryException
            ? "There is not enough memory. Narrow the input with --from and --to, or use a longer --step."
            : failure.Message));
        if (Verbose && failure is not InputException)
        {
            messages.WriteLine(failure);
        }
    }

    public void Say(string line)
    {
        lock (gate)
        {
            ShowProgress("");
            messages.WriteLine(Words.Printable(line));
        }
    }

    public void Report(WorkProgress value)
    {
        lock (gate)
        {
            if (clock.Elapsed < nextReport)
            {
                return;
            }

            nextReport = clock.Elapsed + TimeSpan.FromSeconds(interactive ? 0.1 : 5);
            var count = Words.Number(value.Done) + (value.Total > 0 ? $" of {Words.Number(value.Total)}" : "");
            var line = $"{count} {value.Stage}, {Words.Fixed(clock.Elapsed.TotalSeconds, 0)} s";
            if (interactive)
            {
                ShowProgress(line);
            }
            else
            {
                messages.WriteLine(line);
            }
        }
    }

    private void ShowProgress(string line)
    {
        lock (gate)
        {
            if (progressWidth + line.Length > 0)
            {
                messages.Write($"\r{line.PadRight(progressWidth)}\r");
                progressWidth = line.Length;
            }
        }
    }
}
