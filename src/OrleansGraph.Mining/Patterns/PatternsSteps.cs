using MemoryPack;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// In each iteration, a unit mines each increment, and the fold adds it to the global ranking. A last unit, on the
/// coordinator, lists the leaders' instances. A graph of one increment needs only that unit, which then searches it.
/// </summary>
internal sealed class PatternsSteps : IAnalysisSteps<PatternsState, PatternsUnit, PatternsOutput>
{
    /// <summary>A value beyond this comes from negative examples that cancel the denominator.</summary>
    private const double UnstableMdl = 100;

    private readonly LabelledGraph graph;
    private readonly PatternsOptions options;
    private readonly IProgress<WorkProgress>? progress;
    private readonly Allowance allowance;

    /// <summary>The stage that was planned last. It follows from the state.</summary>
    private Stage stage;

    public PatternsSteps(LabelledGraph graph, PatternsOptions options, IProgress<WorkProgress>? progress)
    {
        PatternsAnalysis.Validate(options);
        this.graph = graph;
        this.options = options;
        this.progress = progress;
        allowance = Allowance.StartingNow(options);
        stage = new(graph, options, 0);
        if (!Array.Exists(graph.Vertices, vertex => vertex.Example > 0))
        {
            throw new InputException("The input has no positive example to find patterns in. Start one with XP.");
        }
    }

    public PatternsState Start() => new();

    public IReadOnlyList<PatternsUnit> Plan(PatternsState state)
    {
        if (state.IsDone)
        {
            return [];
        }

        stage = stage.Number > state.Stages.Count ? new(graph, options, 0) : stage;
        while (stage.Number < state.Stages.Count)
        {
            stage = stage.Next(state.Stages[stage.Number]);
        }

        var mined = state.Ranking.Increments;
        if (stage.Iteration == 0 || graph.Axis.Count == 1)
        {
            return [new(null, null, null)];
        }

        if (mined == graph.Axis.Count || state.CutAfter is not null)
        {
            return [new(null, null, [.. state.Ranking.Leaders.Take(stage.Confirmed).Select(leader => leader.Pattern)])];
        }

        // Workers hold only the input, so a compressed increment travels in its unit.
        return
        [
            .. Increments.Next(stage.Graph, mined).Select(increment =>
                new PatternsUnit(increment, stage.Number == 0 ? null : PartOf(stage.Graph, increment), null)),
        ];
    }

    public UnitHost HostOf(PatternsUnit unit) => unit.Increment is null ? UnitHost.Coordinator : UnitHost.Window;

    public PatternsOutput Run(PatternsUnit unit, CancellationToken cancellation)
    {
        var allowed = allowance with { Cancellation = cancellation };
        if (unit.Increment is { } increment)
        {
            return increment > 0 && allowed.IsSpent()
                ? new([], [], WasCut: true)
                : new(LocalDiscovery.Of(unit.Part ?? PartOf(graph, increment), options, allowed), [], WasCut: false);
        }

        var subdue = new Subdue(stage.Host, options, allowed, progress);
        var found = stage.Iteration == 0 ? [subdue.Count(stage.Predefined)]
            : unit.Leaders is null ? subdue.Discover()
            : subdue.Confirm(unit.Leaders);
        return new([], found, stage.Iteration > 0 && allowed.IsSpent());
    }

    public void Fold(PatternsState state, PatternsUnit unit, PatternsOutput output, CancellationToken cancellation)
    {
        if (output.WasCut || (unit.Increment > 0 && allowance.IsSpent()))
        {
            state.CutAfter ??= state.Ranking.Increments;
        }

        if (unit.Increment is null)
        {
            state.Stages.Add(output.Found);
            state.IsDone = state.CutAfter is not null || stage.IsLast(output.Found);
            state.Ranking = new();
        }
        else if (state.CutAfter is null)
        {
            stage.Stream.Add(state.Ranking, output.Proposed, cancellation);
        }
    }

