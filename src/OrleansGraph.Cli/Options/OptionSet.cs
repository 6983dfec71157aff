using System.CommandLine;
using System.Globalization;

namespace OrleansGraph.Cli;

/// <summary>
/// The command-line options that fill in one record. The record's own defaults are the command's, so the help cannot
/// drift from them.
/// </summary>
/// <param name="defaults">The record as it is when no option is given.</param>
internal sealed class OptionSet<T>(T defaults)
{
    private readonly List<(Option Option, Func<T, ParseResult, T> Apply)> options = [];

    /// <summary>An option with a value. <paramref name="usual"/> is its default as the help shows it.</summary>
    public OptionSet<T> Text(string name, string placeholder, string help, string usual, Func<T, string, T> set)
    {
        var option = new Option<string>(name) { Description = $"{help} [default: {usual}]", HelpName = placeholder };
        options.Add((option, (record, parsed) => parsed.GetValue(option) is { } text ? set(record, text) : record));
        return this;
    }

    /// <summary>A whole number. <paramref name="usual"/> gives the default: a field of the record, or words.</summary>
    public OptionSet<T> Integer(string name, string help, Func<T, object> usual, Func<T, int, T> set) =>
        Text(name, "N", help, Show(usual(defaults)), (record, text) =>
        {
            var isInteger = int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number);
            InputException.ThrowUnless(isInteger, name, "a whole number below 2^31", Words.Quote(text));
            return set(record, number);
        });

    public OptionSet<T> Number(string name, string help, Func<T, object> usual, Func<T, double, T> set) =>
        Text(name, "X", help, Show(usual(defaults)), (record, text) =>
        {
            var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
            InputException.ThrowUnless(isNumber && double.IsFinite(number), name, "a number", Words.Quote(text));
            return set(record, number);
        });

    /// <summary>One of an enum's members, in the words that JSON has for them. A null default is inferred.</summary>
    public OptionSet<T> Choice<TChoice>(string name, string help, Func<T, TChoice?> usual, Func<T, TChoice, T> set)
        where TChoice : struct, Enum
    {
        var choices = Enum.GetValues<TChoice>();
        var words = Array.ConvertAll(choices, ModelJson.NameOf);
        var shown = usual(defaults) is { } choice ? words[Array.IndexOf(choices, choice)] : "inferred";
        return Text(name, string.Join('|', words), help, shown, (record, text) =>
        {
            var index = Array.IndexOf(words, text.ToLowerInvariant());
            InputException.ThrowUnless(index >= 0, name, Words.List(words, "or"), Words.Quote(text));
            return set(record, choices[index]);
        });
    }

    public OptionSet<T> Flag(string name, string help, Func<T, T> set)
    {
        var option = new Option<bool>(name) { Description = $"{help} [default: off]", Arity = ArgumentArity.Zero };
        options.Add((option, (record, parsed) => parsed.GetValue(option) ? set(record) : record));
        return this;
    }

    public OptionSet<T> Without(params string[] names)
    {
        options.RemoveAll(entry => names.Contains(entry.Option.Name));
        return this;
    }

    /// <summary>
    /// Adds the options to a command, and returns the function that reads the record from its arguments.
    /// </summary>
    public Func<ParseResult, T> AddTo(Command command)
    {
        options.ForEach(entry => command.Add(entry.Option));
        return parsed => options.Aggregate(defaults, (record, entry) => entry.Apply(record, parsed));
    }

    private static string Show(object value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
}
