namespace OrleansGraph.Mining.Patterns;

/// <summary>A pattern with its instances and value. Better ones sort first.</summary>
/// <param name="All">Its exact instances, which may overlap.</param>
/// <param name="Picked">Those among them that count.</param>
/// <param name="IsComplete">Whether <paramref name="All"/> lacks none.</param>
internal sealed record Candidate(Instances All, List<int> Picked, bool IsComplete) : IComparable<Candidate>
{
    public Pattern Pattern => All.Pattern;

    /// <summary>The instances that count, inexact ones included.</summary>
    public required Instances Chosen { get; init; }

    /// <summary>How many of those are in positive examples.</summary>
    public required int Positive { get; init; }

    public required double Value { get; init; }

    /// <summary>Set cover is flat until a whole example is lost, and having fewer of these leads there.</summary>
    private int Negative => Chosen.Count - Positive;

    public int CompareTo(Candidate? other) =>
        Value != other!.Value ? other.Value.CompareTo(Value)
        : Negative != other.Negative ? Negative.CompareTo(other.Negative)
        : Pattern.Size != other.Pattern.Size ? Pattern.Size.CompareTo(other.Pattern.Size)
        : Positive != other.Positive ? other.Positive.CompareTo(Positive)
        : Pattern.CompareTo(other.Pattern);
}
