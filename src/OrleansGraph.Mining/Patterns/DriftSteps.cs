using MemoryPack;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// Section 5.3. A unit mines each increment, and the fold notes its best pattern, or the global ranking after it. A
/// unit then finds the median of each group. At the end, the medians are compared.
/// </summary>
internal sealed class DriftSteps : IAnalysisSteps<DriftState, DriftUnit, DriftOutput>
{
    private readonly LabelledGraph graph;
    private readonly DriftOptions options;
    private readonly Allowance allowance;
    private readonly Lazy<IncrementalSubdue> stream;

    public DriftSteps(LabelledGraph graph, DriftOptions options)
    {
        options.Validate();
        if (graph.Axis.Count == 1)
        {
            throw new InputException(
                "The input is one increment, so nothing in it can drift. "
                + "Give a file for each increment, or a table with times and a shorter --step.");
        }

        var most = graph.Axis.Count - 1;
        InputException.ThrowUnless(
            options.Group <= most, "--group", $"at most {most}, to leave two groups of increments", options.Group);
        this.graph = graph;
        this.options = options;
        allowance = Allowance.StartingNow(options);

        // A structure that the same people repeat in every increment has not gone away.
        stream =
            new(() => new(graph, HostGraph.Of(graph, options), options, DriftOptions.MaxLeaders, reusesVertices: true));
    }

    public DriftState Start() => new();

    public IReadOnlyList<DriftUnit> Plan(DriftState state) =>
        state.Ranking.Increments < graph.Axis.Count && !state.WasCut
            ? [.. Increments.Next(graph, state.Ranking.Increments).Select(increment => new DriftUnit(increment, null))]
            : [.. state.Groups.Index().Skip(state.Medians.Count).Select(group =>
                new DriftUnit(group.Index, [.. group.Item]))];

    public UnitHost HostOf(DriftUnit unit) => unit.Observed is null ? UnitHost.Window : UnitHost.Worker;

    public DriftOutput Run(DriftUnit unit, CancellationToken cancellation)
    {
        var allowed = allowance with { Cancellation = cancellation };
        if (unit.Observed is not null)
        {
            var median = MedianGraph.Of(PatternWeights.Of(unit.Observed), new(options.Seed, unit.Number), allowed);
            return new([], median, allowed.IsSpent());
        }

        var proposed = unit.Number > 0 && allowed.IsSpent()
            ? []
            : LocalDiscovery.Of(FlatGraph.OfIncrement(graph, unit.Number, !options.NoBoundary), options, allowed);
        return new(proposed, null, allowed.IsSpent());
    }

    public void Fold(DriftState state, DriftUnit unit, DriftOutput output, CancellationToken cancellation)
    {
        state.WasCut |= output.WasCut || allowance.IsSpent();
        if (output.Median is not null)
        {
            state.Medians.Add(output.Median);
        }
        else if (!state.WasCut || unit.Number == 0)
        {
            Observe(state, unit.Number, stream.Value.Add(state.Ranking, output.Proposed, cancellation));
        }
    }

    public WorkProgress Progress(DriftState state) =>
        state.Medians.Count == 0
            ? new("increments", state.Ranking.Increments, graph.Axis.Count)
            : new("medians", state.Medians.Count, state.Groups.Count);

    public AnalysisResult Finish(DriftState state, CancellationToken cancellation) =>
        new DriftDescription(graph, state, options, cancellation).Result();

    private void Observe(DriftState state, int increment, List<Sighting> sightings)
    {
        if (increment % options.Group == 0)
        {
            state.Groups.Add([]);
        }

        if (options.Ranking == Ranking.Global)
        {
            state.Groups[^1].Clear();
        }

        state.Groups[^1].AddRange(Observation.After(state.Ranking, sightings, graph.SizeOf(increment), options));
    }
}

/// <summary>
/// The ranking so far, the patterns of each group of increments, and the medians of the first groups.
/// </summary>
[MemoryPackable]
internal sealed partial class DriftState
{
    public GlobalRanking Ranking { get; init; } = new();

    public List<List<Observation>> Groups { get; init; } = [];

    public List<Median> Medians { get; init; } = [];

    public bool WasCut { get; set; }
}

/// <summary>An increment to mine, or a group with the patterns whose median is wanted.</summary>
[MemoryPackable]
internal sealed partial record DriftUnit(int Number, Observation[]? Observed);

/// <summary>The patterns that an increment proposes, or the median of a group.</summary>
[MemoryPackable]
internal sealed partial record DriftOutput(Pattern[] Proposed, Median? Median, bool WasCut);
