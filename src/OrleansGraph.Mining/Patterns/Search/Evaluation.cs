using System.Runtime.InteropServices;
using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// The value of a pattern S with given instances. For size and MDL it is (Dp + Dn) / (D(S) + D(Gp|S) + Dn − D(Gn|S)),
/// where p and n are the positive and negative examples. Without the latter that is the inverse of equation 1.
/// </summary>
internal sealed class Evaluation
{
    private readonly FlatGraph graph;
    private readonly bool overlap;
    private readonly (long Positive, long Negative) size;
    private (int Labels, double Positive, double Negative)? bits;
    private (int Positive, int Negative)? examples;

    public Evaluation(FlatGraph graph, bool overlap)
    {
        this.graph = graph;
        this.overlap = overlap;
        var negative = graph.Examples.Count(example => example < 0)
            + graph.Links.Count(link => graph.Examples[link.Source] < 0);
        size = (graph.Labels.Length + graph.Links.Length - negative, negative);
    }

    public bool HasNegatives => size.Negative > 0;

    public double Value(Measure measure, Instances instances) => measure switch
    {
        Measure.Size => overlap ? SizeWithOverlap(instances) : Size(instances),
        Measure.Mdl => Mdl(instances),
        _ => Cover(instances),
    };

    /// <summary>The size measure of a pattern whose instances save so many more parts in Gp than in Gn.</summary>
    public double SizeValue(int patternSize, long saved) =>
        Ratio(size.Positive + size.Negative, patternSize + size.Positive - saved);

    /// <summary>
    /// The extra label can make Gn|S so much longer than Gn that the cost falls to 0 and below. From 1 down, the value
    /// therefore rises in a straight line, which keeps it finite and in order.
    /// </summary>
    private static double Ratio(double whole, double cost) => cost >= 1 ? whole / cost : whole * (2 - cost);

    private double Size(Instances instances)
    {
        var saved = 0L;
        for (var instance = 0; instance < instances.Count; instance++)
        {
            saved += Math.Sign(graph.Examples[instances[instance][0]]) * (instances.SizeOf(instance) - 1);
        }

        return SizeValue(instances.Pattern.Size, saved);
    }

    private double SizeWithOverlap(Instances instances)
    {
        var compressed = new Compression(graph, instances, 0);
        var left = compressed.VertexOrigins.Sum(vertex => (long)Math.Sign(graph.Examples[vertex]))
            + compressed.Links.Sum(link => (long)Math.Sign(graph.Examples[compressed.VertexOrigins[link.Source]]));
        return SizeValue(instances.Pattern.Size, size.Positive - size.Negative - left);
    }

    private double Mdl(Instances instances)
    {
        var (labels, positive, negative) = bits ??= WholeBits();
        var pattern = instances.Pattern;
        var compressed = new Compression(graph, instances, 0);
        var cost = DescriptionLength.Of(pattern.Labels.Length, pattern.Links, labels) + Side(1) + negative - Side(-1);
        return Ratio(positive + negative, cost);

        // An edge that ends at an instance must also say at which of the pattern's vertices.
        double Side(int sign)
        {
            var (vertices, links) = SideOf(compressed, sign);
            var ends =
                links.Sum(link => (link.Source < instances.Count ? 1 : 0) + (link.Target < instances.Count ? 1 : 0));
            return DescriptionLength.Of(
                vertices, CollectionsMarshal.AsSpan(links), labels + (compressed.Overlaps ? 2 : 1))
                + (ends * DescriptionLength.Bits(pattern.Labels.Length));
        }
    }

    private (int Labels, double Positive, double Negative) WholeBits()
    {
        var labels = graph.Labels.Concat(graph.Links.Select(link => link.Label)).Distinct().Count();
        var whole = new Compression(graph, new Instances(Pattern.Empty), 0);
        return (labels, Side(1), Side(-1));

        double Side(int sign)
        {
            var (vertices, links) = SideOf(whole, sign);
            return DescriptionLength.Of(vertices, CollectionsMarshal.AsSpan(links), labels);
        }
    }

    private (int Vertices, List<Link> Links) SideOf(Compression compressed, int sign) =>
        size.Negative == 0
            ? sign > 0 ? (compressed.VertexOrigins.Count, compressed.Links) : (0, [])
            : (compressed.VertexOrigins.Count(vertex => Math.Sign(graph.Examples[vertex]) == sign),
                compressed.Links.FindAll(
                    link => Math.Sign(graph.Examples[compressed.VertexOrigins[link.Source]]) == sign));

    private double Cover(Instances instances)
    {
        var (positive, negative) = examples ??= CountExamples(graph.Examples);
        var covered =
            CountExamples(
                Enumerable.Range(0, instances.Count).Select(instance => graph.Examples[instances[instance][0]]));
        return (double)(covered.Positive + negative - covered.Negative) / (positive + negative);

        static (int Positive, int Negative) CountExamples(IEnumerable<int> examples)
        {
            var distinct = examples.ToHashSet();
            return (distinct.Count(example => example > 0), distinct.Count(example => example < 0));
        }
    }
}
