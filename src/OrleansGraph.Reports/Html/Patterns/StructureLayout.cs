using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;
using OrleansGraph.Patterns;
using Point = Microsoft.Msagl.Core.Geometry.Point;
using Route = Microsoft.Msagl.Core.Layout.Edge;

namespace OrleansGraph.Reports.Html;

/// <summary>
/// A labelled graph in layers, with room for every label, loop and parallel edge. Its size is capped, which bounds the
/// time that the layout takes.
/// </summary>
internal sealed class StructureLayout
{
    private const int MostVertices = 30;
    private const int MostEdges = 45;
    private const int LongestLabel = 22;
    private const int PointsPerCurve = 8;
    private const double Margin = 4;

    private readonly GeometryGraph graph = new();

    private StructureLayout(Structure structure, bool isAcross)
    {
        var order = BreadthFirst(structure);
        var nodes = order.ToDictionary(vertex => vertex, vertex => NodeOf(structure.NameOf(vertex)));
        var edges = structure.Edges.Where(edge => nodes.ContainsKey(edge.Source) && nodes.ContainsKey(edge.Target))
            .OrderBy(edge => Math.Max(order.IndexOf(edge.Source), order.IndexOf(edge.Target))).Take(MostEdges).ToList();
        SharedLabel = edges.Count > 2 && edges.DistinctBy(edge => edge.Label).Count() == 1 ? edges[0].Label : null;
        foreach (var edge in edges)
        {
            // An edge without a direction leads away from the first vertex, which keeps the layers few.
            var isTurned = !edge.Directed && order.IndexOf(edge.Source) > order.IndexOf(edge.Target);
            AddRoute(nodes[isTurned ? edge.Target : edge.Source], nodes[isTurned ? edge.Source : edge.Target], edge);
        }

        var settings = new SugiyamaLayoutSettings
        {
            LayerSeparation = graph.Edges.Any(route => route.Label is not null) ? 20 : 28,
            NodeSeparation = 14,
            MinNodeHeight = 1,
            MinNodeWidth = 1,
            Transformation = PlaneTransformation.Rotation(isAcross ? Math.PI / 2 : 0),
        };
        new LayeredLayout(graph, settings).Run();
        Vertices = [.. graph.Nodes.Select(one => ((string)one.UserData, BoxOf(one.Center, one.Width, one.Height)))];
        Labels =
        [
            .. graph.Edges.Where(route => route.Label is not null).Select(route =>
                ((string)route.UserData, BoxOf(route.Label.Center, route.Label.Width, route.Label.Height))),
        ];
        var lines = graph.Edges.Select(PointsOf).ToList();
        Lines = string.Concat(lines.Select(points => "M" + string.Join('L', points)));
        Arrows = string.Concat(graph.Edges.Where(route => route.EdgeGeometry.TargetArrowhead is not null)
            .Select(one => SpotOf(one.EdgeGeometry.TargetArrowhead.TipPosition).ArrowFrom(SpotOf(one.Curve.End))));
        var corners = Vertices.Concat(Labels).Select(one => one.Box)
            .SelectMany(box => new[] { new Spot(box.Left, box.Top), new(box.Left + box.Width, box.Top + box.Height) });
        var tight = Box.Around([.. corners, .. lines.SelectMany(points => points)]);
        Bounds = new Box(tight.Centre, tight.Width + (2 * Margin), tight.Height + (2 * Margin));
    }

    public List<(string Text, Box Box)> Vertices { get; }

    /// <summary>The labels of the edges.</summary>
    public List<(string Text, Box Box)> Labels { get; }

    /// <summary>The label that all edges have, which is then written on none.</summary>
    public string? SharedLabel { get; }

    public int EdgeCount => graph.Edges.Count;

    /// <summary>The path of all edges.</summary>
    public string Lines { get; }

    /// <summary>The path of their arrowheads.</summary>
    public string Arrows { get; }

    public Box Bounds { get; }

    /// <summary>Downwards or across, whichever fits a card better. The structure has a vertex.</summary>
    public static StructureLayout Of(Structure structure) =>
        new[] { new StructureLayout(structure, isAcross: true), new StructureLayout(structure, isAcross: false) }
            .MinBy(layout => Math.Max(layout.Bounds.Width / 300, layout.Bounds.Height / 340))!;

    /// <summary>The first vertices that are reached from the one with the most edges.</summary>
    private static List<int> BreadthFirst(Structure structure)
    {
        var neighbours = structure.Edges
            .SelectMany(edge => new[] { (From: edge.Source, To: edge.Target), (From: edge.Target, To: edge.Source) })
            .ToLookup(step => step.From, step => step.To);
        var (order, seen, next) = (new List<int>(), new HashSet<int>(), 0);
        foreach (var root in Enumerable.Range(0, structure.Vertices.Count).OrderBy(one => -neighbours[one].Count()))
        {
            if (seen.Add(root))
            {
                order.Add(root);
            }

            for (; next < order.Count; next++)
            {
                order.AddRange(neighbours[order[next]].Where(seen.Add));
            }
        }

        return [.. order.Take(MostVertices)];
    }

    private static Spot SpotOf(Point point) => new(point.X, -point.Y);

    private static Box BoxOf(Point centre, double width, double height) => new(SpotOf(centre), width, height);

    private static Spot[] PointsOf(Route route) =>
    [
        .. (route.Curve is Curve joined ? joined.Segments : [route.Curve]).SelectMany(piece =>
        {
            var steps = piece is LineSegment ? 1 : PointsPerCurve;
            return Enumerable.Range(0, steps + 1)
                .Select(step => SpotOf(piece[double.Lerp(piece.ParStart, piece.ParEnd, (double)step / steps)]));
        }),
    ];

    /// <summary>The name is short already, and ends in the number that the sentence and the table use.</summary>
    private Node NodeOf(string name)
    {
        var text = Words.Printable(name);
        var outline = CurveFactory.CreateRectangleWithRoundedCorners(Print.Width(text) + 18, 24, 8, 8, default);
        var node = new Node(outline, text);
        graph.Nodes.Add(node);
        return node;
    }

    private void AddRoute(Node from, Node to, StructureEdge edge)
    {
        var text = Print.Name(edge.Label, LongestLabel);
        var route = new Route(from, to) { UserData = text };
        route.EdgeGeometry.TargetArrowhead = edge.Directed ? new Arrowhead { Length = 8 } : null;
        if (SharedLabel is null && text.Length > 0)
        {
            route.Label = new Label(Print.Width(text) + 10, 14, route);
        }

        graph.Edges.Add(route);
    }
}
