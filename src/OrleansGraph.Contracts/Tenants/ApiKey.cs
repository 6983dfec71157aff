using System.Security.Cryptography;
using System.Text;

namespace OrleansGraph.Contracts;

/// <summary>
/// A tenant's key reads <c>og_TENANT_KEY_SECRET</c>: two ids and 192 random bits. That many cannot be guessed, so a
/// plain SHA-256 is enough to store it.
/// </summary>
internal static class ApiKey
{
    /// <summary>The entry of a call's request context that holds its credential.</summary>
    public const string ContextEntry = "orleansgraph.credential";

    public static ServiceException Refused => new(
        Refusal.Unauthenticated, "The key is missing, unknown, revoked or expired. Ask the operator for one.");

    /// <summary>A new key, to be shown once, and what is stored of it.</summary>
    public static (string Key, StoredKey Stored) New(string tenantId, KeyScope scope)
    {
        var id = Ids.New();
        var key = $"og_{tenantId}_{id}_{NewSecret()}";
        return (key, new StoredKey(new KeyInfo(id, scope, DateTimeOffset.UtcNow, null), HashOf(key)));
    }

    public static string NewSecret() => RandomNumberGenerator.GetHexString(48, lowercase: true);

    /// <summary>The id of the tenant that a key claims to be of, or null if it is no key.</summary>
    public static string? TenantOf(string? key) =>
        key is { Length: < 200 } && key.Split('_') is ["og", var tenant, _, _] && Ids.IsId(tenant) ? tenant : null;

    public static string HashOf(string key) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)));

    /// <summary>Compares secrets in a time that does not show where they differ.</summary>
    public static bool Same(string one, string other) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(one), Encoding.UTF8.GetBytes(other));
}

/// <summary>A key as it is stored.</summary>
[GenerateSerializer, Immutable, Alias("stored-key")]
internal sealed record StoredKey([property: Id(0)] KeyInfo Info, [property: Id(1)] string Hash);
