using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// Sampling by Theorem 3.3. The degree walker is equally likely to be at any vertex, whatever the graph is just then.
/// So its time at a label over all its time estimates the label's share, and its time at an end of an edge while that
/// is present, over all its time there, estimates the edge's. Successive samples are correlated, so an interval comes
/// from the spread of the ratio between batches: whole runs, or long stretches of them if the runs are few.
/// </summary>
internal sealed class EstimateSteps : SamplingSteps<EstimateOptions>
{
    private const int FewestBatches = 20;
    private const int MaxLabels = 10_000;

    private readonly Edge[] edges;
    private readonly string[] labels;

    /// <summary>
    /// What is sampled at each vertex. A target numbers the edges and then the labels, whose other is -1.
    /// </summary>
    private readonly (int Target, int Other)[][] targetsAt;
    private readonly int batchesPerRun;
    private readonly List<string> warnings = [];

    public EstimateSteps(DynamicGraph graph, EstimateOptions options, CancellationToken cancellation)
        : base(graph, options, cancellation)
    {
        edges =
            [.. options.Edges.Select(edge => Edge.Undirected(edge.Source, edge.Target)).Distinct().Order(Edge.Order)];
        var labelled = Labelled();
        labels = [.. labelled.Select(label => label.Key)];
        if (Targets == 0)
        {
            throw new InputException("There is nothing to estimate. Give --labels FILE, or --edge A,B.");
        }

        var ends =
            edges.Select(edge => (Source: VertexOf("--edge", edge.Source), Target: VertexOf("--edge", edge.Target)));
        var targets = ends
            .SelectMany(
                (edge, target) => new[] { (edge.Source, target, edge.Target), (edge.Target, target, edge.Source) })
            .Concat(labelled.SelectMany((label, index) => label.Select(vertex => (vertex, edges.Length + index, -1))))
            .ToLookup(entry => entry.Item1, entry => (entry.Item2, entry.Item3));
        targetsAt = [.. Enumerable.Range(0, Terrain.Dynamics.VertexCount).Select(vertex => targets[vertex].ToArray())];

        // Stretches of a trace are not alike, so only whole runs can be compared there.
        batchesPerRun = Terrain.Kind == DynamicsKind.Trace ? 1 : (FewestBatches + options.Runs - 1) / options.Runs;
    }

    /// <summary>
    /// Over the batches: a hit is time with the label or edge, and a chance is time that could be one.
    /// </summary>
    private enum Sum
    {
        Hits,
        Chances,
        HitsSquared,
        Products,
        ChancesSquared,
        Batches,
    }

    protected override int SumCount => IndexOf(Targets, 0);

    private int Targets => edges.Length + labels.Length;

    public override AnalysisResult Finish(Tally state, CancellationToken cancellation)
    {
        var estimates = Enumerable.Range(0, Targets).Select(target => Describe(state, target))
            .OrderBy(estimate => estimate.Edge is null)
            .ThenByDescending(estimate => estimate.Share);
        return new EstimateResult
        {
            Input = Terrain.Graph.Summary,
            Options = Options,
            Warnings = [.. Terrain.Graph.Warnings, .. warnings, .. Warnings(state)],
            Moves = state.Moves,
            Batches = (long)state.Runs * batchesPerRun,
            TotalEstimates = Targets,
            Estimates = [.. estimates.Take(Options.Top ?? Targets)],
        };
    }

    protected override void Watch(IEnumerable<Walker> runs, Tally tally)
    {
        var (times, length) = (new (double Hit, double Chance)[Targets], Duration / batchesPerRun);
        foreach (var walker in runs)
        {
            for (var batch = 1; batch <= batchesPerRun; batch++)
            {
                Array.Clear(times);
                walker.WalkUntil(BurnIn + (batch * length), Observe);
                for (var target = 0; target < times.Length; target++)
                {
                    var (hit, chance) =
                        (times[target].Hit / length, target < edges.Length ? times[target].Chance / length : 1);
                    ReadOnlySpan<double> terms =
                        [hit, chance, hit * hit, hit * chance, chance * chance, chance > 0 ? 1 : 0];
                    for (var sum = Sum.Hits; sum <= Sum.Batches; sum++)
                    {
                        tally.Sums[IndexOf(target, sum)] += terms[(int)sum];
                    }
                }
            }
        }

        void Observe(int vertex, double time, long moves, ReadOnlySpan<int> neighbours)
        {
            tally.Moves += moves;
            foreach (var (target, other) in targetsAt[vertex])
            {
                times[target].Chance += time;
                times[target].Hit += other < 0 || neighbours.Contains(other) ? time : 0;
            }
        }
    }

