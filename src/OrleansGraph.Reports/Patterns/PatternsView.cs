using OrleansGraph.Patterns;

namespace OrleansGraph.Reports;

/// <summary>Recurring structures, and where they occur.</summary>
internal sealed class PatternsView(PatternsResult result) : IResultView
{
    private const int EdgesInTable = 4;
    private const int InstancesShown = 3;
    private const int VerticesShown = 10;
    private const int LongestName = 24;

    /// <summary>"28,000 vertices and 59,512 edges in 50 increments."</summary>
    public static string Overview(InputSummary input) =>
        Phrases.Size(input, "edge") + (input.Snapshots == 1 ? "." : $" over {Phrases.Span(input)}.");

    public void WriteText(TextWriter output, int top)
    {
        output.WriteLine(Overview(result.Input));
        if (result.Predefined.Count > 0)
        {
            WriteTable(output, "Predefined patterns:", result.Predefined);
        }

        if (result.Patterns.Count == 0)
        {
            output.WriteLine(Verdict());
        }

        var isHierarchy = result.Patterns.Any(pattern => pattern.Iteration > 1);
        foreach (var iteration in result.Patterns.GroupBy(pattern => pattern.Iteration))
        {
            var heading = isHierarchy ? $"Iteration {Words.Number(iteration.Key)}. " : "";
            WriteTable(output, heading + Verdict(iteration.First()), [.. iteration.Take(top)]);
            WriteBest(output, iteration.First());
        }

        if (result.Patterns.Count > 0)
        {
            output.WriteLine();
            output.WriteLine("Use --format json or csv for every instance of every pattern.");
        }
    }

    /// <summary>A row for each instance, so that a spreadsheet can filter them by pattern, time or vertex.</summary>
    public IEnumerable<object?[]> Sheet()
    {
        yield return
        [
            "rank", "id", "iteration", "value", "instances", "pattern", "labels", "example", "increment", "vertices",
        ];
        foreach (var (index, pattern) in result.Patterns.Concat(result.Predefined).Index())
        {
            object?[] shared =
            [
                index + 1, pattern.Id, pattern.Iteration, pattern.Value, pattern.Instances.Count,
                pattern.Structure.Describe(int.MaxValue), Phrases.Cell(pattern.Vertices),
            ];
            var rows = pattern.Instances
                .Zip(
                    pattern.Increments,
                    (names, increment) => new object?[] { "positive", increment, Phrases.Cell(names) })
                .Concat(
                    pattern.NegativeInstances.Select(names => new object?[] { "negative", null, Phrases.Cell(names) }));
            foreach (var row in rows.DefaultIfEmpty([null, null, null]))
            {
                yield return [.. shared, .. row];
            }
        }
    }

    /// <summary>A sentence on the whole.</summary>
    public string Verdict() => result.Patterns is [var best, ..]
        ? Verdict(best)
        : "No structure occurs twice. Coarser labels, --threshold or a lower --min-size may find some.";

    private static void WriteBest(TextWriter output, RecurringPattern best)
    {
        var structure = best.Structure;
        var columns = Math.Min(VerticesShown, best.Vertices.Count);
        var spanning = best.Spanning == 0 ? "" : $" ({Words.Number(best.Spanning)} of its instances span increments)";
        output.WriteLine();
        if (best.Edges.Count > EdgesInTable)
        {
            output.WriteLine("The best pattern in full:");
            foreach (var line in structure.Parts().Chunk(EdgesInTable))
            {
                output.WriteLine("  " + Words.Printable(string.Join(", ", line)));
            }

            output.WriteLine();
        }

        output.WriteLine($"Where the best pattern occurs{spanning}:");
        var table = new TextTable([.. Enumerable.Repeat("", columns + 1)]);
        table.Add(["", .. Enumerable.Range(0, columns).Select(structure.NameOf)]);
        foreach (var instance in best.Instances.Take(InstancesShown))
        {
            table.Add(["", .. instance.Take(columns).Select(name => Words.Shorten(name ?? "-", LongestName))]);
        }

        table.WriteTo(output);
        if (best.Instances.Count > InstancesShown)
        {
            output.WriteLine($"  and {Words.Number(best.Instances.Count - InstancesShown)} more");
        }
    }

    private void WriteTable(TextWriter output, string heading, IReadOnlyList<RecurringPattern> patterns)
    {
        var hasNegatives = result.Findings.Cast<RecurringPattern>().Any(pattern => pattern.NegativeInstances.Count > 0);
        string[] negative = hasNegatives ? [">Negative"] : [];
        var table = new TextTable([">#", ">Value", ">Instances", .. negative, ">Vertices", ">Edges", "Pattern"]);
        foreach (var (index, pattern) in patterns.Index())
        {
            table.Add(
            [
                Words.Number(index + 1),
                Words.Fixed(pattern.Value, 4),
                Words.Number(pattern.Instances.Count),
                .. negative.Select(_ => Words.Number(pattern.NegativeInstances.Count)),
                Words.Number(pattern.Vertices.Count),
                Words.Number(pattern.Edges.Count),
                (pattern.Label is null ? "" : $"{pattern.Label} = ") + pattern.Structure.Describe(EdgesInTable),
            ]);
        }

        output.WriteLine();
        output.WriteLine(heading);
        table.WriteTo(output);
    }

    private string Verdict(RecurringPattern best) =>
        result.Options.Measure == Measure.Cover
            ? $"The best pattern classifies {Words.Percent(best.Value)} of the examples rightly."
            : best.Value > 1
                ? "The higher a pattern's value, the more its instances compress the graph."
                : "No pattern compresses the graph, which takes a value above 1. These come closest.";
}
