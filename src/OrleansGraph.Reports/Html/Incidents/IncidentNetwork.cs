using OrleansGraph.Incidents;

namespace OrleansGraph.Reports.Html;

/// <summary>Places an incident on the network.</summary>
internal static class IncidentNetwork
{
    /// <summary>How many suspects are numbered in the drawing.</summary>
    public const int MarkedSuspects = 3;

    private const string LinksMetric = "links";

    /// <summary>
    /// Null if it has no place. Of a large incident, the suspects and the places of its evidence are drawn first.
    /// </summary>
    public static NetworkDrawing? Draw(Scene scene, Incident incident)
    {
        List<string> vertices =
        [
            .. incident.Suspects.Select(suspect => suspect.Vertex).Take(MarkedSuspects)
                .Concat(incident.Evidence.SelectMany(PlacesOf))
                .Concat(incident.Vertices)
                .Distinct(),
        ];
        if (vertices.Count == 0)
        {
            return null;
        }

        var ranks = vertices.Index().ToDictionary(vertex => vertex.Item, vertex => vertex.Index);
        var edges = incident.Edges.OrderBy(edge => Math.Max(ranks[edge.Source], ranks[edge.Target])).ToList();
        return new NetworkDrawing(
            scene, incident, vertices, edges, "incident", Math.Min(MarkedSuspects, incident.Suspects.Count));
    }

    /// <summary>The snapshot in which it had lost most links, if it lost any and the data has that snapshot.</summary>
    public static int? WorstOutage(Scene scene, Incident incident)
    {
        var loss = incident.Evidence.FirstOrDefault(one => one.Metric == LinksMetric && one.Observed < one.Usual);
        var snapshot = loss?.Course.MinBy(point => point.Observed - point.Usual)?.Snapshot;
        return snapshot >= scene.FirstSnapshot && snapshot - scene.FirstSnapshot < scene.Graph?.Axis.Count
            ? snapshot
            : null;
    }

    /// <summary>Whether each edge was up in the snapshot of an outage, as a waveform of one frame.</summary>
    public static Func<Edge, string?>? StatesAt(Scene scene, int? outage)
    {
        if (outage - scene.FirstSnapshot is not { } snapshot)
        {
            return null;
        }

        var graph = scene.Graph!;
        return edge => graph.FindEdge(edge) is >= 0 and var known && graph.SpellsOf(known).Overlaps(snapshot, snapshot)
            ? "1"
            : "0";
    }

    private static string[] PlacesOf(Evidence evidence) =>
        evidence.Edge is var (source, target) ? [source, target] : evidence.Vertex is { } vertex ? [vertex] : [];
}
