using OrleansGraph.Patterns;

namespace OrleansGraph.Mining.Patterns;

/// <summary>Puts a median into the user's labels and words.</summary>
internal sealed class MedianDescription(TimeAxis axis, string[] labels, Ranking ranking)
{
    private const int EdgesInSummary = 6;
    private const int Decimals = 10;

    public static double Round(double value) => Math.Round(value, Decimals);

    /// <summary>Describes the median of some patterns, which were seen from the first increment to the last.</summary>
    public PatternMedian Describe(Median median, List<WeightedPattern> patterns, int first, int last, double fromFirst)
    {
        var structure = median.Graph.ToStructure(labels);
        var when = ranking == Ranking.Global ? $"up to {axis.Name(last)}"
            : first == last ? axis.When(first)
            : $"from {axis.Name(first)} to {axis.Name(last)}";
        return new PatternMedian
        {
            Id = Finding.IdOf("median", Words.Exact(axis.Origin + first), ModelJson.ToText(structure)),
            Summary = structure.Vertices.Count == 0
                ? $"No structure is typical {when}."
                : $"The typical structure {when} is {structure.Describe(EdgesInSummary)}.",
            First = axis.Origin + first,
            Last = axis.Origin + last,
            Start = axis.StartOf(first),
            End = axis.EndOf(last),
            Vertices = structure.Vertices,
            Edges = structure.Edges,
            Spread = Round(median.Spread),
            FromFirst = Round(fromFirst),
            Patterns =
            [
                .. from one in patterns
                   let pattern = one.Pattern.ToStructure(labels)
                   select new WeightedStructure(Round(one.Weight), one.Instances, pattern.Vertices, pattern.Edges),
            ],
        };
    }
}
