using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>Turns the labels of the pairs into communities, usual communities and moves.</summary>
internal sealed class CommunityDescription
{
    private const int Named = 3;

    private readonly Territory territory;
    private readonly int[] labels;

    /// <summary>The communities by label. Those of the parts that were set aside come last.</summary>
    private readonly List<Community> byLabel;

    public CommunityDescription(Territory territory, int[] labels, double[] cuts)
    {
        (this.territory, this.labels) = (territory, labels);
        var members = Array.ConvertAll(cuts, _ => new List<Membership>());
        foreach (var (vertex, label, first, last) in Stints())
        {
            members[label].Add(new Membership(territory.Names[vertex], first, last));
        }

        var (inside, all) = (Array.ConvertAll(cuts, _ => new Dictionary<int, double>()), new double[cuts.Length]);
        for (var pair = 0; pair < labels.Length; pair++)
        {
            var (graph, vertex) = Math.DivRem(pair, Model.VertexCount);
            var kept = 0.0;
            for (var entry = Model.Links.Starts[pair]; entry < Model.Links.Starts[pair + 1]; entry++)
            {
                kept += labels[pair - vertex + Model.Links.Columns[entry]] == labels[pair]
                    ? Model.Links.Values[entry]
                    : 0;
            }

            inside[labels[pair]][vertex] =
                inside[labels[pair]].GetValueOrDefault(vertex) + (Model.Shares[graph] * kept);
            all[labels[pair]] += Model.Shares[graph] * Model.Links.SumOf(pair);
        }

        byLabel = [.. cuts.Select((cut, label) => Clustered(members[label], inside[label], all[label], cut))];
        byLabel.AddRange(territory.Aside.Select(SetAside));
    }

    private MarkovGraph Model => territory.Model;

    /// <summary>The communities, largest first.</summary>
    public List<Community> Communities() =>
    [
        .. byLabel.OrderByDescending(community => community.Members.Sum(one => one.Last - one.First + 1L))
            .ThenBy(community => community.Members[0].Vertex, StringComparer.Ordinal)
            .ThenBy(community => community.Members[0].First),
    ];

    public List<VertexCommunity> Usual()
    {
        var clustered = Stints().GroupBy(stint => stint.Vertex).Select(own => new VertexCommunity(
            territory.Names[own.Key],
            byLabel[own.GroupBy(stint => stint.Label).MaxBy(same => same.Sum(ActiveTime))!.Key].Id));
        var aside = byLabel.TakeLast(territory.Aside.Count)
            .SelectMany(community => community.Members.Select(one => new VertexCommunity(one.Vertex, community.Id)));
        return [.. clustered.Concat(aside).OrderBy(one => one.Vertex, StringComparer.Ordinal)];
    }

    public List<CommunityMove> Moves() => territory.Input.Recorded?.Axis is not { } axis ? [] :
    [
        .. Stints().Where(stint => stint.First > 0).OrderBy(stint => stint.First).Select(stint => new CommunityMove(
            territory.Names[stint.Vertex],
            stint.First,
            axis.StartOf(stint.First),
            byLabel[labels[((stint.First - 1) * Model.VertexCount) + stint.Vertex]].Id,
            byLabel[stint.Label].Id)),
    ];

    private double ActiveTime(Stint stint) => Enumerable.Range(stint.First, stint.Last - stint.First + 1)
        .Sum(graph => Model.Links.CountOf((graph * Model.VertexCount) + stint.Vertex) > 0 ? Model.Shares[graph] : 0);

    private IEnumerable<Stint> Stints()
    {
        for (var vertex = 0; vertex < Model.VertexCount; vertex++)
        {
            for (var (first, graph) = (0, 0); graph < Model.Graphs; graph++)
            {
                var pair = (graph * Model.VertexCount) + vertex;
                if (graph == Model.Graphs - 1 || labels[pair + Model.VertexCount] != labels[pair])
                {
                    yield return new Stint(vertex, labels[pair], first, graph);
                    first = graph + 1;
                }
            }
        }
    }

    private Community Clustered(List<Membership> members, Dictionary<int, double> inside, double all, double cut) =>
        Describe(
            members,
            [.. inside.OrderBy(one => (-one.Value, one.Key)).Select(one => territory.Names[one.Key])],
            all == 0 ? 0 : Math.Min(1, inside.OrderBy(one => one.Key).Sum(one => one.Value) / all),
            cut);

    private Community SetAside(int[] part)
    {
        var names = Array.ConvertAll(part, vertex => territory.Input.Names[vertex]);
        return Describe([.. names.Select(name => new Membership(name, 0, Model.Graphs - 1))], names, 1, 0);
    }

    /// <summary>The names come with the best linked first.</summary>
    private Community Describe(List<Membership> members, string[] names, double cohesion, double cut)
    {
        var axis = territory.Input.Recorded?.Axis;
        var (first, last) = (members.Min(one => one.First), members.Max(one => one.Last));
        var who = Words.Count(names.Length, "vertex", "vertices") + (names.Length > Named ? " around " : ": ")
            + Words.List([.. names.Take(Named).Select(name => Words.Printable(Words.Shorten(name, 40)))]);
        return new Community
        {
            Id = Finding.IdOf("community", members[0].Vertex, Words.Exact(members[0].First)),
            Summary = $"{who}{When(members, first, last)}.",
            First = first,
            Last = last,
            Start = axis?.StartOf(first),
            End = axis?.EndOf(last),
            Size = names.Length,
            Cohesion = cohesion,
            Cut = cut,
            Members = members,
        };
    }

    private string When(List<Membership> members, int first, int last)
    {
        if (territory.Input.Recorded?.Axis is not { } axis)
        {
            var pairs = members.Sum(one => one.Last - one.First + 1L);
            return $", in {Words.Count(pairs, "pair")} of a vertex and a graph";
        }

        var span = last - first + 1 < axis.Count ? $", from {axis.Name(first)} to {axis.Name(last)}" : "";
        var (joins, leaves) = (members.Count(one => one.First > first), members.Count(one => one.Last < last));
        return span + (joins, leaves) switch
        {
            (0, 0) => "",
            (_, 0) => $"; {Words.Number(joins)} joined",
            (0, _) => $"; {Words.Number(leaves)} left",
            _ => $"; {Words.Number(joins)} joined and {Words.Number(leaves)} left",
        };
    }

    /// <summary>Consecutive graphs in which a vertex has one label.</summary>
    private readonly record struct Stint(int Vertex, int Label, int First, int Last);
}
