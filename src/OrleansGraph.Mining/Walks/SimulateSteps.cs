using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// Residence times (section 5.1). The time within a run is correlated, but runs are independent, so the intervals come
/// from the spread between runs. The tally holds the classes of stays, and then some sums for each vertex.
/// </summary>
internal sealed class SimulateSteps(DynamicGraph graph, SimulateOptions options, CancellationToken cancellation)
    : SamplingSteps<SimulateOptions>(graph, options, cancellation)
{
    private const int Points = 100;
    private const int FewRuns = 30;

    /// <summary>How often walks that have settled may be said not to have.</summary>
    private const double FalseAlarms = 0.001;

    /// <summary>A drift is a vertex's share of the second half of a run less its share of the first.</summary>
    private enum Sum
    {
        Share,
        ShareSquared,
        Drift,
        DriftSquared,
        Visits,
    }

    protected override int SumCount => IndexOf(Vertices, 0);

    private int Vertices => Terrain.Dynamics.VertexCount;

    public override AnalysisResult Finish(Tally state, CancellationToken cancellation)
    {
        var reach = Reach(state.Runs);
        var vertices = Enumerable.Range(0, Vertices).Select(vertex => Describe(state, vertex, reach))
            .OrderByDescending(vertex => vertex.Share)
            .ToList();
        var points = Math.Min(Points, Vertices);
        return new SimulateResult
        {
            Input = Terrain.Graph.Summary,
            Options = Options,
            Warnings = [.. Terrain.Graph.Warnings, .. Warnings(state, vertices)],
            Moves = state.Moves,
            TotalVertices = Vertices,
            Vertices = [.. vertices.Take(Options.Top ?? Vertices)],
            Distribution =
            [
                .. Enumerable.Range(1, points).Select(point => (int)((long)point * Vertices / points))
                    .Select(count => new CumulativeShare(vertices[^count].Residence, (double)count / Vertices)),
            ],
            Stays = [.. Stays(state.Sums[..Walker.StayClasses])],
        };
    }

    protected override void Watch(IEnumerable<Walker> runs, Tally tally)
    {
        var (sums, halves, visited) = (tally.Sums, new (double First, double Second)[Vertices], new List<int>());
        var (end, isSecond) = (BurnIn + Duration, false);
        long[] stays = [];
        foreach (var walker in runs)
        {
            isSecond = false;
            walker.WalkUntil(BurnIn + (Duration / 2), Observe);
            isSecond = true;
            walker.WalkUntil(end, Observe);
            sums[IndexOf(walker.Vertex, Sum.Visits)]++;
            sums[Walker.ClassOf(end - walker.Arrival)]++;
            visited.ForEach(Collect);
            visited.Clear();
            stays = walker.Stays;
        }

        foreach (var (stayClass, count) in stays.Index())
        {
            sums[stayClass] += count;
        }

        void Observe(int vertex, double time, long moves, ReadOnlySpan<int> neighbours)
        {
            ref var own = ref halves[vertex];
            if (own == default)
            {
                visited.Add(vertex);
            }

            (isSecond ? ref own.Second : ref own.First) += time;
            sums[IndexOf(vertex, Sum.Visits)] += moves;
            tally.Moves += moves;
        }

        void Collect(int vertex)
        {
            var (first, second) = halves[vertex];
            var (share, drift) = ((first + second) / Duration, 2 * (second - first) / Duration);
            sums[IndexOf(vertex, Sum.Share)] += share;
            sums[IndexOf(vertex, Sum.ShareSquared)] += share * share;
            sums[IndexOf(vertex, Sum.Drift)] += drift;
            sums[IndexOf(vertex, Sum.DriftSquared)] += drift * drift;
            halves[vertex] = default;
        }
    }

    private static int IndexOf(int vertex, Sum sum) => Walker.StayClasses + (vertex * ((int)Sum.Visits + 1)) + (int)sum;

    /// <summary>The mean over the runs of a sum whose squares come next, and its standard error.</summary>
    private static (double Mean, double Error) MeanOf(Tally tally, int vertex, Sum sum)
    {
        var mean = tally.Sums[IndexOf(vertex, sum)] / tally.Runs;
        var variance = Math.Max(0, (tally.Sums[IndexOf(vertex, sum + 1)] / tally.Runs) - (mean * mean));
        return (mean, tally.Runs == 1 ? 1 : Math.Sqrt(variance / (tally.Runs - 1)));
    }

    private static IEnumerable<CumulativeShare> Stays(double[] counts)
    {
        var (total, shorter) = (counts.Sum(count => count), counts[0]);
        var first = Array.FindIndex(counts, 1, count => count > 0);
        for (var stayClass = first; first > 0 && shorter < total; stayClass++)
        {
            shorter += counts[stayClass];
            yield return new CumulativeShare(Walker.EndOfClass(stayClass), shorter / total);
        }
    }

    private VertexResidence Describe(Tally tally, int vertex, double reach)
    {
        var (share, error) = MeanOf(tally, vertex, Sum.Share);
        var visits = (long)tally.Sums[IndexOf(vertex, Sum.Visits)];

        // A vertex that no run met may still be met by a share of runs this large.
        var unseen = visits == 0 ? reach * reach / tally.Runs : 0;
        return new VertexResidence
        {
            Vertex = Terrain.Graph.Names[vertex],
            Share = share,
            Low = Math.Max(0, share - (reach * error)),
            High = Math.Min(1, share + (reach * error) + unseen),
            Residence = share * Duration,
            Visits = visits,
            MeanStay = visits == 0 ? null : share * Duration * tally.Runs / visits,
        };
    }

    private IEnumerable<string> Warnings(Tally tally, List<VertexResidence> vertices)
    {
        var rare = vertices.Count(vertex => vertex.Visits < FewRuns);
        if (tally.Runs < FewRuns)
        {
            yield return $"With {Words.Count(tally.Runs, "run")} the intervals are rough. Raise --runs.";
            yield break;
        }

        if (rare > 0)
        {
            yield return $"{Words.Count(rare, "vertex was", "vertices were")} visited under {FewRuns} times, "
                + "too seldom for a reliable interval. Raise --runs or --rate.";
        }

        var alarm = Quantile(tally.Runs, 1 - (FalseAlarms / (2 * Vertices)));
        var drifts = Enumerable.Range(0, Vertices).Select(vertex => MeanOf(tally, vertex, Sum.Drift));
        if (Terrain.Kind != DynamicsKind.Trace && drifts.Any(drift => Math.Abs(drift.Mean) > alarm * drift.Error))
        {
            yield return "The first and second halves of the runs differ, so the walkers had not settled. "
                + "Raise --burn-in or --duration.";
        }
    }
}
