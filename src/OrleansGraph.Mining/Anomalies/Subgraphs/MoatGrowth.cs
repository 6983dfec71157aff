namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// The growth phase of Goemans and Williamson, "A General Approximation Technique for Constrained Forest Problems".
/// Each cluster widens a moat until it has spent its prizes, and clusters merge where their moats pay for a link. A
/// link costs a share of each end's cost. Only the nodes that a moat reaches are visited.
/// </summary>
/// <remarks>An instance reuses its buffers, so one thread at a time uses it.</remarks>
internal sealed class MoatGrowth(Adjacency graph)
{
    private const double Tolerance = 1e-9;

    /// <summary>One more than each reached node's position in <see cref="reached"/>, or 0.</summary>
    private readonly int[] places = new int[graph.VertexCount];
    private readonly List<int> reached = [];
    private readonly List<(int, int)> forest = [];

    /// <summary>A link by its ends, or the end of a cluster's growth as (position, -1).</summary>
    private readonly PriorityQueue<(int From, int To), double> events = new();

    /// <summary>Linked lists of the links that wait for a spent cluster to grow again.</summary>
    private readonly List<(int From, int To, int Next)> parked = [];
    private Entry[] entries = new Entry[64];
    private double[] weights = [];
    private double now;
    private int growing;

    /// <summary>
    /// The last cluster grows on until this time, when it has paid its forks' shares of their other links. A small
    /// prize beside a dear fork could not pay that share itself.
    /// </summary>
    private double horizon;

    /// <summary>Grows until at most one cluster has prizes left, and gives a tree for each cluster.</summary>
    /// <param name="nodeWeights">The weight of each node.</param>
    /// <param name="generosity">What the prizes are multiplied by.</param>
    public Forest Grow(double[] nodeWeights, double generosity)
    {
        Reset(nodeWeights);
        for (var node = 0; node < weights.Length; node++)
        {
            if (weights[node] > 0)
            {
                StartGrowing(Reach(node), generosity * weights[node]);
            }
        }

        for (var position = 0; position < growing; position++)
        {
            ScheduleLinksOf(reached[position]);
        }

        while (events.TryDequeue(out var next, out now) && (growing > 1 || now < horizon))
        {
            if (next.To >= 0)
            {
                Examine(next.From, next.To, mayMerge: true);
            }
            else if (entries[next.From] is { Growing: true } cluster && cluster.Deadline <= now)
            {
                entries[next.From].Growing = false;
                growing--;
            }
        }

        return new Forest([.. reached], forest, weights);
    }

    private void Reset(double[] nodeWeights)
    {
        reached.ForEach(node => places[node] = 0);
        reached.Clear();
        forest.Clear();
        events.Clear();
        parked.Clear();
        (weights, now, growing, horizon) = (nodeWeights, 0, 0, 0);
    }

    private int Reach(int node)
    {
        var position = reached.Count;
        if (position == entries.Length)
        {
            Array.Resize(ref entries, 2 * position);
        }

        entries[position] = new Entry { Cluster = position, Next = position, Size = 1, Parked = -1 };
        reached.Add(node);
        places[node] = position + 1;
        return position;
    }

    private void StartGrowing(int cluster, double budget)
    {
        (entries[cluster].Deadline, entries[cluster].Growing) = (now + budget, true);
        events.Enqueue((cluster, -1), now + budget);
        growing++;
    }

    private void ScheduleLinksOf(int node)
    {
        foreach (var neighbour in graph.NeighboursOf(node))
        {
            Examine(node, neighbour, mayMerge: false);
        }
    }

    /// <summary>
    /// A link is watched from each reached end, and falls due when that end could have paid its share of the slack. So
    /// it is never examined too late. A spent cluster keeps its links until it grows again.
    /// </summary>
    private void Examine(int from, int to, bool mayMerge)
    {
        var (near, far) = (places[from] - 1, places[to] - 1);
        var (own, other) = (entries[near].Cluster, far < 0 ? -1 : entries[far].Cluster);
        if (own == other)
        {
            return;
        }

        if (!entries[own].Growing)
        {
            parked.Add((from, to, entries[own].Parked));
            entries[own].Parked = parked.Count - 1;
            return;
        }

        var cost = ShareOf(from, to) + ShareOf(to, from);
        var slack = cost - MoatAround(near) - (far < 0 ? 0 : MoatAround(far));
        var paid = slack <= Tolerance * (cost + now);
        if (paid && mayMerge)
        {
            Merge(near, far < 0 ? Reach(to) : far, isNew: far < 0);
            return;
        }

        events.Enqueue((from, to), now + (paid ? 0 : far < 0 || !entries[other].Growing ? slack : slack / 2));
    }

    /// <summary>
    /// What a link pays of a node's cost: half, so that a path through it pays all. Prizes that touch the node share
    /// its cost, however many they are.
    /// </summary>
    private double ShareOf(int node, int other)
    {
        if (weights[node] >= 0)
        {
            return 0;
        }

        var prizes = 0;
        foreach (var neighbour in weights[other] > 0 ? graph.NeighboursOf(node) : [])
        {
            prizes += weights[neighbour] > 0 ? 1 : 0;
        }

        return -weights[node] / Math.Max(2, prizes);
    }

    private double MoatAround(int position) => entries[position].Offset + Width(entries[position].Cluster);

    private double Width(int cluster) =>
        entries[cluster].Shift + (entries[cluster].Growing ? now : entries[cluster].Deadline);

    private void Merge(int near, int far, bool isNew)
    {
        forest.Add((near, far));
        if (isNew && growing > 1 && graph.NeighboursOf(reached[far]).Length > 2)
        {
            horizon = Math.Max(horizon, now - (weights[reached[far]] / 2));
        }

        var (own, other) = (entries[near].Cluster, entries[far].Cluster);
        var (deadline, waiting) = (entries[own].Deadline, entries[other].Parked);
        var gift = entries[other].Growing ? entries[other].Deadline - now : 0;
        growing -= entries[other].Growing ? 1 : 0;
        var (large, small) = entries[own].Size >= entries[other].Size ? (own, other) : (other, own);
        var (width, difference) = (Width(large), Width(small) - Width(large));
        for (var (left, position) = (entries[small].Size, small); left > 0; left--, position = entries[position].Next)
        {
            entries[position].Cluster = large;
            entries[position].Offset += difference;
        }

        (entries[large].Next, entries[small].Next) = (entries[small].Next, entries[large].Next);
        entries[small].Growing = false;
        ref var merged = ref entries[large];
        merged.Size += entries[small].Size;
        (merged.Shift, merged.Deadline, merged.Growing, merged.Parked) = (width - now, deadline + gift, true, -1);
        if (gift > 0 || large != own)
        {
            events.Enqueue((large, -1), merged.Deadline);
        }

        if (isNew)
        {
            ScheduleLinksOf(reached[far]);
        }

        for (; waiting >= 0; waiting = parked[waiting].Next)
        {
            Examine(parked[waiting].From, parked[waiting].To, mayMerge: false);
        }
    }

    /// <summary>A reached node, which also stands for the cluster that it leads.</summary>
    private struct Entry
    {
        public int Cluster;

        /// <summary>The next node in the ring of its cluster.</summary>
        public int Next;

        /// <summary>The moats around the node, less the width of its cluster.</summary>
        public double Offset;
        public int Size;
        public int Parked;
        public bool Growing;

        /// <summary>When the cluster has spent its prizes.</summary>
        public double Deadline;

        /// <summary>The width of the cluster, less the time until which it has grown.</summary>
        public double Shift;
    }
}
