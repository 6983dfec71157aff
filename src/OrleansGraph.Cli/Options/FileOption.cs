using System.CommandLine;

namespace OrleansGraph.Cli;

/// <summary>An option that names a further file to read beside the input.</summary>
internal class FileOption : Option<string>
{
    public FileOption(string name, string help)
        : base(name) => (Description, HelpName) = ($"{help} [default: none]", "FILE");
}
