using OrleansGraph.Mining.Anomalies;

namespace OrleansGraph.Mining.Incidents;

/// <summary>
/// NetSpot's connected regions among the signals of one moment. Signals are prizes, quiet vertices between them are
/// costs, and each region is the heaviest subgraph of what is left.
/// </summary>
/// <remarks>
/// A quiet vertex joins its neighbours only where one trouble could pass through it or come from it. Two services with
/// a common caller that is itself well are two troubles, unless the same symptom struck both in the same snapshot.
/// </remarks>
internal sealed class SignalRegions
{
    private const double QuietCost = 3;

    /// <summary>A quiet vertex with more neighbours lies beside too much to say anything.</summary>
    private const int BusiestConnector = 8;

    /// <summary>
    /// So many unusual calls from one vertex, if they are most of its calls, point at the vertex itself.
    /// </summary>
    private const int LeastCalls = 3;

    private readonly IReadOnlyList<Signal> signals;
    private readonly Neighbourhood neighbourhood;
    private readonly List<double> weights;
    private readonly List<(int, int)> links = [];
    private readonly Dictionary<string, int> nodes = [];

    /// <summary>The vertices that are themselves in trouble, and not merely an end of an unusual edge.</summary>
    private readonly HashSet<string> troubled = [];

    private SignalRegions(IReadOnlyList<Signal> signals, Neighbourhood neighbourhood, double memberCost)
    {
        this.signals = signals;
        this.neighbourhood = neighbourhood;
        weights = [.. signals.Select(signal => signal.RunScore - memberCost - CrowdCost(signal))];
        foreach (var (index, signal) in signals.Index())
        {
            var places = PlacesOf(signal, neighbourhood.IsDirected);
            links.AddRange(places.Select(vertex => (index, NodeOf(vertex, 0))));
            troubled.UnionWith(places.Length == 1 && signal.Extent is null ? places : []);
        }

        LinkNeighbours();
        LinkReadingsToLinks();
        AddFailingCallers();
        LinkSiblings();
    }

    /// <summary>The regions that hold a notable signal, heaviest first within each connected part.</summary>
    /// <param name="signals">The signals, in order of their keys.</param>
    /// <param name="neighbourhood">The network.</param>
    /// <param name="tuning">The constants.</param>
    /// <param name="isWanted">Whether some connected signals could matter. Others are not searched.</param>
    public static List<List<Signal>> Find(
        IReadOnlyList<Signal> signals, Neighbourhood neighbourhood, Tuning tuning, Func<List<Signal>, bool> isWanted) =>
        new SignalRegions(signals, neighbourhood, tuning.MemberCost).Search(isWanted);

    /// <summary>The vertices at which a signal weighs. A slow or failing call points at its target.</summary>
    public static string[] PlacesOf(Signal signal, bool isDirected) => signal.Key.Name switch
    {
        _ when signal.Extent is { } extent => [.. extent.Core.Select(vertex => vertex.Name)],
        (_, var vertex, null) => [vertex],
        (_, _, var target) when isDirected && signal.Class != MetricClass.Load => [target],
        var (_, source, target) => [target, source],
    };

    /// <summary>At a hub, some of the many series are a little unusual by chance.</summary>
    private double CrowdCost(Signal signal) => signal.Key.Name is (_, var source, { } target)
        ? Math.Log(1 + (Math.Max(neighbourhood.DegreeOf(source), neighbourhood.DegreeOf(target)) / 16.0))
        : 0;

    private int NodeOf(string vertex, double cost)
    {
        if (nodes.TryAdd(vertex, weights.Count))
        {
            weights.Add(-cost);
        }

        return nodes[vertex];
    }

    private void LinkNeighbours()
    {
        var quiet = new HashSet<string>();
        foreach (var vertex in troubled.Order(StringComparer.Ordinal))
        {
            Link(vertex, neighbourhood.TargetsAmong(vertex, troubled), 0);
            if (neighbourhood.DegreeOf(vertex) <= 8 * BusiestConnector)
            {
                quiet.UnionWith(neighbourhood.TargetsOf(vertex));
                quiet.UnionWith(neighbourhood.IsDirected ? [] : neighbourhood.SourcesOf(vertex));
            }
        }

        quiet.ExceptWith(troubled);
        foreach (var vertex in quiet.Order(StringComparer.Ordinal))
        {
            List<string> beside = [.. neighbourhood.SourcesAmong(vertex, troubled)];
            var isShared = neighbourhood.IsDirected && 2 * beside.Count >= neighbourhood.SourcesOf(vertex).Count;
            beside.AddRange(neighbourhood.TargetsAmong(vertex, troubled));
            if (beside.Count > 1 && (isShared || neighbourhood.DegreeOf(vertex) <= BusiestConnector))
            {
                Link(vertex, beside, QuietCost);
            }
        }
    }

