using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace OrleansGraph.Service.Tests.Manual;

/// <summary>A page of the manual, whose examples can be run as they are written.</summary>
internal sealed record Page(string Name)
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.Linq;";

    private const string ExamplePattern = "^```sh\n(.*?)\n```$(?:\n+```text\n(.*?)\n```$)?";

    private static readonly string Tool = Path.Join(AppContext.BaseDirectory, "OrleansGraph.Cli");

    public static IEnumerable<Page> All => Directory.GetFiles(Repository.PathOf("docs"), "*.md")
        .Select(path => new Page($"docs/{Path.GetFileName(path)}"))
        .Append(new Page("README.md"));

    public string Text => File.ReadAllText(Repository.PathOf(Name)).ReplaceLineEndings("\n");

    /// <summary>The lines of its shell examples that use the tool, without their comments.</summary>
    public IEnumerable<string> Commands => CommandsAmong(Lines("sh"));

    /// <summary>
    /// Its shell examples. One that a text block follows is taken whole, and that text is its output. Of the others,
    /// only the tool's commands are taken, without those that serve until they are stopped.
    /// </summary>
    public IEnumerable<Example> Examples =>
        from block in Regex.Matches(Text, ExamplePattern, RegexOptions.Multiline | RegexOptions.Singleline)
        let lines = block.Groups[1].Value.Split('\n')
        select block.Groups[2].Success
            ? new Example(lines, block.Groups[2].Value)
            : new Example([.. CommandsAmong(lines).Where(line => !Regex.IsMatch(line, "( serve|--serve)$"))], null);

    /// <summary>The lines of its examples in one language.</summary>
    public IEnumerable<string> Lines(string language) =>
        Regex.Matches(Text, $"^```{language}\n(.*?)\n```$", RegexOptions.Multiline | RegexOptions.Singleline)
            .SelectMany(block => block.Groups[1].Value.Split('\n'));

    /// <summary>Runs lines in a shell whose <c>orleansgraph</c> is the built tool, up to the first failure.</summary>
    public static Task<Outcome> Run(IEnumerable<string> lines, TempFolder folder, string server = "") => Shell.Run(
        ["bash", "-ec", string.Join('\n', ["""cd "$TMPDIR"; orleansgraph() { "$HOST" "$TOOL" "$@"; }""", .. lines])],
        new()
        {
            ["HOST"] = Shell.Dotnet,
            ["TOOL"] = $"{Tool}.dll",
            ["TMPDIR"] = folder.Root,
            ["ORLEANSGRAPH_SERVER"] = server,
            ["ORLEANSGRAPH_ADMIN_KEY"] = ServerProcess.AdminKey,
        });

    /// <summary>Runs its examples in one shell, and checks that each prints what the page shows after it.</summary>
    public async Task<Outcome> RunExamples(TempFolder folder, string server = "")
    {
        const string Separator = "-- the end of an example --";
        var examples = Examples.ToList();
        var script = examples.SelectMany(example => example.Lines.Append($"echo '{Separator}'"))
            .Select(line => line.Replace("http://127.0.0.1:5080", server));

        var outcome = await Run(script, folder, server);

        foreach (var (example, printed) in examples.Zip(outcome.Success.Split($"{Separator}\n")))
        {
            Assert.True(
                example.Allows(printed),
                $"{Name} shows\n\n{example.Output}\n\nfor an example that prints\n\n{printed}");
        }

        return outcome;
    }

    /// <summary>Compiles C# as a program that sees only what is public, and gives the command that runs it.</summary>
    public static string[] Compile(IEnumerable<string> lines, TempFolder folder)
    {
        var libraries = $"{AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")}".Split(Path.PathSeparator);
        var compiled = CSharpCompilation.Create(
            "example",
            [CSharpSyntaxTree.ParseText(ImplicitUsings), CSharpSyntaxTree.ParseText(string.Join('\n', lines))],
            libraries.Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));
        var program = folder.PathOf("example.dll");

        Assert.DoesNotContain(compiled.Emit(program).Diagnostics, one => one.Severity >= DiagnosticSeverity.Warning);
        return
        [
            Shell.Dotnet, "exec", "--runtimeconfig", $"{Tool}.runtimeconfig.json", "--depsfile", $"{Tool}.deps.json",
            program,
        ];
    }

    private static IEnumerable<string> CommandsAmong(IEnumerable<string> lines) => lines
        .Where(line => Regex.IsMatch(line, @"^(export \w+=\$\()?orleansgraph "))
        .Select(line => Regex.Replace(line, " +#.*", ""));
}
