using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;

namespace OrleansGraph;

/// <summary>Something that an analysis found, and when.</summary>
public abstract record Finding
{
    private protected Finding()
    {
    }

    /// <summary>An identifier that the same data and options always give it.</summary>
    [JsonPropertyOrder(-6)]
    public required string Id { get; init; }

    /// <summary>One sentence in plain words.</summary>
    [JsonPropertyOrder(-5)]
    public required string Summary { get; init; }

    /// <summary>Its first snapshot.</summary>
    [JsonPropertyOrder(-4)]
    public required int First { get; init; }

    /// <summary>Its last snapshot, inclusive.</summary>
    [JsonPropertyOrder(-3)]
    public required int Last { get; init; }

    /// <summary>When <see cref="First"/> starts: ISO 8601 if the input has dates, otherwise a number.</summary>
    [JsonPropertyOrder(-2)]
    public required string? Start { get; init; }

    /// <summary>When <see cref="Last"/> ends, exclusive.</summary>
    [JsonPropertyOrder(-1)]
    public required string? End { get; init; }

    /// <summary>An id from whatever sets a finding apart, such as its first snapshot and first edge.</summary>
    internal static string IdOf(string prefix, params ReadOnlySpan<string> identity)
    {
        var text = new StringBuilder();
        foreach (var part in identity)
        {
            text.Append(Words.Exact(part.Length)).Append(':').Append(part);
        }

        return $"{prefix}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())), 0, 6)}";
    }

    /// <summary>Whether a vertex takes part in it.</summary>
    internal virtual bool Involves(string vertex) => false;
}
