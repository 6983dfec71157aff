using System.Text;
using System.Xml;

namespace OrleansGraph.Formats;

/// <summary>
/// Writes dynamic GEXF 1.3 for Gephi's timeline. Nodes and edges have spells, and carry the best finding that they are
/// part of as static attributes, by which Gephi can colour and filter them.
/// </summary>
internal sealed class GexfWriter
{
    private const string Namespace = "http://gexf.net/1.3";

    private readonly XmlWriter xml;
    private readonly GraphExport export;
    private readonly TimeAxis? axis;

    private GexfWriter(XmlWriter xml, GraphExport export)
    {
        this.xml = xml;
        this.export = export;
        axis = export.Axis;
    }

    public static void Write(GraphExport export, Stream output)
    {
        var settings = new XmlWriterSettings { Encoding = new UTF8Encoding(false), Indent = true, NewLineChars = "\n" };
        using (var xml = XmlWriter.Create(output, settings))
        {
            new GexfWriter(xml, export).WriteDocument();
        }

        output.Write("\n"u8);
    }

    /// <summary>XML cannot hold most control characters, even escaped.</summary>
    private static string Legal(string text) => Words.Printable(text)
        .Replace("\ufffe", "\\ufffe", StringComparison.Ordinal)
        .Replace("\uffff", "\\uffff", StringComparison.Ordinal);

    private void WriteDocument()
    {
        Open("gexf", ("version", "1.3"));
        Open(
            "graph",
            ("mode", axis is null ? "static" : "dynamic"),
            ("defaultedgetype", export.Directed ? "directed" : "undirected"),
            ("timeformat", axis is null ? null : axis.Clock is null ? "double" : "dateTime"),
            ("timerepresentation", axis is null ? null : "interval"));
        DeclareAttributes("node");
        DeclareAttributes("edge");
        Open("nodes");
        foreach (var (name, label, marks) in export.Vertices)
        {
            Open("node", ("id", name), ("label", label));
            WriteMarks(marks);
        }

        xml.WriteEndElement();
        Open("edges");
        foreach (var (index, (edge, label, marks)) in export.Edges.Index())
        {
            Open(
                "edge", ("id", Words.Exact(index)), ("source", edge.Source), ("target", edge.Target), ("label", label));
            WriteMarks(marks);
        }

        xml.WriteEndDocument();
    }

    private void DeclareAttributes(string owner)
    {
        Open("attributes", ("class", owner), ("mode", "static"));
        foreach (var name in (string[])["rank", "finding", "summary", "findings"])
        {
            Leaf("attribute", ("id", name), ("title", name), ("type", name == "rank" ? "integer" : "string"));
        }

        xml.WriteEndElement();
    }

    /// <summary>Writes the findings and spells of the open node or edge, and closes it.</summary>
    private void WriteMarks(ExportMarks marks)
    {
        if (marks.Findings is [var (rank, best), ..])
        {
            Open("attvalues");
            Leaf("attvalue", ("for", "rank"), ("value", Words.Exact(rank)));
            Leaf("attvalue", ("for", "finding"), ("value", best.Id));
            Leaf("attvalue", ("for", "summary"), ("value", best.Summary));
            Leaf(
                "attvalue",
                ("for", "findings"),
                ("value", string.Join(' ', marks.Findings.Select(one => one.Finding.Id))));
            xml.WriteEndElement();
        }

        if (axis is not null && marks.Spans() is { Count: > 0 } spans)
        {
            Open("spells");
            foreach (var (first, last) in spans)
            {
                Leaf("spell", ("start", axis.StartOf(first)), ("end", LastMoment(axis, last)));
            }

            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }

    /// <summary>GEXF includes the end of a spell, so it must fall just short of the next snapshot.</summary>
    private static string LastMoment(TimeAxis axis, int snapshot)
    {
        var (start, end) = (axis.Boundary(snapshot), axis.Boundary(snapshot + 1));
        var isWhole = double.IsInteger(start) && double.IsInteger(end) && (axis.Clock is null || end - start > 1);
        return axis.Clock?.Format(end - (isWhole ? 1 : 0.001))
            ?? Words.Exact(end - (isWhole ? 1 : (end - start) / 1000));
    }

    private void Open(string element, params ReadOnlySpan<(string Name, string? Value)> attributes)
    {
        xml.WriteStartElement(element, Namespace);
        foreach (var (name, value) in attributes)
        {
            if (value is not null)
            {
                xml.WriteAttributeString(name, Legal(value));
            }
        }
    }

    private void Leaf(string element, params ReadOnlySpan<(string Name, string? Value)> attributes)
    {
        Open(element, attributes);
        xml.WriteEndElement();
    }
}
