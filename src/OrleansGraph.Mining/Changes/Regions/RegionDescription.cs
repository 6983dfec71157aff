using System.Runtime.InteropServices;
using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>Gives a region its waveforms, shape, coherence and sentence.</summary>
internal static class RegionDescription
{
    private const int LongestName = 60;

    /// <summary>The regions, best first.</summary>
    public static List<ChangeRegion> Rank(IEnumerable<ChangeRegion> regions) =>
    [
        .. regions
            .OrderByDescending(region => region.Score)
            .ThenBy(region => region.Changes[0])
            .ThenBy(region => region.Edges[0], Edge.Order)
            .ThenBy(region => region.Id, StringComparer.Ordinal),
    ];

    /// <summary>The score that <see cref="Describe"/> gives.</summary>
    public static double ScoreOf(Region region, ChangeIndex changes) =>
        ScoreOf(Measure(region, changes).Coherence, region.Edges.Count);

    public static ChangeRegion Describe(string id, Region region, TemporalGraph graph, ChangeIndex changes)
    {
        var (lifetime, edges) = (region.Lifetime, region.Edges);
        var (classes, signature, coherence, inStep) = Measure(region, changes);
        var (centre, touched) = RegionCentre.Find(graph, edges);
        var names = centre.ConvertAll(vertex => graph.Vertices[vertex]);
        var subject = Subject(edges.Count, names, touched, graph.Directed);
        return new ChangeRegion
        {
            Id = id,
            Summary = Sentence(subject, Story(signature, graph.Axis), inStep, edges.Count),
            First = graph.Axis.Origin + lifetime.First,
            Last = graph.Axis.Origin + lifetime.Last,
            Start = graph.Axis.StartOf(lifetime.First),
            End = graph.Axis.EndOf(lifetime.Last),
            Shape = ShapeOf(signature),
            Changes = Array.ConvertAll(signature, change => graph.Axis.Origin + change.Snapshot),
            Score = ScoreOf(coherence, edges.Count),
            Coherence = Math.Round(coherence, 4),
            Centre = names,
            Edges = edges.ConvertAll(graph.NameOf),
            Waveforms = Array.ConvertAll(
                classes,
                group => new WaveformShare(group.Waveform.ToString(), (double)group.Edges.Count / edges.Count)),
        };
    }

    private static double ScoreOf(double coherence, int edges) => Math.Round(coherence * edges, 4);

    /// <summary>A region without a signature is held against the changes of its commonest waveform.</summary>
    private static (WaveformClass[] Classes, Change[] Signature, double Coherence, int InStep) Measure(
        Region region, ChangeIndex changes)
    {
        var (_, lifetime, edges, signature, _) = region;
        var classes = WaveformClass.Group(CollectionsMarshal.AsSpan(edges), changes, lifetime);
        signature = signature.Length > 0 ? signature : changes.Of(classes[0].Edges[0], lifetime).ToArray();
        var (coherence, inStep) = (0.0, 0);
        foreach (var (_, members) in classes)
        {
            var (own, shared) = (changes.Of(members[0], lifetime).Length, 0);
            foreach (var _ in changes.NumbersOf(members[0], signature))
            {
                shared++;
            }

            coherence += (double)members.Count * shared / (own + signature.Length - shared) / edges.Count;
            inStep += 4 * shared >= 3 * signature.Length ? members.Count : 0;
        }

        return (classes, signature, coherence, inStep);
    }

    private static ChangeShape ShapeOf(Change[] signature) => signature switch
    {
        [{ Rises: false }] => ChangeShape.Failure,
        [{ Rises: true }] => ChangeShape.Recovery,
        [{ Rises: false }, { Rises: true }] => ChangeShape.Outage,
        [{ Rises: true }, { Rises: false }] => ChangeShape.Burst,
        _ => ChangeShape.Flapping,
    };

    private static string Sentence(string subject, string story, int inStep, int edges) =>
        inStep == edges ? $"{subject} {story}."
        : 4 * inStep >= 3 * edges ? $"{subject} {story}, {Words.Number(edges - inStep)} of them out of step."
        : $"{subject} changed, and {Words.Number(inStep)} of them {story}.";

    private static string Subject(int edges, List<string> centre, int touched, bool directed)
    {
        var names = centre.ConvertAll(name => Words.Shorten(name, LongestName));
        return edges == 1
            ? $"The link {(directed ? "from" : "between")} {names[0]} {(directed ? "to" : "and")} {names[1]}"
            : $"{Words.Number(edges)} links {(touched == edges ? "at" : "around")} {Words.List(names)}";
    }

    private static string Story(Change[] signature, TimeAxis axis)
    {
        var (first, last) = (axis.When(signature[0].Snapshot), axis.When(signature[^1].Snapshot));
        var start = signature[0].Rises ? "came up" : "went down";
        return ShapeOf(signature) switch
        {
            ChangeShape.Failure or ChangeShape.Recovery => $"{start} {first}",
            ChangeShape.Outage => $"went down {first} and came back {last}",
            ChangeShape.Burst => $"came up {first} and went away {last}",
            _ => $"{start} {first} and flapped until {axis.Name(signature[^1].Snapshot)} "
                + $"({Words.Number(signature.Length)} changes), ending {(signature[^1].Rises ? "up" : "down")}",
        };
    }
}
