namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// The heaviest subgraph of an interval: the inner step of both searches. It remembers each answer until an erase
/// touches the interval, and what it remembers changes no answer.
/// </summary>
internal sealed class IntervalSolver(DynamicNetwork network)
{
    private readonly HeaviestSubgraph solver = new(network.Graph);
    private readonly double[] weights = new double[network.Graph.VertexCount];
    private readonly Dictionary<(int First, int Last), (double Floor, Subgraph Found)> answers = [];

    /// <summary>The best region over exactly this interval, or null if that scores no more than the floor.</summary>
    public Region? Solve(int first, int last, double floor, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!answers.TryGetValue((first, last), out var answer) || (answer.Found.Weight == 0 && floor < answer.Floor))
        {
            network.Aggregate(first, last, weights);
            answers[(first, last)] = answer = (floor, solver.Find(weights, floor, cancellation));
        }

        return Subgraph.Gains(answer.Found.Weight, floor) ? network.RegionOf(answer.Found.Nodes, first, last) : null;
    }

    public void Forget(Region erased)
    {
        foreach (var interval in answers.Keys.Where(interval => erased.Overlaps(interval.First, interval.Last)))
        {
            answers.Remove(interval);
        }
    }
}
