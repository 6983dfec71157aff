using System.Runtime.InteropServices;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Makes of a connected place a smaller graph with the same heaviest subgraph. Dead ends without a prize go. A chain
/// without a prize or a fork becomes a link, of which the cheapest between two nodes stays. Other touching nodes that
/// cost nothing become one.
/// </summary>
/// <remarks>The cost is in proportion to the place. An instance holds the latest reduction only.</remarks>
internal sealed class Reduction(Adjacency links)
{
    private const int Chain = -1;
    private const int Ungrouped = -2;

    /// <summary>Up to so many arcs, sorting by insertion is faster than calling a comparison.</summary>
    private const int FewArcs = 24;

    /// <summary>One more than the neighbours that a node has left in the place, or 0 if it is not there.</summary>
    private readonly int[] degrees = new int[links.VertexCount];

    /// <summary>The reduced node of each node that is left in the place, or <see cref="Chain"/>.</summary>
    private readonly int[] groupOf = new int[links.VertexCount];

    /// <summary>The nodes of the groups, one group after another.</summary>
    private readonly List<int> members = [];
    private readonly List<int> firstMembers = [];
    private int[] place = [];
    private double[] weights = [];

    /// <summary>Reduces a place, and forgets the one before.</summary>
    /// <param name="nodes">Connected nodes, of which one at least has a prize.</param>
    /// <param name="nodeWeights">The weight of each node of the whole graph.</param>
    public ReducedGraph Reduce(int[] nodes, double[] nodeWeights)
    {
        foreach (var node in place)
        {
            degrees[node] = 0;
        }

        (place, weights) = (nodes, nodeWeights);
        CountNeighbours();
        DropDeadEnds();
        return Link(Group());
    }

    /// <summary>The nodes of the whole graph behind a tree of the latest reduction, ascending.</summary>
    public int[] Expand(ReducedGraph graph, Subtree tree)
    {
        var nodes = new List<int>();
        foreach (var (group, parent) in tree.Nodes)
        {
            nodes.AddRange(MembersOf(group));
            foreach (var arc in graph.ArcsOf(group))
            {
                if (arc.To == parent)
                {
                    AddChain(nodes, group, arc.Via);
                }
            }
        }

        nodes.Sort();
        return [.. nodes];
    }

    private ReadOnlySpan<int> MembersOf(int group) =>
        CollectionsMarshal.AsSpan(members)[firstMembers[group]..firstMembers[group + 1]];

    private void CountNeighbours()
    {
        foreach (var node in place)
        {
            degrees[node] = 1;
        }

        foreach (var node in place)
        {
            var degree = 1;
            foreach (var neighbour in links.NeighboursOf(node))
            {
                degree += degrees[neighbour] > 0 ? 1 : 0;
            }

            degrees[node] = degree;
        }
    }

    private void DropDeadEnds()
    {
        foreach (var start in place)
        {
            for (var node = start; IsPlain(node, neighbours: 1);)
            {
                degrees[node] = 0;
                node = Beyond(node, -1);
                degrees[node]--;
            }
        }
    }

    /// <summary>Whether a node has no prize, and so many neighbours left in the place.</summary>
    private bool IsPlain(int node, int neighbours) => degrees[node] == neighbours + 1 && weights[node] <= 0;

    /// <summary>The first neighbour in the place other than one, or that one if there is no other.</summary>
    private int Beyond(int node, int previous)
    {
        foreach (var neighbour in links.NeighboursOf(node))
        {
            if (neighbour != previous && degrees[neighbour] > 0)
            {
                return neighbour;
            }
        }

        return previous;
    }

    /// <summary>Gathers the nodes that are in no chain into groups, and gives the weight of each.</summary>
    private double[] Group()
    {
        foreach (var node in place)
        {
            groupOf[node] = degrees[node] == 0 || IsPlain(node, neighbours: 2) ? Chain : Ungrouped;
        }

        members.Clear();
        firstMembers.Clear();
        var sums = new List<double>();
        foreach (var node in place)
        {
            if (groupOf[node] == Ungrouped)
            {
                firstMembers.Add(members.Count);
                sums.Add(Flood(node, sums.Count));
            }
        }

        firstMembers.Add(members.Count);
        return [.. sums];
    }

    private double Flood(int start, int group)
    {
        var (sum, next) = (0.0, members.Count);
        groupOf[start] = group;
        members.Add(start);
        for (; next < members.Count; next++)
        {
            sum += weights[members[next]];
            foreach (var node in weights[start] >= 0 ? links.NeighboursOf(members[next]) : [])
            {
                if (weights[node] >= 0 && degrees[node] > 0 && groupOf[node] < 0)
                {
                    groupOf[node] = group;
                    members.Add(node);
                }
            }
        }

        return sum;
    }

    private ReducedGraph Link(double[] sums)
    {
        var room = 0;
        foreach (var member in members)
        {
            room += degrees[member] - 1;
        }

        // `latest` is where the last arc to each group was put, by which a parallel one is found.
        var (starts, arcs, latest) = (new int[sums.Length + 1], new Arc[room], new int[sums.Length]);
        Array.Fill(latest, -1);
        for (var (group, count) = (0, 0); group < sums.Length; group++)
        {
            foreach (var member in MembersOf(group))
            {
                foreach (var via in links.NeighboursOf(member))
                {
                    if (degrees[via] == 0 || (Follow(member, via) is var arc && arc.To == group))
                    {
                        continue;
                    }

                    if (latest[arc.To] < starts[group])
                    {
                        arcs[latest[arc.To] = count++] = arc;
                    }
                    else if (arc.Cost < arcs[latest[arc.To]].Cost)
                    {
                        arcs[latest[arc.To]] = arc;
                    }
                }
            }

            starts[group + 1] = count;
            SortByCost(arcs.AsSpan(starts[group]..count));
        }

        return new ReducedGraph(sums, starts, arcs);
    }

    private static void SortByCost(Span<Arc> arcs)
    {
        if (arcs.Length > FewArcs)
        {
            arcs.Sort(static (a, b) => a.Cost.CompareTo(b.Cost));
            return;
        }

        for (var next = 1; next < arcs.Length; next++)
        {
            var (arc, at) = (arcs[next], next);
            for (; at > 0 && arcs[at - 1].Cost > arc.Cost; at--)
            {
                arcs[at] = arcs[at - 1];
            }

            arcs[at] = arc;
        }
    }

    /// <summary>The arc that leaves a member of a group by one of its neighbours.</summary>
    private Arc Follow(int member, int via)
    {
        var (previous, node, cost) = (member, via, 0.0);
        while (groupOf[node] == Chain)
        {
            cost -= weights[node];
            (previous, node) = (node, Beyond(node, previous));
        }

        return new Arc(groupOf[node], via, cost);
    }

    private void AddChain(List<int> nodes, int group, int via)
    {
        var previous = Beyond(via, -1);
        previous = groupOf[previous] == group ? previous : Beyond(via, previous);
        for (var node = via; groupOf[node] == Chain; (previous, node) = (node, Beyond(node, previous)))
        {
            nodes.Add(node);
        }
    }
}
