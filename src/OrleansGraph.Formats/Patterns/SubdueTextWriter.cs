using OrleansGraph.Patterns;

namespace OrleansGraph.Formats;

/// <summary>Writes Subdue's <c>.g</c> form. A control character in a label is written as its escape.</summary>
internal static class SubdueTextWriter
{
    public static void WriteExamples(IEnumerable<Example> examples, TextWriter text)
    {
        foreach (var (negative, graph) in examples)
        {
            Write(negative ? "XN" : "XP", graph, text);
        }
    }

    /// <summary>Writes patterns so that they can be read as predefined ones.</summary>
    public static void WritePatterns(IEnumerable<RecurringPattern> patterns, TextWriter text)
    {
        foreach (var pattern in patterns)
        {
            text.WriteLine(
                $"% {pattern.Label ?? pattern.Id}: value {Words.Fixed(pattern.Value, 5)}, "
                + Words.Count(pattern.Instances.Count, "instance"));
            Write("PS", pattern.Structure, text);
        }
    }

    private static void Write(string heading, Structure graph, TextWriter text)
    {
        text.WriteLine(heading);
        foreach (var (index, label) in graph.Vertices.Index())
        {
            text.WriteLine($"v {Words.Exact(index + 1)} {Word(label)}");
        }

        foreach (var (source, target, label, directed) in graph.Edges)
        {
            text.WriteLine(
                $"{(directed ? 'd' : 'u')} {Words.Exact(source + 1)} {Words.Exact(target + 1)} {Word(label)}");
        }

        text.WriteLine();
    }

    private static string Word(string label)
    {
        var printable = Words.Printable(label);
        return printable.AsSpan().ContainsAny(' ', '%', '"') || NumericLabel.Normalise(printable) != printable
            ? $"\"{printable.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : printable;
    }
}
