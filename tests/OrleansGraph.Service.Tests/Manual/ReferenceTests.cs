using System.CommandLine;
using System.Text.RegularExpressions;
using OrleansGraph.Cli;

namespace OrleansGraph.Service.Tests.Manual;

/// <summary>What the manual names must exist.</summary>
public class ReferenceTests
{
    private readonly Command root = Tool.Build(new(new Terminal(Stream.Null, TextWriter.Null, false), default));

    [Fact]
    public void Every_command_parses_also_those_that_no_test_can_run()
    {
        var commands = Page.All.SelectMany(page => page.Commands)
            .Select(line => Regex.Match(line, @"orleansgraph ([^)]*)").Groups[1].Value)
            .ToList();

        Assert.Contains("store copy backup azure:restored", commands);
        Assert.All(commands, command => Assert.Empty(root.Parse(command).Errors));
    }

    [Fact]
    public void Every_option_belongs_to_a_command()
    {
        var named = Page.All.Where(page => page.Name != "docs/performance.md")
            .SelectMany(page => Regex.Matches(page.Text, "`(--[a-z-]+)"))
            .Select(option => option.Groups[1].Value)
            .ToHashSet();
        var ofScript = Regex.Matches(File.ReadAllText(Repository.PathOf("deploy/cluster")), "--[a-z-]+");

        Assert.Contains("--window", named);
        Assert.Empty(named.Except(OptionsOf(root)).Except(ofScript.Select(option => option.Value)));

        static IEnumerable<string> OptionsOf(Command command) =>
            command.Options.Select(option => option.Name).Concat(command.Subcommands.SelectMany(OptionsOf));
    }

    [Fact]
    public void Every_link_within_the_project_leads_somewhere()
    {
        var targets = from page in Page.All
                      from link in Regex.Matches(page.Text, @"\]\((?!https:)([^)#]+)")
                      select Repository.PathOf(Path.Join(Path.GetDirectoryName(page.Name), link.Groups[1].Value));

        Assert.NotEmpty(targets);
        Assert.DoesNotContain(targets, path => !Path.Exists(path));
    }
}
