using System.Text;
using Microsoft.AspNetCore.Http.Features;

namespace OrleansGraph.Server;

/// <summary>Whom a route is for. A route that does not say is refused to everyone.</summary>
internal enum Audience
{
    Anyone,

    /// <summary>A tenant's key: of any scope to GET, and of the write scope for all else.</summary>
    Tenant,

    Operator,

    /// <summary>The operator's key, which a browser may also send as the password of Basic authentication.</summary>
    OperatorInBrowser,

    /// <summary>A browser that has signed in with a tenant's key. No other audience looks at its cookie.</summary>
    SignedIn,
}

/// <summary>Checks the key of every request against its route's <see cref="Audience"/>.</summary>
internal static class Gate
{
    public static T For<T>(this T routes, Audience audience)
        where T : IEndpointConventionBuilder => routes.WithMetadata(audience);

    public static Audience? AudienceOf(Endpoint endpoint) =>
        endpoint.Metadata.OfType<Audience>().Cast<Audience?>().LastOrDefault();

    public static async Task Check(HttpContext context, RequestDelegate next)
    {
        // Routing answers an unknown path or method itself, with an endpoint that is no route.
        var audience = context.GetEndpoint() is RouteEndpoint route ? AudienceOf(route) : Audience.Anyone;
        var key = KeyOf(context, allowBasic: audience == Audience.OperatorInBrowser);
        var isOperator = audience != Audience.Anyone
            && context.RequestServices.GetRequiredService<OperatorKey>().Matches(key);
        switch (audience)
        {
            case Audience.Anyone:
            case Audience.Operator or Audience.OperatorInBrowser when isOperator:
                break;
            case Audience.Tenant when !isOperator:
                var caller = await Caller.Admit(context, key);
                caller.Pass.Require(HttpMethods.IsGet(context.Request.Method) ? KeyScope.Read : KeyScope.Write);
                context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>()
                    .MaxRequestBodySize = caller.Pass.BodyBytes;
                break;
            case Audience.SignedIn:
                await Pages.SessionCookie.Admit(context);
                break;
            case Audience.Tenant:
                throw new ServiceException(
                    Refusal.Forbidden, "The operator's key only manages tenants. Use a tenant's key.");
            case Audience.OperatorInBrowser:
                context.Response.Headers.WWWAuthenticate = "Basic realm=\"The operator's key is the password\"";
                throw ApiKey.Refused;
            default:
                await Caller.Admit(context, key);
                throw new ServiceException(Refusal.Forbidden, "This needs the operator's key.");
        }

        await next(context);
    }

    private static string? KeyOf(HttpContext context, bool allowBasic)
    {
        var pair = new byte[1024];
        return context.Request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) switch
        {
            [var scheme, var key] when scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) => key,
            ["Basic", var text] when allowBasic && Convert.TryFromBase64String(text, pair, out var length) =>
                Encoding.UTF8.GetString(pair, 0, length).Split(':', 2)[^1],
            _ => null,
        };
    }
}
