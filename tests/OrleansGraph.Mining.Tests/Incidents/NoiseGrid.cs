using MathNet.Numerics.Distributions;

namespace OrleansGraph.Mining.Tests.Incidents;

/// <summary>Independent noise of several kinds on a grid, in which every incident is a false one.</summary>
internal static class NoiseGrid
{
    public static string[] Kinds { get; } =
        ["gaussian", "student-3", "student-2", "lognormal", "pareto-2", "poisson-0.2", "poisson-5", "poisson-200"];

    /// <param name="kind">One of <see cref="Kinds"/>.</param>
    /// <param name="step">The length of a snapshot.</param>
    /// <param name="isDaily">Whether the level swings by 60% over each day.</param>
    /// <param name="size">The series and the snapshots.</param>
    /// <param name="seed">The seed.</param>
    public static Telemetry Of(string kind, string step, bool isDaily, (int Series, int Snapshots) size, int seed)
    {
        const int Width = 32;
        var noise = new Telemetry(size.Snapshots, seed, step);
        var parameter = kind.Contains('-') ? double.Parse(kind.Split('-')[1]) : 0;
        for (var vertex = 0; vertex < size.Series; vertex++)
        {
            noise.Add("value", $"v{vertex}", snapshot => Draw(isDaily ? 1 + (0.6 * noise.Daylight(snapshot)) : 1));
            noise.Network.AddRange(new[] { vertex - 1, vertex - Width }
                .Where(other => other >= 0)
                .Select(other => new Edge($"v{other}", $"v{vertex}")));
        }

        return noise;

        double Draw(double level) => kind.Split('-')[0] switch
        {
            "gaussian" => (100 * level) + (5 * noise.Normal()),
            "student" => StudentT.Sample(noise.Random, 100 * level, 5, parameter),
            "lognormal" => level * Math.Exp(noise.Normal()),
            "pareto" => Pareto.Sample(noise.Random, level, parameter),
            _ => noise.Poisson(level * parameter),
        };
    }
}