    /// <summary>
    /// Changed links join readings beside them. Two hubs whose links change are often neighbours by chance.
    /// </summary>
    private void LinkReadingsToLinks()
    {
        foreach (var vertex in signals.SelectMany(signal => signal.Extent?.Core ?? []).Select(core => core.Name))
        {
            Link(vertex, neighbourhood.NeighboursAmong(vertex, troubled), 0);
        }
    }

    private void AddFailingCallers()
    {
        var calls = signals.Select(signal => signal.Key.Name).Where(name => name.Target is not null);
        foreach (var caller in calls.GroupBy(name => name.Source, name => name.Target!))
        {
            var targets = caller.Distinct().ToList();
            if (neighbourhood.IsDirected && targets.Count >= LeastCalls
                && 3 * targets.Count >= 2 * neighbourhood.TargetsOf(caller.Key).Count)
            {
                Link(caller.Key, targets, 0);
            }
        }
    }

    private void LinkSiblings()
    {
        var together = signals
            .Where(signal =>
                neighbourhood.IsDirected && signal is { Class: MetricClass.Symptom, RunScore: >= Tuning.Notable })
            .GroupBy(
                signal => (signal.Key.Name.Metric, signal.RunFirst),
                signal => PlacesOf(signal, isDirected: true)[0]);
        foreach (var places in together.Select(group => group.Distinct().ToList()).Where(places => places.Count > 1))
        {
            var callers = places.SelectMany(place => neighbourhood.SourcesOf(place).Select(caller => (caller, place)));
            foreach (var siblings in callers.GroupBy(call => call.caller, call => call.place)
                .OrderBy(group => group.Key, StringComparer.Ordinal))
            {
                if (siblings.Skip(1).Any())
                {
                    Link(siblings.First(), siblings.Skip(1), 0);
                }
            }
        }
    }

    private void Link(string vertex, IEnumerable<string> others, double cost)
    {
        var node = NodeOf(vertex, cost);
        links.AddRange(others.Select(other => nodes[other]).Order().Select(other => (node, other)));
    }

    private List<List<Signal>> Search(Func<List<Signal>, bool> isWanted)
    {
        var parts = new DisjointSets(weights.Count);
        links.ForEach(link => parts.Union(link.Item1, link.Item2));
        var linksOf = links.ToLookup(link => parts.Find(link.Item1));
        var regions = new List<List<Signal>>();
        foreach (var part in parts.ToSets())
        {
            var members = SignalsOf(part);
            if (members.Exists(signal => signal.RunScore >= Tuning.Notable) && isWanted(members))
            {
                regions.AddRange(members.Count == 1 ? [members] : Solve(part, [.. linksOf[part[0]]]));
            }
        }

        return regions;
    }

    /// <summary>Takes the heaviest subgraph of a connected part again and again, erasing each.</summary>
    private IEnumerable<List<Signal>> Solve(int[] part, (int, int)[] partLinks)
    {
        const double Erased = -1e6;
        var graph = new Adjacency(part.Length, Enumerable.Range(0, partLinks.Length), link =>
            (Array.BinarySearch(part, partLinks[link].Item1), Array.BinarySearch(part, partLinks[link].Item2)));
        var solver = new HeaviestSubgraph(graph);
        var own = Array.ConvertAll(part, node => weights[node]);
        while (part.Where((node, index) => own[index] > 0 && signals[node].RunScore >= Tuning.Notable).Any()
            && solver.Find(own, 0, CancellationToken.None).Nodes is { Length: > 0 } found)
        {
            Array.ForEach(found, index => own[index] = Erased);
            yield return SignalsOf(Array.ConvertAll(found, index => part[index]));
        }
    }

    private List<Signal> SignalsOf(int[] ascending) =>
        [.. ascending.TakeWhile(node => node < signals.Count).Select(node => signals[node])];
}