    public WorkProgress Progress(PatternsState state) =>
        graph.Axis.Count > 1
            ? new("increments", state.IsDone ? graph.Axis.Count : state.Ranking.Increments, graph.Axis.Count)
            : new("iterations", Math.Max(0, state.Stages.Count - options.Predefined.Count), options.Iterations);

    public AnalysisResult Finish(PatternsState state, CancellationToken cancellation)
    {
        var (patterns, current) = (new List<RecurringPattern>(), new Stage(graph, options, 0));
        foreach (var found in state.Stages)
        {
            cancellation.ThrowIfCancellationRequested();
            var goesOn = options.Compress || current.Number + 1 < state.Stages.Count;
            patterns.AddRange(found.Select((one, rank) =>
                new PatternDescription(current, one, options).Describe(rank == 0 && goesOn ? current.Label : null)));
            current = goesOn ? current.Next(found) : current;
        }

        return new PatternsResult
        {
            Input = graph.Summary,
            Options = options,
            Warnings = [.. graph.Warnings, .. Increments.Warnings(graph, options, state.CutAfter), .. Warnings(state)],
            CutShort = state.CutAfter is not null,
            Patterns = patterns.FindAll(pattern => pattern.Iteration > 0),
            Predefined = patterns.FindAll(pattern => pattern.Iteration == 0),
            Compressed = options.Compress ? ExampleSplit.Of(current.Graph) : null,
        };
    }

    private FlatGraph PartOf(LabelledGraph whole, int increment) =>
        FlatGraph.OfIncrement(whole, increment, withBoundary: !options.NoBoundary);

    private IEnumerable<string> Warnings(PatternsState state)
    {
        var found = state.Stages.SelectMany(patterns => patterns).ToList();
        if (options.Overlap && found.Count(one => !one.IsComplete) is var partial and > 0)
        {
            yield return $"{Words.Count(partial, "pattern has", "patterns have")} too many overlapping instances to "
                + "list them all. The values are for those listed. Drop --overlap, or lower --max-size.";
        }

        if (found.Exists(one => one.Instances.Pattern is
        { Labels.Length: SearchOptions.MaxVertices } or { Links.Length: SearchOptions.MaxEdges }))
        {
            yield return $"A pattern reached the limit of {SearchOptions.MaxVertices} vertices or "
                + $"{SearchOptions.MaxEdges} edges, and may be part of a larger one. Use --iterations to build on it.";
        }

        if (options.Measure == Measure.Mdl && found.Exists(one => one.Value > UnstableMdl)
            && Array.Exists(graph.Vertices, vertex => vertex.Example < 0))
        {
            yield return "The negative examples outweigh the positive ones so far that MDL values mean little. "
                + "Use --measure size or cover.";
        }

        if (options.Measure == Measure.Cover && Array.TrueForAll(graph.Vertices, vertex => vertex.Example > 0))
        {
            yield return "There are no negative examples, so set cover favours whatever is most common. "
                + "Add some with XN.";
        }
    }
}

/// <summary>The patterns of the finished stages, and the ranking within the current one.</summary>
[MemoryPackable]
internal sealed partial class PatternsState
{
    public List<Discovery[]> Stages { get; init; } = [];

    public GlobalRanking Ranking { get; set; } = new();

    /// <summary>If the time budget ran out, the increments that had been ranked by then.</summary>
    public int? CutAfter { get; set; }

    public bool IsDone { get; set; }
}

/// <summary>An increment to mine, or else the whole graph, with the leaders to count in it if it is a stream.</summary>
[MemoryPackable]
internal sealed partial record PatternsUnit(int? Increment, FlatGraph? Part, Pattern[]? Leaders);

/// <summary>The patterns that an increment proposes, or those that a stage found.</summary>
[MemoryPackable]
internal sealed partial record PatternsOutput(Pattern[] Proposed, Discovery[] Found, bool WasCut);
