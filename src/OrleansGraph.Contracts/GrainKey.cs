using System.Text;

namespace OrleansGraph.Contracts;

/// <summary>
/// A grain's key: its tenant, then the names that lead to it, parted by slashes. Each name is percent-encoded, so no
/// choice of names makes two keys alike.
/// </summary>
internal static class GrainKey
{
    private static readonly UTF8Encoding Strict = new(false, throwOnInvalidBytes: true);

    public static string Of(string tenant, params ReadOnlySpan<string> names) =>
        string.Join('/', Array.ConvertAll([tenant, .. names], Escape));

    /// <summary>The tenant and the names.</summary>
    public static string[] Split(string key) => Array.ConvertAll(key.Split('/'), Uri.UnescapeDataString);

    private static string Escape(string name)
    {
        try
        {
            // Escaping would turn every unpaired surrogate into the same character.
            Strict.GetByteCount(name);
            return Uri.EscapeDataString(name);
        }
        catch (EncoderFallbackException failure)
        {
            throw new InputException("A name is not valid Unicode: it has an unpaired surrogate.", failure);
        }
    }
}
