using System.Net;

namespace OrleansGraph.Grains;

/// <summary>The hosts to which the operator lets webhooks go. It decides without connecting or resolving.</summary>
internal sealed class WebhookHosts
{
    private const int LongestUrl = 2000;

    private readonly List<(string Host, int? Port)> allowed = [];

    /// <param name="entries">Each is a host, with a port unless that is the usual one of HTTP or HTTPS.</param>
    public WebhookHosts(IEnumerable<string> entries)
    {
        foreach (var entry in entries)
        {
            var isHost = Uri.TryCreate($"any://{entry}", UriKind.Absolute, out var uri)
                && uri is { PathAndQuery: "/", UserInfo: "", Fragment: "", HostNameType: > UriHostNameType.Basic };
            InputException.ThrowUnless(isHost, "A webhook host", "HOST or HOST:PORT", Words.Quote(entry));
            allowed.Add((uri!.IdnHost, uri.Port < 0 ? null : uri.Port));
        }
    }

    /// <summary>
    /// Whether an address that an allowed name resolves to may be used. Clouds serve their credentials on link-local
    /// addresses, where no webhook belongs.
    /// </summary>
    public static bool MayConnect(IPAddress address)
    {
        address = address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
        return !address.IsIPv6LinkLocal && address.GetAddressBytes() is not [169, 254, _, _];
    }

    /// <exception cref="InputException">The address is malformed, or not allowed.</exception>
    public Uri Check(string url)
    {
        var isUrl = Uri.TryCreate(url, UriKind.Absolute, out var uri) && url.Length <= LongestUrl
            && uri is { Scheme: "http" or "https", UserInfo: "" };
        InputException.ThrowUnless(isUrl, "The url", "an http or https address without a user", Words.Quote(url));
        return allowed.Exists(entry => entry.Host.Equals(uri!.IdnHost, StringComparison.OrdinalIgnoreCase)
            && (entry.Port is { } port ? port == uri.Port : uri.IsDefaultPort))
            ? uri!
            : throw new InputException(
                $"Webhooks may not go to {Words.Quote(uri!.Authority)}. "
                + "The operator can allow it with --webhook-hosts.");
    }
}
