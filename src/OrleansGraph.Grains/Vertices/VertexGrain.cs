using System.Globalization;
using OrleansGraph.Contracts;

namespace OrleansGraph.Grains;

/// <inheritdoc cref="IVertexGrain"/>
/// <remarks>A watch is a monitor of its graph, named after the vertex.</remarks>
[GrainType("vertex"), CollectionAgeLimit(Minutes = 2)]
internal sealed class VertexGrain(IGrainContext context, GraphLoader loader, ComputePools pools) : Grain, IVertexGrain
{
    private const int MostRegions = 100;

    private readonly GraphGrains grains = GraphGrains.Around(context).Grains;
    private readonly string name = GraphGrains.Around(context).Names.FirstOrDefault("");

    private string WatchName =>
        "watch:" + (name.Length <= 100 && Words.Printable(name) == name ? name : Ids.HashOf(name));

    public async Task<VertexInfo> Describe(string? time)
    {
        var info = await Ask([name], time, (view, axis, snapshot) => new VertexInfo
        {
            Vertex = name,
            History = view.History().ConvertAll(span =>
                new LinkSpan(span.Neighbour, span.First, span.Last, axis.StartOf(span.First), axis.EndOf(span.Last))),
            At = axis.StartOf(snapshot),
            Neighbours = view.NeighboursAt(snapshot),
            Regions = [],
            Watched = false,
        });
        var regions = await grains.Graph.FindRegions(new RegionQuery(MostRegions) { Vertex = name });
        return info with
        {
            Regions = [.. regions.Select(region =>
                new RegionLink(region.Id, region.Summary, region.Monitor, region.Job))],
            Watched = (await grains.Graph.ListMonitors()).Any(monitor => monitor.Name == WatchName),
        };
    }

    public Task<int?> GetDistance(string other, string? time) =>
        Ask([name, other], time, (view, _, snapshot) => view.DistanceTo(other, snapshot));

    public Task Watch(bool watched) => watched
        ? grains.Graph.SetMonitor(new(WatchName, "vertex", ModelJson.ToText(new { Vertex = name }), FromNow: true))
        : grains.Graph.DeleteMonitor(WatchName);

    private static int SnapshotAt(string? time, TimeAxis axis, LiveAxis? live)
    {
        if (time is null)
        {
            return axis.Count - 1;
        }

        var instant = live?.Parse("The time", time)
            ?? (double.TryParse(time, CultureInfo.InvariantCulture, out var number)
                ? number
                : TimeScale.ParseDate("The time", time, axis.Clock ?? WallClock.Utc));
        InputException.ThrowUnless(
            instant >= axis.Boundary(0) && instant < axis.Boundary(axis.Count),
            "The time",
            $"from {axis.StartOf(0)} to before {axis.EndOf(axis.Count - 1)}",
            Words.Quote(time));
        return axis.SnapshotAt(instant);
    }

    private async Task<T> Ask<T>(string[] vertices, string? time, Func<VertexView, TimeAxis, int, T> question)
    {
        var manifest = await grains.Graph.GetManifest(GraphLoader.Lease);
        var graph = manifest.Rows() > 0 ? await loader.Build(grains, manifest, LinkGraph.Of) : null;
        if (Array.Find(vertices, vertex => graph is null || graph.FindVertex(vertex) < 0) is { } unknown)
        {
            throw ServiceException.NoSuch("vertex", unknown);
        }

        var snapshot = SnapshotAt(time, graph!.Axis, manifest.Axis);
        return await pools.Prompt.Run(
            grains.Owner.Id, _ => question(new VertexView(graph, name), graph.Axis, snapshot), default);
    }
}
