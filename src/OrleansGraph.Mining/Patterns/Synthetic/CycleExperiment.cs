namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// Section 5.3.2: six patterns of one shape take turns, with 10 instances an increment. In every other increment, half
/// of them span the boundary. The patterns form two families of three, which share no vertex label and half of their
/// edge labels. Within a family, they differ in one vertex.
/// </summary>
/// <param name="Increments">The length of the stream.</param>
/// <param name="Vertices">The size of an increment.</param>
/// <param name="Patterns">How many of the six take turns. With 1 the stream is steady.</param>
/// <param name="Duration">The increments for which each pattern lasts.</param>
internal sealed record CycleExperiment(int Increments = 165, int Vertices = 550, int Patterns = 6, int Duration = 5)
{
    private const int InstancesPerIncrement = 10;

    /// <summary>After how many increments the stream repeats, or null if it is steady.</summary>
    public int? Period => Patterns == 1 ? null : Patterns * Duration;

    public PlantedStream Generate(int seed)
    {
        InputException.ThrowUnless(Patterns is >= 1 and <= 6, "--patterns", "from 1 to 6", Patterns);
        InputException.ThrowUnless(
            Duration >= 1 && Duration <= Increments, "--duration", "from 1 to --increments", Duration);
        var letters = BoundaryExperiment.Letters;
        var stream = new PlantedStream(
            Increments, Vertices, [.. letters, .. letters.SelectMany(_ => letters, string.Concat)], seed);
        stream.Patterns.AddRange(Enumerable.Range(0, Patterns).Select(PatternOf));
        for (var increment = 0; increment < Increments; increment++)
        {
            for (var instance = 0; instance < InstancesPerIncrement; instance++)
            {
                var spans = increment % 2 == 1 && instance < InstancesPerIncrement / 2;
                stream.Plant(stream.Patterns[increment / Duration % Patterns], increment, spans);
            }
        }

        return stream;
    }

    private static PlantedPattern PatternOf(int number)
    {
        var (family, member) = Math.DivRem(number, 3);
        var letters = BoundaryExperiment.Letters[(13 * family)..];
        var (third, fourth) = family == 0 ? ("gamma", "delta") : ("iota", "kappa");
        return new(
            [letters[0], letters[1], letters[2], letters[3 + member]],
            [new(0, 1, "alpha", true), new(0, 2, "beta", true), new(1, 2, third, true), new(2, 3, fourth, true)]);
    }
}
