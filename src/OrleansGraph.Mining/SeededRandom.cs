namespace OrleansGraph.Mining;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, "Fast Splittable Pseudorandom Number Generators"). Unlike <see cref="Random"/>,
/// its numbers are the same in every version of .NET, and each unit of work can have a stream of its own.
/// </summary>
/// <param name="seed">The user's seed.</param>
/// <param name="stream">Which of that seed's independent streams to draw, such as the index of a unit.</param>
internal sealed class SeededRandom(long seed, long stream = 0)
{
    public const int DefaultSeed = 1;

    private const ulong Gamma = 0x9E3779B97F4A7C15;

    private ulong state = Mix(Mix((ulong)seed + Gamma) + (ulong)stream);

    public ulong NextBits() => Mix(state += Gamma);

    /// <summary>A number in [0, 1).</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    /// <summary>A whole number in [0, bound).</summary>
    public int Next(int bound) => (int)Math.BigMul(NextBits(), (ulong)bound, out _);

    /// <summary>A whole number from the lowest to the highest, both included.</summary>
    public int Between(int lowest, int highest) => lowest + Next(highest - lowest + 1);

    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
