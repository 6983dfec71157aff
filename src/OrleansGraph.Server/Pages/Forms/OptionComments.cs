using System.Reflection;
using System.Xml.Linq;

namespace OrleansGraph.Server.Pages;

/// <summary>The comments of the options records as plain text, so that a form cannot drift from them.</summary>
internal static class OptionComments
{
    private static readonly Dictionary<string, string> Summaries = typeof(OptionComments).Assembly
        .GetManifestResourceNames()
        .Where(name => name.EndsWith(".xml", StringComparison.Ordinal))
        .SelectMany(name => Load(name).Descendants("member"))
        .Where(member => NameOf(member) is ['P', ..] && member.Element("summary") is not null)
        .DistinctBy(NameOf)
        .ToDictionary(NameOf, member => PlainText(member.Element("summary")!));

    public static string Of(PropertyInfo option) =>
        Summaries.GetValueOrDefault($"P:{option.DeclaringType!.FullName}.{option.Name}", "");

    private static XDocument Load(string resource)
    {
        using var stream = typeof(OptionComments).Assembly.GetManifestResourceStream(resource)!;
        return XDocument.Load(stream);
    }

    private static string NameOf(XElement member) => member.Attribute("name")!.Value;

    private static string PlainText(XElement summary)
    {
        var text = string.Concat(summary.Nodes().Select(node => node is XElement element
            ? element.Attribute("cref")?.Value.Split('.')[^1] ?? element.Value
            : (node as XText)?.Value));
        return string.Join(' ', text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
    }
}
