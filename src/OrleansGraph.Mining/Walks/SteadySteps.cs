using MemoryPack;
using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>The share of each vertex, and how well the solution balances.</summary>
[MemoryPackable]
internal sealed partial record SteadyState(double[] Shares, double Residual);

/// <summary>Section 3. Unit 0 solves for the rate or limit that was asked for, and the others for the sweep.</summary>
internal sealed class SteadySteps : IAnalysisSteps<List<SteadyState>, int, SteadyState>
{
    private const int MaxShares = 10_000_000;

    /// <summary>Shares that agree to so many decimals are tied, and rank by name.</summary>
    private const int RankedDecimals = 12;

    private readonly Terrain terrain;
    private readonly SteadyOptions options;
    private readonly Lazy<MarkovGraph> listed;

    public SteadySteps(DynamicGraph graph, SteadyOptions options, CancellationToken cancellation)
    {
        terrain = Terrain.Of(graph, options, DynamicsKind.Markov, cancellation);
        this.options = options with { Dynamics = terrain.Kind };
        listed = new(() => terrain.Dynamics as MarkovGraph ?? ((EdgeMarkovGraph)terrain.Dynamics).Expand());
        var most = MaxShares / terrain.Dynamics.VertexCount;
        InputException.ThrowUnless(
            options.Sweep.Count <= most, "--rates", $"at most {most} rates on so many vertices", options.Sweep.Count);
    }

    public List<SteadyState> Start() => [];

    public IReadOnlyList<int> Plan(List<SteadyState> state) =>
        [.. Enumerable.Range(state.Count, options.Sweep.Count + 1 - state.Count)];

    public UnitHost HostOf(int unit) => UnitHost.Worker;

    public SteadyState Run(int unit, CancellationToken cancellation)
    {
        var (vertices, limit) = (terrain.Dynamics.VertexCount, unit == 0 ? options.Limit : null);
        if (options.Walker == WalkerKind.Degree && (options.Method == SteadyMethod.Auto || limit is not null))
        {
            // Theorem 3.3.
            return new([.. Enumerable.Repeat(1.0 / vertices, vertices)], 0);
        }

        return limit switch
        {
            WalkLimit.Fast => FastLimit.Of(listed.Value, options, cancellation),
            WalkLimit.Slow => SlowLimit.Of(terrain.Dynamics, options, cancellation),
            _ => Solve(unit == 0 ? options.Rate : options.Sweep[unit - 1], cancellation),
        };
    }

    public void Fold(List<SteadyState> state, int unit, SteadyState output, CancellationToken cancellation) =>
        state.Add(output);

    public WorkProgress Progress(List<SteadyState> state) => new("rates", state.Count, options.Sweep.Count + 1);

    public AnalysisResult Finish(List<SteadyState> state, CancellationToken cancellation)
    {
        var (graph, shares) = (terrain.Graph, state[0].Shares);
        var ranked = Enumerable.Range(0, shares.Length)
            .OrderByDescending(vertex => Math.Round(shares[vertex], RankedDecimals))
            .Take(options.Top ?? shares.Length)
            .ToList();
        return new SteadyResult
        {
            Input = graph.Summary,
            Options = options,
            Warnings = graph.Warnings,
            Residual = state[0].Residual,
            TotalVertices = shares.Length,
            Vertices = ranked.ConvertAll(vertex => new VertexShare(graph.Names[vertex], shares[vertex])),
            Sweep =
            [
                .. options.Sweep.Zip(state.Skip(1), (rate, solution) =>
                    new SweepPoint(rate, solution.Residual, ranked.ConvertAll(vertex => solution.Shares[vertex]))),
            ],
        };
    }

    private SteadyState Solve(double rate, CancellationToken cancellation)
    {
        var vertices = terrain.Dynamics.VertexCount;
        var rates = JointGenerator.Of(listed.Value, options.Walker, rate);
        var pairs = Stationary.Of(rates, options, cancellation, blockSize: vertices);
        return new(JointGenerator.ByVertex(pairs, vertices), Stationary.Residual(rates, pairs));
    }
}
