using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// Section 3.1. A walker may wait at a vertex for any graph, so the joint process is ergodic exactly if every graph
/// leads to every other, and the union of the graphs is connected.
/// </summary>
internal static class Ergodicity
{
    private const int Shown = 3;

    /// <summary>The sets of vertices that no edge ever joins, largest first.</summary>
    public static List<int[]> Parts(int vertices, IEnumerable<(int Source, int Target)> edges)
    {
        var sets = new DisjointSets(vertices);
        foreach (var (source, target) in edges)
        {
            sets.Union(source, target);
        }

        return [.. sets.ToSets().OrderByDescending(part => part.Length)];
    }

    public static List<int[]> Parts(DynamicGraph graph) => Parts(
        graph.Names.Length,
        graph.Spells().Select(one => (one.Source, one.Target))
            .Concat(graph.Switches().Select(one => (one.Source, one.Target))));

    /// <summary>"2 parts that never meet: {"a", "b"} and {"c", "d"}".</summary>
    public static string Describe(List<int[]> parts, string[] names)
    {
        var shown = parts.Select(part => $"{{{Some([.. part.Select(vertex => Words.Quote(names[vertex]))], ", ")}}}");
        return $"{Words.Number(parts.Count)} parts that never meet: {Some([.. shown], "; ")}";
    }

    public static void RequireIrreducible(SparseMatrix rates)
    {
        var (unreached, trapped) = (FirstUnreached(rates), FirstUnreached(rates.Transpose()));
        if (unreached >= 0 || trapped >= 0)
        {
            var (from, to) = unreached >= 0 ? (0, unreached) : (trapped, 0);
            throw new InputException(
                $"The model is not ergodic: graph {from} never leads to graph {to}, counting from 0. "
                + "Add rates so that every graph can be reached from every other.");
        }
    }

    private static string Some(string[] items, string separator) => string.Join(separator, items.Take(Shown))
        + (items.Length > Shown ? $" and {Words.Number(items.Length - Shown)} more" : "");

    private static int FirstUnreached(SparseMatrix rates)
    {
        var reached = new bool[rates.Rows];
        var pending = new Stack<int>([0]);
        reached[0] = true;
        while (pending.TryPop(out var graph))
        {
            foreach (var next in rates.ColumnsOf(graph))
            {
                if (!reached[next])
                {
                    reached[next] = true;
                    pending.Push(next);
                }
            }
        }

        return Array.IndexOf(reached, false);
    }
}
