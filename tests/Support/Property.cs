using CsCheck;

namespace OrleansGraph.Tests;

/// <summary>Property tests that try the same cases on every run.</summary>
internal static class Property
{
    /// <summary>
    /// Checks so many generated cases. A failure names its case, and keeps the assertion as its cause.
    /// </summary>
    public static void ForAll<T>(this Gen<T> generator, int cases, Action<T> check)
    {
        for (var number = 0; number < cases; number++)
        {
            var value = generator.Generate(new PCG(1, (ulong)number * 0x9E3779B97F4A7C15), null, out _);
            try
            {
                check(value);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {number} fails: {Check.Print(value)}", failure);
            }
        }
    }
}
