using System.Runtime.InteropServices;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// Which vertices are neighbours: by the fixed network, or by a link that was present lately. Sets come in no order.
/// </summary>
/// <param name="isDirected">Whether an edge runs from a caller to the vertex that it depends on.</param>
internal sealed class Neighbourhood(bool isDirected)
{
    private static readonly Dictionary<string, int> None = [];

    /// <summary>The reasons that each edge has to be there: the network, a link, or both.</summary>
    private readonly Dictionary<string, Dictionary<string, int>> targets = [];
    private readonly Dictionary<string, Dictionary<string, int>> sources = [];

    public bool IsDirected => isDirected;

    /// <summary>The vertices that a vertex calls.</summary>
    public Dictionary<string, int>.KeyCollection TargetsOf(string vertex) =>
        targets.GetValueOrDefault(vertex, None).Keys;

    /// <summary>The vertices that call it.</summary>
    public Dictionary<string, int>.KeyCollection SourcesOf(string vertex) =>
        sources.GetValueOrDefault(vertex, None).Keys;

    public int DegreeOf(string vertex) => TargetsOf(vertex).Count + SourcesOf(vertex).Count;

    /// <summary>Those of some vertices that a vertex calls. It costs by the smaller of the two sets.</summary>
    public IEnumerable<string> TargetsAmong(string vertex, ICollection<string> among) =>
        Shared(TargetsOf(vertex), among);

    public IEnumerable<string> SourcesAmong(string vertex, ICollection<string> among) =>
        Shared(SourcesOf(vertex), among);

    public IEnumerable<string> NeighboursAmong(string vertex, ICollection<string> among) =>
        TargetsAmong(vertex, among).Concat(SourcesAmong(vertex, among));

    /// <summary>Adds an edge, or takes back one addition of it.</summary>
    public void Change(string source, string target, bool isAdded)
    {
        Change(targets, source, target, isAdded);
        Change(sources, target, source, isAdded);
    }

    private static IEnumerable<string> Shared(Dictionary<string, int>.KeyCollection a, ICollection<string> b) =>
        a.Count < b.Count ? a.Where(b.Contains) : b.Where(a.Contains);

    private static void Change(Dictionary<string, Dictionary<string, int>> lists, string from, string to, bool isAdded)
    {
        var list = CollectionsMarshal.GetValueRefOrAddDefault(lists, from, out _) ??= [];
        if ((CollectionsMarshal.GetValueRefOrAddDefault(list, to, out _) += isAdded ? 1 : -1) == 0)
        {
            list.Remove(to);
        }

        if (list.Count == 0)
        {
            lists.Remove(from);
        }
    }
}