    private static int IndexOf(int target, Sum sum) => (target * ((int)Sum.Batches + 1)) + (int)sum;

    /// <summary>The vertices of each wanted label, in order of the labels.</summary>
    private List<IGrouping<string, int>> Labelled()
    {
        var all = Terrain.Graph.Labels?.Pairs ?? [];
        var known = all.Select(pair => (Vertex: Terrain.Graph.FindVertex(pair.Vertex), pair.Label))
            .Where(pair => pair.Vertex >= 0)
            .ToList();
        var wanted = known.Where(pair => pair.Label == (Options.Label ?? pair.Label))
            .GroupBy(pair => pair.Label, pair => pair.Vertex)
            .OrderBy(label => label.Key, StringComparer.Ordinal)
            .ToList();
        if (wanted.Count == 0 && (all.Count > 0 || Options.Label is not null))
        {
            var which = Options.Label is null ? "a label" : $"the label {Words.Quote(Options.Label)}";
            throw new InputException($"No vertex of the graph has {which}. Check the names in the file of --labels.");
        }

        InputException.ThrowUnless(
            wanted.Count <= MaxLabels, "The labels, unless --label picks one,", "at most 10,000", wanted.Count);
        if (known.Count < all.Count)
        {
            warnings.Add($"Ignored {Words.Count(all.Count - known.Count, "label")} of vertices that the graph lacks.");
        }

        var bare = Terrain.Dynamics.VertexCount - known.DistinctBy(pair => pair.Vertex).Count();
        if (all.Count > 0 && bare > 0)
        {
            warnings.Add($"{Words.Count(bare, "vertex has", "vertices have")} no label. Shares are of all vertices.");
        }

        return wanted;
    }

    private Estimate Describe(Tally tally, int target)
    {
        var batches = Of(Sum.Batches);
        var share = batches == 0 ? 0 : Math.Min(1, Of(Sum.Hits) / Of(Sum.Chances));
        var misfit = Of(Sum.HitsSquared) - (2 * share * Of(Sum.Products)) + (share * share * Of(Sum.ChancesSquared));

        // Batches that all agree show no spread, yet a share of them this large could still differ.
        var reach = Reach((long)batches);
        var margin = batches < 2 ? 1
            : share is 0 or 1 ? reach * reach / (batches + (reach * reach))
            : reach * Math.Sqrt(Math.Max(0, misfit) * batches / (batches - 1)) / Of(Sum.Chances);
        return new Estimate
        {
            Label = target < edges.Length ? null : labels[target - edges.Length],
            Edge = target < edges.Length ? edges[target] : null,
            Share = batches == 0 ? null : share,
            Low = Math.Max(0, share - margin),
            High = Math.Min(1, share + margin),
        };

        double Of(Sum sum) => tally.Sums[IndexOf(target, sum)];
    }

    private IEnumerable<string> Warnings(Tally tally)
    {
        if (Options.Walker == WalkerKind.Constant)
        {
            yield return "The constant walker favours vertices with many edges, so these estimates are biased.";
        }

        if (Options.Origin is not null && BurnIn == 0)
        {
            yield return "The walkers are watched from their start, which biases them towards --origin. Use --burn-in.";
        }

        var thin = Enumerable.Range(0, Targets).Count(one => tally.Sums[IndexOf(one, Sum.Batches)] < FewestBatches);
        if (thin > 0)
        {
            yield return $"{Words.Count(thin, "estimate rests", "estimates rest")} on under {FewestBatches} batches, "
                + "too few for a reliable interval. Raise --runs or --rate.";
        }
    }
}
