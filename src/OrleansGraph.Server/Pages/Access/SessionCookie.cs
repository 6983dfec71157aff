using System.Security.Claims;
using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;

namespace OrleansGraph.Server.Pages;

/// <summary>
/// A session is the tenant's key, sealed in a cookie. No silo remembers it, and the key is checked on every request, so
/// revoking a key ends its sessions at once.
/// </summary>
internal static class SessionCookie
{
    private const string Name = "orleansgraph-session";

    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(12);

    /// <summary>Lax lets a link to a finding work from a mail or a chat. No GET changes anything.</summary>
    public static CookieBuilder Named(string name) => new()
    {
        Name = name,
        Path = Links.Root,
        HttpOnly = true,
        SameSite = SameSiteMode.Lax,
        SecurePolicy = CookieSecurePolicy.SameAsRequest,
    };

    public static void Start(HttpContext context, string key) =>
        context.Response.Cookies.Append(Name, SealOf(context).Protect(key, Lifetime), Named(Name).Build(context));

    public static void End(HttpContext context) => context.Response.Cookies.Delete(Name, Named(Name).Build(context));

    /// <summary>Makes the cookie's tenant the request's caller, and ties the anti-forgery tokens to its key.</summary>
    public static async Task Admit(HttpContext context)
    {
        var key = KeyOf(context);
        await Caller.Admit(context, key);
        context.User = new(new ClaimsIdentity([new(ClaimTypes.NameIdentifier, ApiKey.HashOf(key!))], Name));
    }

    private static string? KeyOf(HttpContext context)
    {
        try
        {
            return context.Request.Cookies[Name] is { } cookie ? SealOf(context).Unprotect(cookie) : null;
        }
        catch (Exception failure) when (failure is CryptographicException or FormatException)
        {
            return null;
        }
    }

    private static ITimeLimitedDataProtector SealOf(HttpContext context) =>
        context.RequestServices.GetDataProtector(Name).ToTimeLimitedDataProtector();
}
