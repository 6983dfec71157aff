namespace OrleansGraph.Reports.Html;

/// <summary>A region within its neighbourhood: where each vertex lies, and which names there is room for.</summary>
public sealed class NetworkDrawing
{
    private const int MostLaidOut = 64;
    private const int MostMapped = 400;
    private const int MostLabels = 20;
    private const int LongestLabel = 18;
    private const int LongestSuspectLabel = 24;
    private const double LongestEdge = 140;
    private const double SuspectRadius = 11;

    /// <summary>A phone shrinks the drawing, so the stylesheet enlarges its text by this much.</summary>
    private const double PhoneEnlargement = 1.6;

    /// <param name="scene">The data.</param>
    /// <param name="finding">The region.</param>
    /// <param name="vertices">Its vertices, each once, the most central first.</param>
    /// <param name="edges">Its edges.</param>
    /// <param name="noun">What the region is called.</param>
    /// <param name="suspects">How many of the first vertices are numbered as suspects.</param>
    internal NetworkDrawing(
        Scene scene,
        Finding finding,
        IReadOnlyList<string> vertices,
        IReadOnlyList<Edge> edges,
        string noun = "region",
        int suspects = 0)
    {
        Noun = noun;
        Suspects = [.. vertices.Take(suspects)];
        var places = scene.Coordinates?.Places;
        var located = vertices.Where(vertex => places?.ContainsKey(vertex) == true).ToList();
        if (located.Count > 0)
        {
            var between = edges.Where(edge => places!.ContainsKey(edge.Source) && places.ContainsKey(edge.Target));
            Part = new Neighbourhood(located, [.. between], MostMapped, suspects);
            Map = new Map(scene, Part.Inner, finding);
            Spots = Part.Inner.ToDictionary(vertex => vertex, Map.SpotOf);
        }
        else
        {
            Part = new Neighbourhood(vertices, edges, MostLaidOut, suspects);
            Part.Surround(vertex => scene.EdgesAt(vertex, finding), [.. vertices], [.. edges]);
            Spots = LayOut([.. Part.Inner, .. Part.Outer], [.. Part.InnerEdges, .. Part.OuterEdges]);
        }

        Directed = scene.Directed;
        Radius = Part.Inner.Count > 40 ? 3.5 : 5;
        var byImportance = vertices.Where(Spots.ContainsKey).Concat(Part.Outer);
        (Labels, LargeLabels) = (PlaceLabels(byImportance, 1), PlaceLabels(byImportance, PhoneEnlargement));
        Unlocated = places is null ? 0 : vertices.Count - located.Count;
        Summary = Part.InnerEdges.Count == edges.Count && Part.Inner.Count == vertices.Count
            ? null
            : $"Summarised: the drawing shows {Words.Number(Part.InnerEdges.Count)} of the {noun}'s "
                + $"{Words.Count(edges.Count, "link")} and {Words.Number(Part.Inner.Count)} of its "
                + $"{Words.Count(vertices.Count, "vertex", "vertices")}"
                + (Map is not null && Unlocated > 0
                    ? $". The coordinates lack {Words.Number(Unlocated)} of them, so check their spelling."
                    : ", from its centre outwards.");
    }

    internal static Box Frame { get; } = new(new Spot(240, 170), 480, 340);

    internal string Noun { get; }

    /// <summary>The vertices that carry a number, in its order. One without coordinates has no spot.</summary>
    internal List<string> Suspects { get; }

    internal Neighbourhood Part { get; }

    /// <summary>What lies behind the region, if that is drawn at true coordinates.</summary>
    internal Map? Map { get; }

    internal Dictionary<string, Spot> Spots { get; }

    internal List<(string Text, Spot At, bool IsInner)> Labels { get; }

    /// <summary>The fewer names that there is room for on a phone.</summary>
    internal List<(string Text, Spot At, bool IsInner)> LargeLabels { get; }

    internal bool Directed { get; }

    /// <summary>The region's vertices that the given coordinates leave out.</summary>
    internal int Unlocated { get; }

    /// <summary>Says what was left out, if anything was.</summary>
    internal string? Summary { get; }

    private double Radius { get; }

    internal double RadiusOf(string vertex) => Suspects.Contains(vertex) ? SuspectRadius : Radius;

    /// <summary>The path of an edge, with its arrowhead if it has a direction.</summary>
    internal string PathOf(Edge edge)
    {
        var (from, to) = (Spots[edge.Source], Spots[edge.Target]);
        var tip = to + ((from - to) * ((RadiusOf(edge.Target) + 2) / Math.Max((from - to).Length, 1e-9)));
        return Directed ? $"M{from}L{tip}{tip.ArrowFrom(from)}" : $"M{from}L{to}";
    }

    private static Dictionary<string, Spot> LayOut(List<string> vertices, List<Edge> edges)
    {
        var spots = StressLayout.Of(
            vertices.Count, edges.ConvertAll(edge => (vertices.IndexOf(edge.Source), vertices.IndexOf(edge.Target))));
        var box = Box.Around(spots);
        var across = Math.Min(LongestEdge, (Frame.Width - 70) / Math.Max(box.Width, 1e-9));
        var down = Math.Min(LongestEdge, (Frame.Height - 44) / Math.Max(box.Height, 1e-9));
        (across, down) = (Math.Min(across, 1.4 * down), Math.Min(down, 1.4 * across));
        return vertices.Zip(spots, (vertex, spot) => (vertex, From: spot - box.Centre))
            .ToDictionary(one => one.vertex, one => Frame.Centre + new Spot(one.From.X * across, one.From.Y * down));
    }

    /// <summary>
    /// Each name in turn takes a free place beside its vertex, outwards if it can, or is left to the tooltip. The first
    /// is the centre, which the sentence names, so it may cover other vertices.
    /// </summary>
    private List<(string, Spot, bool)> PlaceLabels(IEnumerable<string> byImportance, double size)
    {
        var labels = new List<(string, Spot, bool)>();
        var taken = Spots
            .Select(spot => new Box(spot.Value, (2 * RadiusOf(spot.Key)) + 3, (2 * RadiusOf(spot.Key)) + 2))
            .ToList();
        if (Map?.Inset is var (inset, _, _))
        {
            taken.Add(inset);
        }

        foreach (var vertex in byImportance.TakeWhile(_ => labels.Count < MostLabels))
        {
            var text = Print.Name(vertex, Suspects.Contains(vertex) ? LongestSuspectLabel : LongestLabel);
            var spot = Spots[vertex];
            var (width, height) = (size * Print.Width(text), size * 15);
            var (across, down) = ((width / 2) + RadiusOf(vertex) + 3, (height / 2) + RadiusOf(vertex) + 1.5);
            Spot[] sides =
            [
                new(across, 0), new(-across, 0), new(0, -down), new(0, down),
                new(across, -down), new(-across, -down), new(across, down), new(-across, down),
            ];
            var boxes = sides.OrderBy(side => side.X * side.Y != 0)
                .ThenByDescending(side => (spot + (side * (1 / side.Length)) - Frame.Centre).Length)
                .Select(side => new Box(spot + side, width + 2, height)).Where(Frame.Holds).ToList();
            var free = boxes.Where(box => !taken.Exists(box.Overlaps));
            foreach (var box in free.Concat(labels.Count == 0 ? boxes : []).Take(1).ToList())
            {
                labels.Add((text, box.Centre, !Part.Outer.Contains(vertex)));
                taken.Add(box);
            }
        }

        return labels;
    }
}
