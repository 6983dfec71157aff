using MemoryPack;
using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Algorithm 1 of the paper. A unit discovers the regions of one window, and the fold associates them with those of the
/// window before. The associated regions are refined into events as they end, and at last described and ranked.
/// </summary>
internal sealed class ChangesSteps : IAnalysisSteps<ChangesState, Window, WindowRegions>
{
    private readonly TemporalGraph graph;
    private readonly ChangesOptions options;
    private readonly Window[] windows;
    private readonly ChangeIndex changes;
    private readonly RegionDiscovery discovery;
    private readonly RegionSettlement settlement;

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
        settlement = new RegionSettlement(graph, changes, this.options);
    }

    public ChangesState Start() => new(new(), new());

    public IReadOnlyList<Window> Plan(ChangesState state) => windows[state.Ledger.Evolution.Windows..];

    public UnitHost HostOf(Window unit) => UnitHost.Window;

    public WindowRegions Run(Window unit, CancellationToken cancellation) => discovery.Discover(unit, cancellation);

    public void Fold(ChangesState state, Window unit, WindowRegions output, CancellationToken cancellation) =>
        state.Settled.Add(settlement.Add(state.Ledger, unit, output, cancellation), options.Top, changes);

    public WorkProgress Progress(ChangesState state) => new("windows", state.Ledger.Evolution.Windows, windows.Length);

    public AnalysisResult Finish(ChangesState state, CancellationToken cancellation)
    {
        var best = state.Settled.Copy();
        best.Add(settlement.Unsettled(state.Ledger, graph.Axis.Count - 1, cancellation), options.Top, changes);
        var regions = best.Kept.Select(one => RegionDescription.Describe(one.Key.ToId(), one.Region, graph, changes));
        var warnings = ChangesReport.Warnings(graph.Axis, [.. ChangesReport.EmptySnapshots(graph)]);
        var result = ChangesReport.Of(graph.Summary, graph.Warnings.Concat(warnings), options, changes.Count, regions);
        return result with { TotalRegions = best.Total };
    }
}

/// <summary>The regions that may still change, and those that will not.</summary>
[MemoryPackable]
internal sealed partial record ChangesState(RegionLedger Ledger, BestRegions Settled);
