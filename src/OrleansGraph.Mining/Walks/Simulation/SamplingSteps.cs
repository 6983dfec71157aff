using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;
using MemoryPack;
using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>Sums over some runs. What each one sums is up to the analysis.</summary>
[MemoryPackable]
internal sealed partial class Tally
{
    public int Runs { get; set; }

    public long Moves { get; set; }

    public double[] Sums { get; set; } = [];
}

/// <summary>
/// Many independent walks. A unit is a batch of runs, known by its first, and the fold adds their tallies in order.
/// Each run has a random stream of its own.
/// </summary>
/// <typeparam name="TOptions">The options of the analysis.</typeparam>
internal abstract class SamplingSteps<TOptions> : IAnalysisSteps<Tally, int, Tally>
    where TOptions : SamplingOptions
{
    private const int MaxVertices = 2_000_000;
    private const double MaxEvents = 1e12;
    private const double EventsPerBatch = 2e7;
    private const int FewestBatches = 32;
    private const int MostPlanned = 4096;

    private readonly int? origin;
    private readonly int runsPerBatch;

    protected SamplingSteps(DynamicGraph graph, TOptions options, CancellationToken cancellation)
    {
        InputException.ThrowUnless(
            graph.Names.Length <= MaxVertices, "The vertices of a simulation", "at most 2,000,000", graph.Names.Length);
        Terrain = Terrain.Of(graph, options, DynamicsKind.Trace, cancellation);
        var dynamics = Terrain.Dynamics;
        var pace = options.Rate * (options.Walker == WalkerKind.Degree ? dynamics.MeanDegree : 1);
        (BurnIn, Duration) = dynamics is Trace trace ? SpanOn(trace, options) : SpanOn(dynamics, options, pace);
        Options = (TOptions)((SamplingOptions)options with
        {
            Dynamics = Terrain.Kind,
            Duration = Duration,
            BurnIn = BurnIn,
        });
        origin = options.Origin is null ? null : VertexOf("--origin", options.Origin);

        var events = 1 + ((BurnIn + Duration) * (pace + dynamics.ChangeRate));
        if (events * options.Runs > MaxEvents || BurnIn > Duration * 1e9)
        {
            throw new InputException(FormattableString.Invariant(
                $"The runs would take about {events * options.Runs:0e0} moves and changes, and the limit is 1e12. ")
                + "Lower --runs, --rate, --duration or --burn-in, or use walk steady.");
        }

        runsPerBatch = (int)Math.Max(1, Math.Min(EventsPerBatch / events, options.Runs / FewestBatches));
    }

    protected Terrain Terrain { get; }

    /// <summary>The options, with every default filled in.</summary>
    protected TOptions Options { get; }

    protected double BurnIn { get; }

    protected double Duration { get; }

    /// <summary>The length of <see cref="Tally.Sums"/>.</summary>
    protected abstract int SumCount { get; }

    public Tally Start() => new() { Sums = new double[SumCount] };

    public IReadOnlyList<int> Plan(Tally state) =>
        [.. Enumerable.InfiniteSequence(state.Runs, runsPerBatch)
            .TakeWhile(run => run < Options.Runs)
            .Take(MostPlanned)];

    public UnitHost HostOf(int unit) => UnitHost.Worker;

    public Tally Run(int unit, CancellationToken cancellation)
    {
        var tally = Start();
        tally.Runs = Math.Min(runsPerBatch, Options.Runs - unit);
        var walker = new Walker(Terrain.Dynamics, Options.Walker, Options.Rate, cancellation);
        Watch(Enumerable.Range(unit, tally.Runs).Select(Started), tally);
        return tally;

        Walker Started(int run)
        {
            walker.Start(new SeededRandom(Options.Seed, run), origin, BurnIn);
            return walker;
        }
    }

    public void Fold(Tally state, int unit, Tally output, CancellationToken cancellation)
    {
        state.Runs += output.Runs;
        state.Moves += output.Moves;
        TensorPrimitives.Add(state.Sums, output.Sums, state.Sums);
    }

    public WorkProgress Progress(Tally state) => new("runs", state.Runs, Options.Runs);

    public abstract AnalysisResult Finish(Tally state, CancellationToken cancellation);

    /// <summary>Walks each run to its end. The sequence gives one walker again and again, newly started.</summary>
    protected abstract void Watch(IEnumerable<Walker> runs, Tally tally);

    protected int VertexOf(string option, string name) => Terrain.Graph.FindVertex(name) is var vertex and >= 0
        ? vertex
        : throw new InputException($"{option} names {Words.Quote(name)}, which is not a vertex of the graph.");

    /// <summary>The half-width of a confidence interval, in standard errors of so many independent samples.</summary>
    protected double Reach(long samples) => Quantile(samples, (1 + Options.Confidence) / 2);

    /// <summary>Student's quantile, rounded so that the platform's last bits do not show.</summary>
    protected static double Quantile(long samples, double chance) =>
        Math.Round(StudentT.InvCDF(0, 1, Math.Clamp(samples - 1, 1, 100_000), chance), 5);

    private static (double BurnIn, double Duration) SpanOn(Trace trace, TOptions options)
    {
        var burnIn = options.BurnIn ?? 0;
        var rule = $"within the trace, which lasts {Words.Exact(trace.Length)} steps";
        InputException.ThrowUnless(burnIn < trace.Length, "--burn-in", rule, burnIn);
        var duration = options.Duration ?? (trace.Length - burnIn);
        InputException.ThrowUnless(duration <= trace.Length - burnIn, "--duration", rule, duration);
        return (burnIn, duration);
    }

    /// <summary>
    /// By default a run spans a thousand of the slower of moves and changes. If the other kind would then number over a
    /// million, it is cut, but to no fewer than fifty.
    /// </summary>
    private static (double BurnIn, double Duration) SpanOn(IDynamics model, TOptions options, double pace)
    {
        var slower = Math.Max(1 / pace, model.Memory);
        var duration = options.Duration ?? Math.Clamp(1e6 / (pace + model.ChangeRate), 50 * slower, 1000 * slower);
        return (options.BurnIn ?? (duration / 5), duration);
    }
}
