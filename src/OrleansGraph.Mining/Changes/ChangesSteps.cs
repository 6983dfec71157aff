using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Algorithm 1 of the paper. A unit discovers the regions of one window, and the fold associates them with those of the
/// window before. At the end, the associated regions are refined into events, described and ranked.
/// </summary>
internal sealed class ChangesSteps : IAnalysisSteps<EvolutionGraph, Window, WindowRegion[]>
{
    private readonly TemporalGraph graph;
    private readonly ChangesOptions options;
    private readonly Window[] windows;
    private readonly ChangeIndex changes;
    private readonly RegionDiscovery discovery;

    public ChangesSteps(TemporalGraph graph, ChangesOptions options)
    {
        if (!graph.HasTimes && graph.Axis.Count == 1)
        {
            throw new InputException(
                "The input is one edge list without times, so nothing in it can change. "
                + "Name its time column with --columns, or give a folder with a file for each snapshot.");
        }

        this.graph = graph;
        this.options = options.Resolve();
        windows = Window.Slide(graph.Axis.Count, options.Window, options.Increment);
        changes = new ChangeIndex(graph);
        discovery = new RegionDiscovery(graph, changes, this.options);
    }

    public EvolutionGraph Start() => new();

    public IReadOnlyList<Window> Plan(EvolutionGraph state) => windows[state.Windows..];

    public UnitHost HostOf(Window unit) => UnitHost.Window;

    public WindowRegion[] Run(Window unit, CancellationToken cancellation) => discovery.Discover(unit, cancellation);

    public void Fold(EvolutionGraph state, Window unit, WindowRegion[] output, CancellationToken cancellation) =>
        RegionAssociation.Extend(state, unit, output, options, cancellation);

    public WorkProgress Progress(EvolutionGraph state) => new("windows", state.Windows, windows.Length);

    public AnalysisResult Finish(EvolutionGraph state, CancellationToken cancellation)
    {
        var associated = state.Closed.Concat(state.Open).Select(chain => Region.Of(chain, graph)).ToList();
        var found = options.Raw
            ? associated
            : new RegionRefinement(graph, changes, options, windows[0].Length).Refine(associated, cancellation);
        var regions = found
            .Where(region => region.Edges.Count >= options.MinSize)
            .Select(region => RegionDescription.Describe(region, graph, changes))
            .OrderByDescending(region => region.Score)
            .ThenBy(region => region.Changes[0])
            .ThenBy(region => region.Edges[0], Edge.Order)
            .ThenBy(region => region.Id, StringComparer.Ordinal)
            .ToList();
        return new ChangesResult
        {
            Input = graph.Summary,
            Options = options,
            Warnings = [.. graph.Warnings, .. Warnings()],
            TotalChanges = changes.Count,
            TotalRegions = regions.Count,
            Regions = [.. regions.Take(options.Top ?? regions.Count)],
        };
    }

    private IEnumerable<string> Warnings()
    {
        if (graph.Axis.Count == 1)
        {
            yield return "All rows fall in one snapshot, so nothing can change. Use a shorter --step.";
        }

        // A first or last snapshot can be empty by design, as when a log ends by removing every edge.
        var counts = graph.CountEdgesBySnapshot();
        var empty = Enumerable.Range(1, Math.Max(0, counts.Length - 2)).Where(snapshot => counts[snapshot] == 0)
            .ToList();
        if (empty.Count > 0 && graph.EdgeCount > 0)
        {
            yield return $"{Words.Count(empty.Count, "snapshot has", "snapshots have")} no edges, starting "
                + $"{graph.Axis.When(empty[0])}. Every link counts as down there. "
                + "If the data has gaps, use a longer --step, or --from and --to.";
        }
    }
}
