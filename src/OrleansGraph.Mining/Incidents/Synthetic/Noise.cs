namespace OrleansGraph.Mining.Incidents;

/// <summary>The kinds of chance that a running system shows.</summary>
internal sealed class Noise(SeededRandom random)
{
    /// <summary>From this mean on, a count is drawn from the normal distribution that approximates it.</summary>
    private const double Many = 30;

    /// <summary>A standard normal number, by the Box–Muller transform.</summary>
    public double Normal() =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    /// <summary>A log-normal number whose median is 1.</summary>
    public double Factor(double deviation) => Math.Exp(deviation * Normal());

    /// <summary>The next value of a level that wanders around 0, and keeps a share of its last value.</summary>
    public double Drift(double last, double deviation, double memory) =>
        (memory * last) + (deviation * Math.Sqrt(1 - (memory * memory)) * Normal());

    /// <summary>A Poisson count.</summary>
    public double Count(double mean)
    {
        if (mean >= Many)
        {
            return Math.Max(0, Math.Round(mean + (Math.Sqrt(mean) * Normal())));
        }

        var count = 0;
        for (var product = random.NextDouble(); product > Math.Exp(-mean); product *= random.NextDouble())
        {
            count++;
        }

        return count;
    }

    /// <summary>About a binomial count: how many of some trials succeed.</summary>
    public double Successes(double trials, double chance)
    {
        var mean = trials * chance;
        var count = mean < Many ? Count(mean) : Math.Round(mean + (Math.Sqrt(mean * (1 - chance)) * Normal()));
        return Math.Clamp(count, 0, trials);
    }
}
