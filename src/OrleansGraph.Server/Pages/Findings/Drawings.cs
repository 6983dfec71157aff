using System.Text.Json;
using OrleansGraph.Incidents;
using OrleansGraph.Mining;
using OrleansGraph.Reports;
using OrleansGraph.Reports.Html;

namespace OrleansGraph.Server.Pages;

/// <summary>
/// Draws a graph's rows, a job's result or a finding, on the tenant's share of the threads. Where the rows cannot be
/// loaded, the findings are drawn without them.
/// </summary>
internal sealed class Drawings(GraphLoader loader, ComputePools pools, Uploads uploads)
{
    private const int LeastMargin = 10;
    private const string Expired = "They are no longer stored, as a graph keeps them only for its retention.";

    /// <summary>How the graph's rows are understood.</summary>
    public async Task<Drawing> OfRows(Caller caller, string graph)
    {
        var grains = await caller.Graph(graph);
        var manifest = await caller.Call(() => grains.Graph.GetManifest(GraphLoader.Lease));
        var notes = await uploads.NotesOf(grains);
        try
        {
            var drawing = manifest.Rows() == 0 ? new("") : await loader.Build(grains, manifest, (dataset, stop) =>
                new Drawing(HtmlViews.Result(dataset, Inspection.Of(dataset, stop).Result, stop)));
            return drawing with { Notes = notes };
        }
        catch (InputException failure)
        {
            return new Drawing("", $"The rows cannot be summarised. {failure.Message}") { Notes = notes };
        }
    }

    /// <summary>Makes text of a job's result, and of the rows as they were when it was submitted.</summary>
    public async Task<Drawing> OfJob(
        Caller caller, GraphGrains grains, string id, Func<Dataset, AnalysisResult, CancellationToken, string> draw)
    {
        var link = Array.Find(await caller.Call(grains.Graph.ListJobs), job => job.Id == id);
        var result = await loader.LoadResult(grains, link ?? throw ServiceException.NoSuch("job", id));
        var graph = (await caller.Call(grains.Job(id).GetDefinition)).Graph;
        return await Draw(
            caller, graph, () => loader.LoadDataset(grains, graph), (rows, stop) => draw(rows, result, stop));
    }

    public async Task<Drawing> OfFinding(Caller caller, GraphGrains grains, string graphName, RegionInfo region)
    {
        var context = new FindingContext { LinkOfVertex = vertex => Links.Vertex(graphName, vertex) };
        if (region.Job is { } job)
        {
            return await OfJob(caller, grains, job, (rows, result, stop) => HtmlViews.Finding(
                rows, result.Findings.First(one => one.Id == region.Id), 0, context with { Result = result }, stop));
        }

        var type = MonitorCatalog.Find(region.Analysis).FindingType;
        var finding = (Finding)region.Finding.Deserialize(type, ModelJson.Options)!;
        var graph = await caller.Call(() => grains.Graph.GetManifest(GraphLoader.Lease));
        var (kept, margin) = (graph.Span(), Math.Max(LeastMargin, finding.Last - finding.First + 1));
        var span = (First: Math.Max(kept.First, finding.First - margin), Math.Min(kept.Last, finding.Last + margin));
        if (finding is Incident incident)
        {
            // Its evidence carries its own readings, so it is plotted and dated also where the rows are gone.
            var (first, last) = IncidentWindow.Of(incident);
            context = context with { Axis = graph.Axis!.Slice(first, last).CalledFrom(first) };
        }

        return await Draw(
            caller,
            graph,
            () => finding.Last < kept.First ? throw new InputException(Expired) : Load(caller, grains, graph, span),
            (rows, stop) => HtmlViews.Finding(rows, finding, span.First, context, stop));
    }

    /// <summary>The rows of some snapshots of a live graph, of which the first becomes snapshot 0.</summary>
    private async Task<Dataset> Load(Caller caller, GraphGrains grains, GraphManifest graph, (int First, int Last) span)
    {
        // In a log, a link that was added long before may still be up.
        var isLog = graph.Schema!.Shape.EndsWith(EdgeRows.LogShape, StringComparison.Ordinal);
        var (axis, first) = (graph.Axis!, isLog ? graph.Span().First : span.First);
        var batches = await loader.RowsOf(grains)
            .Find(graph.Batches, axis.Boundary(first), axis.Boundary(span.Last + 1));
        graph = graph with
        {
            Batches = [.. batches],
            Settings = graph.Settings with
            {
                From = axis.StartOf(span.First),
                To = axis.StartOf(span.Last + 1),
                Overlaps = graph.Settings.Overlaps == Overlaps.Count ? Overlaps.Count : Overlaps.Ignore,
            },
        };
        return loader.Fits(graph)
            ? (await loader.LoadSpan(grains, graph, (first, span.Last), long.MaxValue, caller.Cancellation)).Rows
            : throw loader.TooLarge(graph, "Ask the operator for more memory.");
    }

    private async Task<Drawing> Draw(
        Caller caller, GraphManifest graph, Func<Task<Dataset>> load, Func<Dataset, CancellationToken, string> draw)
    {
        var rows = new Dataset(new() { Directed = graph.Settings.Directed }, new(0, 0));
        string? caveat = null;
        try
        {
            rows = await load();
        }
        catch (Exception failure) when (failure is InputException or StoreException)
        {
            var cause = failure is StoreException ? Expired : failure.Message;
            caveat = $"This is drawn without the graph's rows. {cause}";
        }

        return new(await pools.Prompt.Run(caller.Grains.Id, stop => draw(rows, stop), caller.Cancellation), caveat);
    }
}

/// <summary>A view that is ready for a page.</summary>
/// <param name="Html">The view, in which all text is escaped.</param>
/// <param name="Caveat">Why it shows less than it could.</param>
internal sealed record Drawing(string Html, string? Caveat = null)
{
    /// <summary>How the graph's last upload was read.</summary>
    public string[] Notes { get; init; } = [];
}
