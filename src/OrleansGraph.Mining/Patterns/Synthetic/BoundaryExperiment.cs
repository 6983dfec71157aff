namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// Section 4.3: two patterns of one size. The first has 12.5 instances an increment, of which four in five span a
/// boundary. The second has 5, and none spans. The paper's 50 increments so hold 625 and 250.
/// </summary>
internal sealed record BoundaryExperiment(int Increments = 50, int Vertices = 560)
{
    public static string[] Letters { get; } = [.. Enumerable.Range('A', 26).Select(letter => $"{(char)letter}")];

    public PlantedStream Generate(int seed)
    {
        var stream = new PlantedStream(Increments, Vertices, Letters, seed);
        PlantedPattern spanning = new(
            ["A", "B", "C", "D"],
            [new(0, 1, "alpha", true), new(0, 2, "beta", true), new(1, 3, "gamma", true), new(2, 3, "delta", true)]);
        PlantedPattern local = new(
            ["W", "X", "Y", "Z"],
            [new(0, 1, "zeta", true), new(1, 2, "eta", true), new(2, 0, "theta", true), new(2, 3, "iota", true)]);
        stream.Patterns.AddRange([spanning, local]);
        for (var instance = 0; instance < Increments * 5 / 2; instance++)
        {
            stream.Plant(spanning, instance % Increments, spans: false);
        }

        for (var instance = 0; instance < Increments * 5; instance++)
        {
            stream.Plant(local, instance % Increments, spans: false);
        }

        // Two increments have one boundary for all of these, and must have room for them.
        InputException.ThrowUnless(Vertices >= 150, "--vertices", "at least 150", Vertices);
        for (var instance = 0; instance < Increments * 10; instance++)
        {
            stream.Plant(spanning, 1 + (instance % (Increments - 1)), spans: true);
        }

        return stream;
    }
}
