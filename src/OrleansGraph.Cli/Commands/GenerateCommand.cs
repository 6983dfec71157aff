using System.CommandLine;
using OrleansGraph.Formats;
using OrleansGraph.Mining;

namespace OrleansGraph.Cli;

/// <summary><c>orleansgraph generate KIND</c>. Each analysis brings its own kinds.</summary>
internal static class GenerateCommand
{
    public static Command Create(CommandContext context)
    {
        var command = new Command("generate", "Make synthetic data, with the truth that was planted in it.");
        foreach (var kind in Analyses.All.SelectMany(analysis => analysis.CreateGenerators(context)))
        {
            command.Add(kind);
        }

        return command;
    }

    public static OptionSet<int> Seed() => new OptionSet<int>(SeededRandom.DefaultSeed)
        .Integer("--seed", "The seed of the random choices.", seed => seed, (_, seed) => seed);

    /// <summary>One kind of data, made from its options and a seed.</summary>
    public static Command Kind<TOptions>(
        CommandContext context,
        string name,
        string description,
        OptionSet<TOptions> options,
        Func<TOptions, int, Generated> generate)
    {
        var command = new Command(name, description);
        var optionsOf = options.AddTo(command);
        var seedOf = Seed().AddTo(command);
        var filesOf = new OptionSet<(string? Data, string? Truth)>(default)
            .Text(
                "--output",
                "FILE",
                "Where to write the data.",
                "standard output",
                (files, path) => (path, files.Truth))
            .Text(
                "--truth",
                "FILE",
                "Where to write what was planted, as JSON.",
                "beside --output, ending in .truth.json",
                (files, path) => (files.Data, path))
            .AddTo(command);
        command.SetAction(parsed =>
        {
            var (data, truth) = filesOf(parsed);
            Write(generate(optionsOf(parsed), seedOf(parsed)), data, truth, context.Terminal);
        });
        return command;
    }

    private static void Write(Generated generated, string? dataPath, string? truthPath, Terminal terminal)
    {
        terminal.WriteTo(dataPath, stream =>
        {
            using var text = Terminal.TextOn(stream);
            generated.WriteData(text);
        });
        truthPath ??= File.Exists(dataPath) && Path.HasExtension(dataPath)
            ? Path.ChangeExtension(dataPath, ".truth.json")
            : null;
        if (truthPath is null)
        {
            terminal.Note("Add --truth FILE to keep what was planted.");
            return;
        }

        terminal.WriteTo(truthPath, stream => ResultJson.WriteValue(generated.Truth, stream));
        terminal.Note($"What was planted is in {truthPath}.");
    }
}

/// <summary>Synthetic data, and a record of what was planted in it.</summary>
internal sealed record Generated(Action<TextWriter> WriteData, object Truth);
