namespace OrleansGraph;

/// <summary>How far a piece of work has come.</summary>
/// <param name="Stage">What is being counted, as a plural noun: "windows", "rows".</param>
/// <param name="Done">How many are finished.</param>
/// <param name="Total">How many there are, or 0 if that is not known.</param>
public sealed record WorkProgress(string Stage, long Done, long Total);
