using System.Text;

namespace OrleansGraph.Formats;

/// <summary>
/// Reads GEXF 1.1 to 1.3, static, dynamic or a slice. A row is an edge element, and a vertex's name is its node's id.
/// An edge without times of its own lasts while both its nodes do.
/// </summary>
internal sealed class GexfReader
{
    private static readonly GexfSpan Always = new(double.NegativeInfinity, double.PositiveInfinity, HoldsEnd: false);

    private readonly GuardedXml xml;
    private readonly InputScan scan;
    private readonly Dictionary<string, List<GexfSpan>> nodes = [];
    private readonly List<GexfEdge> edges = [];
    private readonly HashSet<string> weightKeys = ["weight"];
    private GexfTimes times;
    private GexfSpan whole = Always;

    /// <summary>The spans of the node or edge that is being read, and that edge.</summary>
    private List<GexfSpan>? spells;
    private GexfEdge? edge;
    private bool listsEdgeAttributes;

    private GexfReader(GuardedXml xml, InputScan scan)
    {
        this.xml = xml;
        this.scan = scan;
        times = new GexfTimes(WallClock.Of(scan.Options.TimeZone));
    }

    /// <summary>Reads on from the root element.</summary>
    public static void Read(GuardedXml xml, EdgeSink sink)
    {
        var reader = new GexfReader(xml, sink.Scan);
        while (xml.NextElement())
        {
            reader.TryReadElement();
        }

        reader.Deliver(sink);
    }

    private static IEnumerable<(double Start, double End)> Overlaps(
        IEnumerable<(double Start, double End)> left, IEnumerable<(double Start, double End)> right) =>
        from a in left
        from b in right
        let both = (Start: Math.Max(a.Start, b.Start), End: Math.Min(a.End, b.End))
        where both.Start < both.End || (both.Start == both.End && (a.Start == a.End || b.Start == b.End))
        select both;

    private static double Number(string text) =>
        NumberText.TryParse(Encoding.UTF8.GetBytes(text), out var number)
            ? number
            : throw new BadRowException($"the weight {Words.Quote(text)} is not a number. Mend it.");

    private void TryReadElement()
    {
        try
        {
            ReadElement();
        }
        catch (BadRowException bad) when (edge is null && xml.Element != "edge")
        {
            throw new InputException($"{xml.Where}: {bad.Message}", bad);
        }
        catch (BadRowException bad)
        {
            scan.Reject(xml.Where, bad.Message);
            (edge, spells) = (null, null);
        }
    }

    private void ReadElement()
    {
        if (xml.Element is "node" or "edge")
        {
            EndEdge();
        }

        switch (xml.Element)
        {
            case "graph":
                StartGraph();
                break;
            case "attributes":
                listsEdgeAttributes = xml["class"] == "edge";
                break;
            case "attribute" when listsEdgeAttributes && xml["title"] is "weight" or "Weight":
                weightKeys.Add(xml["id"] ?? "");
                break;
            case "node":
                // A node that is listed again lives again.
                spells = nodes[Name("id")] = [.. nodes.GetValueOrDefault(Name("id"), []), .. times.Of(xml)];
                break;
            case "edge":
                spells = times.Of(xml);
                edge = new GexfEdge(Name("source"), Name("target"), Number(xml["weight"] ?? "1"), spells, []);
                break;
            case "spell" or "slice":
                spells?.AddRange(times.Of(xml).DefaultIfEmpty(Always));
                break;
            case "attvalue" when edge is not null && weightKeys.Contains(xml["for"] ?? xml["id"] ?? ""):
                var weight = Number(xml["value"] ?? "");
                edge.Weights.AddRange(times.Of(xml).DefaultIfEmpty(Always).Select(span => (span, weight)));
                break;
        }
    }

    private void StartGraph()
    {
        if (xml["timezone"] is { } zone && scan.Options.TimeZone is null)
        {
            times = new GexfTimes(WallClock.Of(zone));
        }

        whole = times.Of(xml).FirstOrDefault(Always);
        if (xml["defaultedgetype"] == "directed" && !scan.Options.Directed)
        {
            scan.Note("The file's edges are directed. Add --directed to keep a–b and b–a apart.");
        }
    }

    private void EndEdge()
    {
        if (edge is not null)
        {
            edges.Add(edge);
            scan.CountRow();
        }

        (edge, spells) = (null, null);
    }

    private string Name(string attribute) =>
        xml[attribute] is { Length: <= NameCells.MaxNameBytes } name
            ? name
            : throw new BadRowException($"the {xml.Element} has no {attribute}, or too long a one. Mend it.");

    private void Deliver(EdgeSink sink)
    {
        EndEdge();
        var rows = times.Kind is { } kind
            ? sink.Open(EdgeForm.Intervals, kind, hasValues: true, "GEXF", "intervals")
            : sink.Open(EdgeForm.Events, TimeKind.Position, hasValues: true, "GEXF", "one snapshot a file");
        rows.Declare(nodes.Keys);
        foreach (var (source, target, weight, own, weights) in edges)
        {
            var present = own.Count > 0 ? Lifetime(own) : [.. Overlaps(LifetimeOf(source), LifetimeOf(target))];

            // Where dynamic weights leave a gap, the edge is present with its value missing.
            var plain = present.Select(span => (span, weights.Count == 0 ? weight : double.NaN));
            var weighted =
                from entry in weights
                from span in Overlaps([times.HalfOpen(entry.Span)], present)
                select (span, entry.Value);
            foreach (var ((start, end), value) in plain.Concat(weighted))
            {
                rows.Add(source, target, times.Kind is null ? sink.Position : start, end, value);
            }
        }
    }

    private List<(double Start, double End)> LifetimeOf(string node) => Lifetime(nodes.GetValueOrDefault(node));

    /// <summary>The spans of an element, with open sides closed by the graph's own.</summary>
    private List<(double Start, double End)> Lifetime(List<GexfSpan>? spans)
    {
        var (first, last) = times.HalfOpen(whole);
        return
        [
            .. (spans ?? []).DefaultIfEmpty(Always).Select(times.HalfOpen).Select(span => (
                double.IsFinite(span.Start) ? span.Start : Math.Min(first, span.End),
                double.IsFinite(span.End) ? span.End : Math.Max(last, span.Start))),
        ];
    }

    private sealed record GexfEdge(
        string Source,
        string Target,
        double Weight,
        List<GexfSpan> Spells,
        List<(GexfSpan Span, double Value)> Weights);
}
