using System.CommandLine;
using System.CommandLine.Parsing;

namespace OrleansGraph.Cli;

/// <summary>Turns a mistake on the command line into one message that says where to find help.</summary>
internal static class Usage
{
    public static Argument<string[]> Inputs(string help) =>
        new("INPUT") { Description = help, Arity = ArgumentArity.OneOrMore };

    public static void Check(ParseResult parsed)
    {
        // The parser takes an option that it does not know for one more input.
        var command = parsed.CommandResult.Command;
        var unknown = parsed.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens.Select(token => token.Value))
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(word => word is ['-', _, ..] && !Path.Exists(word));
        var choices = command.Subcommands.Select(choice => choice.Name).ToList();
        var problem = unknown is not null ? $"There is no option {Words.Quote(unknown)}."
            : parsed.Errors.Count == 0 ? null
            : choices.Count > 0 ? $"Choose one of the commands {Words.List(choices, "or")}."
            : command.Arguments.Count > 0 && parsed.Errors[0].SymbolResult is ArgumentResult { Parent: CommandResult }
                ? command.Arguments is [Argument<string[]>]
                    ? "Name an input: a file, a folder, or - for standard input."
                    : $"Give {Words.List([.. command.Arguments.Select(argument => argument.Name)])}."
            : parsed.Errors[0].Message;
        if (problem is not null)
        {
            throw new InputException($"{problem} See `{PathOf(command)} --help`.");
        }
    }

    private static string PathOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{PathOf(parent)} {command.Name}" : command.Name;
}
