using System.CommandLine;
using System.Text.Json;
using OrleansGraph.Formats;
using OrleansGraph.Reports;

namespace OrleansGraph.Cli;

/// <summary>
/// What the commands that work with a server share: its address, a key, and a table or JSON to print.
/// </summary>
internal sealed class RemoteCommand
{
    public const string ServerVariable = "ORLEANSGRAPH_SERVER";

    private readonly Command command;
    private readonly CommandContext context;
    private readonly List<Argument<string>> names = [];

    /// <param name="usage">The command's name and then those of its arguments, as in <c>show GRAPH</c>.</param>
    /// <param name="description">What it does.</param>
    /// <param name="context">What it runs with.</param>
    public RemoteCommand(string usage, string description, CommandContext context)
    {
        var words = usage.Split(' ');
        (command, this.context) = (new Command(words[0], description), context);
        names.AddRange(words.Skip(1).Select(word => new Argument<string>(word)));
        names.ForEach(command.Add);
    }

    /// <summary>The variable that holds its key.</summary>
    public string KeyVariable { get; init; } = RemoteServer.KeyVariable;

    public Command Run(Action<RemoteCall> action) => Run(new OptionSet<bool>(false), (call, _) => action(call));

    public Command Run<T>(OptionSet<T> options, Action<RemoteCall, T> action)
    {
        var optionsOf = options.AddTo(command);
        var commonOf = new OptionSet<Common>(new(null, PrintFormat.Table))
            .Text(
                "--server",
                "URL",
                "The server.",
                $"{ServerVariable}, or http://127.0.0.1:5080",
                (o, url) => o with { Url = url })
            .Choice<PrintFormat>(
                "--format",
                "How to print the answer.",
                o => o.Format,
                (o, format) => o with { Format = format })
            .AddTo(command);
        command.SetAction(parsed =>
        {
            var (common, own) = (commonOf(parsed), optionsOf(parsed));
            var url = common.Url ?? context.Variable(ServerVariable) ?? "http://127.0.0.1:5080";
            using var server = new RemoteServer(url, KeyVariable, context);
            action(
                new RemoteCall(
                    server,
                    names.ConvertAll(parsed.GetRequiredValue),
                    common.Format == PrintFormat.Json,
                    context,
                    parsed),
                own);
        });
        return command;
    }

    private sealed record Common(string? Url, PrintFormat Format);

    private enum PrintFormat
    {
        Table,
        Json,
    }
}

/// <summary>One use of a <see cref="RemoteCommand"/>.</summary>
/// <param name="Server">Its server.</param>
/// <param name="Names">Its arguments.</param>
/// <param name="WantsJson">Whether it prints JSON.</param>
/// <param name="Context">What it runs with.</param>
/// <param name="Parsed">The whole command line.</param>
internal sealed record RemoteCall(
    RemoteServer Server, IReadOnlyList<string> Names, bool WantsJson, CommandContext Context, ParseResult Parsed)
{
    public static JsonElement ParseOptions(string json)
    {
        try
        {
            return JsonElement.Parse(json);
        }
        catch (JsonException failure)
        {
            throw new InputException("--options must be JSON, such as '{\"minSize\": 5}'.", failure);
        }
    }

    /// <summary>Prints an answer as JSON, or as the table that the server's views make of it.</summary>
    public void Print<T>(T answer, Func<T, TextTable> table)
        where T : notnull
    {
        if (WantsJson)
        {
            ResultJson.WriteValue(answer, Context.Terminal.Output);
            return;
        }

        using var text = Context.Terminal.OpenText();
        table(answer).WriteTo(text);
    }

    /// <summary>Prints an answer as JSON, or else the one value of it that a script would want.</summary>
    public void Print<T>(T answer, string line)
        where T : notnull => Print(answer, _ => new TextTable(Words.Printable(line)));

    /// <summary>Deletes something, and says so.</summary>
    public void Delete(FormattableString path, string what)
    {
        Server.Do(HttpMethod.Delete, RemoteServer.Path(path));
        Context.Terminal.Say($"{what} {Words.Quote(Names[^1])}.");
    }
}
