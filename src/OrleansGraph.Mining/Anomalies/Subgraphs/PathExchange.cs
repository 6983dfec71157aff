namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Key-path exchange and vertex insertion, the moves of local search for Steiner trees. A link outside the spanning
/// tree, with the ways from its ends to the core, closes a cycle. It replaces the dearest stretch without a fork on
/// that cycle. The links of one node are tried together, since they share the cost of its way.
/// </summary>
internal sealed class PathExchange(ReducedGraph graph, SpanningTree tree)
{
    /// <summary>How far a way or a side of a cycle is followed, which keeps a sweep linear in time.</summary>
    private const int LongestClimb = 48;

    private readonly TreeNode[] nodes = tree.Nodes;
    private readonly int[] visits = new int[graph.Count];

    /// <summary>The nodes as they were before the move that is being tried changed them.</summary>
    private readonly Stack<(int Node, TreeNode Before)> journal = new();
    private int visit;

    /// <summary>The cost of the dearest path of the core that passes no prize and no fork.</summary>
    public double DearestPath()
    {
        var dearest = 0.0;
        for (var bottom = 0; bottom < nodes.Length; bottom++)
        {
            if (nodes[bottom].Degree > 0 && (nodes[bottom].Degree != 2 || nodes[bottom].Weight > 0))
            {
                var saving = nodes[bottom].Cost;
                for (var node = nodes[bottom].Parent; node >= 0 && nodes[node] is { Degree: 2, Weight: <= 0 };)
                {
                    saving += nodes[node].Cost - nodes[node].Weight;
                    node = nodes[node].Parent;
                }

                dearest = Math.Max(dearest, saving);
            }
        }

        return dearest;
    }

    /// <summary>
    /// Tries the links of each node once, on paths that cost no more than a limit. The core loses no weight.
    /// Moves that gain nothing are made too, since they open the way to others.
    /// </summary>
    public void Sweep(double limit)
    {
        Array.Clear(visits);
        visit = 0;
        for (var node = 0; node < nodes.Length; node++)
        {
            TryLinksOf(node, limit);
        }
    }

    private void TryLinksOf(int hub, double limit)
    {
        var inCore = nodes[hub].Degree > 0;
        var (foot, way) = WayFrom(hub, limit);
        if (way > limit)
        {
            return;
        }

        var gain = -way;
        foreach (ref readonly var arc in graph.ArcsOf(hub))
        {
            if (arc.Cost > limit)
            {
                break;
            }

            // A link that leaves the core is tried from its outer end, and one within it from its later end.
            ref var other = ref nodes[arc.To];
            if (other.Parent == hub || nodes[hub].Parent == arc.To || (inCore && (other.Degree == 0 || arc.To > hub)))
            {
                continue;
            }

            var (otherFoot, cost) = WayFrom(arc.To, limit - arc.Cost);
            cost += arc.Cost;
            if (cost > limit || otherFoot == foot || Meeting(foot, otherFoot) is not (>= 0 and var meeting))
            {
                continue;
            }

            var (near, far) = (Dearest(foot, meeting), Dearest(otherFoot, meeting));
            if (Math.Max(near.Saving, far.Saving) < cost)
            {
                continue;
            }

            gain += Math.Max(near.Saving, far.Saving) - cost;
            Attach(hub);
            Attach(arc.To);
            if (near.Saving > far.Saving)
            {
                Replace(near, hub, arc.To, arc.Cost);
            }
            else
            {
                Replace(far, arc.To, hub, arc.Cost);
            }

            foot = hub;
        }

        while (gain < 0 && journal.TryPop(out var entry))
        {
            nodes[entry.Node] = entry.Before;
        }

        journal.Clear();
    }

    /// <summary>Where a node's way meets the core, and its net cost: infinite if it is too long or dear.</summary>
    private (int Foot, double Cost) WayFrom(int node, double limit)
    {
        var cost = 0.0;
        for (var step = 0; nodes[node].Degree == 0 && cost <= limit && step < LongestClimb; step++)
        {
            cost += nodes[node].Cost - nodes[node].Weight;
            node = nodes[node].Parent;
        }

        return (node, nodes[node].Degree > 0 && cost <= limit ? cost : double.PositiveInfinity);
    }

    /// <summary>The nearest common ancestor of two different nodes, or -1 if it is too far.</summary>
    private int Meeting(int one, int other)
    {
        var (nodes, visits, visit) = (this.nodes, this.visits, ++this.visit);
        for (var step = 0; step < LongestClimb; step++)
        {
            if (one >= 0)
            {
                if (visits[one] == visit)
                {
                    return one;
                }

                visits[one] = visit;
                one = nodes[one].Parent;
            }

            if (other >= 0)
            {
                if (visits[other] == visit)
                {
                    return other;
                }

                visits[other] = visit;
                other = nodes[other].Parent;
            }
        }

        return -1;
    }

    /// <summary>The stretch between a node and its ancestor that saves most, less the prizes on it.</summary>
    private Stretch Dearest(int start, int ancestor)
    {
        var nodes = this.nodes;
        var (bestBottom, bestTop, most) = (start, start, double.NegativeInfinity);
        var (bottom, saving) = (start, double.NegativeInfinity);
        for (var top = start; top != ancestor;)
        {
            ref var node = ref nodes[top];
            saving -= node.Weight;
            if (node.Degree > 2 || saving < 0)
            {
                (bottom, saving) = (top, 0);
            }

            saving += node.Cost;
            if (saving > most)
            {
                (bestBottom, bestTop, most) = (bottom, top, saving);
            }

            top = node.Parent;
        }

        return new Stretch(bestBottom, bestTop, most);
    }

    /// <summary>Takes the way from a node into the core.</summary>
    private void Attach(int node)
    {
        for (var outside = nodes[node].Degree == 0; outside;)
        {
            Change(node).Degree++;
            node = nodes[node].Parent;
            outside = Change(node).Degree++ == 0;
        }
    }

    /// <summary>Takes a stretch out of the core, and hangs what was below it from a new link.</summary>
    private void Replace(Stretch stretch, int below, int parent, double cost)
    {
        Change(below).Degree++;
        Change(parent).Degree++;
        Change(stretch.Bottom).Degree--;
        Change(nodes[stretch.Top].Parent).Degree--;
        for (var node = stretch.Bottom; node != stretch.Top;)
        {
            node = nodes[node].Parent;
            Change(node).Degree = 0;
        }

        for (var node = below; node != stretch.Bottom;)
        {
            node = Change(node).Parent;
        }

        tree.Rehang(below, parent, cost, stretch.Bottom);
    }

    private ref TreeNode Change(int node)
    {
        journal.Push((node, nodes[node]));
        return ref nodes[node];
    }

    /// <summary>The links above the nodes from a bottom one to a top one, and the nodes between those links.</summary>
    private readonly record struct Stretch(int Bottom, int Top, double Saving);
}
