using System.Buffers;
using System.Security.Cryptography;
using System.Text;

namespace OrleansGraph.Contracts;

/// <summary>
/// Tenants, graphs and monitors are keyed by random ids rather than by their names, so one that is deleted and made
/// again shares no grain or record with its namesake.
/// </summary>
internal static class Ids
{
    public const int Length = 16;

    private const int LongestName = 128;

    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789abcdef");

    public static string New() => RandomNumberGenerator.GetHexString(Length, lowercase: true);

    public static bool IsId(ReadOnlySpan<char> text) =>
        text.Length == Length && !text.ContainsAnyExcept(Digits);

    /// <summary>The first 128 bits of the SHA-256, in hexadecimal.</summary>
    public static string HashOf(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 16);

    public static string HashOf(string text) => HashOf(Encoding.UTF8.GetBytes(text));

    /// <summary>Refuses a name that could not be shown, or be a step of a URL's path.</summary>
    public static void CheckName(string what, string name) => InputException.ThrowUnless(
        name.Length is > 0 and <= LongestName && name is not ("." or "..") && Words.Printable(name) == name,
        $"The name of a {what}",
        $"1 to {LongestName} printable characters other than . and ..",
        Words.Quote(name));
}
