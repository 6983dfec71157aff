namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// The best region over all intervals (section 3.2), by branch and bound. Groups of similar intervals are halved, the
/// most promising first, and a single interval goes to the inner solver. No region of a group can score more than the
/// sum, over the members, of the best that each can gain in any of its intervals.
/// </summary>
internal sealed class Exhaustive(DynamicNetwork network) : IRegionSearch
{
    private readonly IntervalSolver solver = new(network);
    private readonly Dictionary<Group, double> bounds = [];

    public Region? Find(CancellationToken cancellation)
    {
        Region? best = null;
        var queue = new PriorityQueue<Group, double>();
        queue.Enqueue(new Group(0, network.Snapshots - 1, 0, network.Snapshots - 1), double.NegativeInfinity);
        while (queue.TryDequeue(out var group, out var negatedBound) && -negatedBound > (best?.Score ?? 0))
        {
            cancellation.ThrowIfCancellationRequested();
            if (group.IsOneInterval)
            {
                best = solver.Solve(group.FirstFrom, group.LastTo, best?.Score ?? 0, cancellation) ?? best;
                continue;
            }

            foreach (var half in group.Halves().Where(half => half.FirstFrom <= half.LastTo))
            {
                queue.Enqueue(half, -(bounds.TryGetValue(half, out var bound) ? bound : bounds[half] = BoundOf(half)));
            }
        }

        return best is null ? null : Trimming.Trim(best, network);
    }

    public void Erase(Region region)
    {
        network.Erase(region);
        solver.Forget(region);
        foreach (var group in bounds.Keys.Where(group => region.Overlaps(group.FirstFrom, group.LastTo)))
        {
            bounds.Remove(group);
        }
    }

    private double BoundOf(Group group)
    {
        var bound = 0.0;
        for (var member = 0; member < network.Members; member++)
        {
            var (best, run) = (0.0, 0.0);
            for (var snapshot = group.FirstFrom; snapshot <= group.LastTo; snapshot++)
            {
                run = (run < 0 && snapshot <= group.FirstTo ? 0 : run) + network[member, snapshot];
                best = run > best && snapshot >= group.LastFrom ? run : best;
            }

            bound += best;
        }

        return bound;
    }

    /// <summary>The intervals whose first and last snapshots lie in two ranges.</summary>
    private readonly record struct Group(int FirstFrom, int FirstTo, int LastFrom, int LastTo)
    {
        public bool IsOneInterval => FirstFrom == FirstTo && LastFrom == LastTo;

        public Group[] Halves()
        {
            var (first, last) = ((FirstFrom + FirstTo) / 2, (LastFrom + LastTo) / 2);
            return FirstTo - FirstFrom >= LastTo - LastFrom
                ? [this with { FirstTo = first }, this with { FirstFrom = first + 1 }]
                : [this with { LastTo = last }, this with { LastFrom = last + 1 }];
        }
    }
}
