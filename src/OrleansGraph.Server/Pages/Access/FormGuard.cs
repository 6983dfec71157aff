using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;

namespace OrleansGraph.Server.Pages;

/// <summary>
/// Stands before every page. Whatever is not a GET needs a key that may write, room for its body, and an anti-forgery
/// token.
/// </summary>
internal static class FormGuard
{
    public const string Field = "token";

    private const int PlainFormBytes = 64 << 10;

    /// <summary>Gives a route another scope than its method has, as the page of a form needs the write scope.</summary>
    public static RouteHandlerBuilder Needs(this RouteHandlerBuilder route, KeyScope scope) =>
        route.WithMetadata(scope);

    public static async ValueTask<object?> Check(EndpointFilterInvocationContext call, EndpointFilterDelegate next)
    {
        var (context, services) = (call.HttpContext, call.HttpContext.RequestServices);
        var (caller, isGet) = (context.Features.Get<Caller>(), HttpMethods.IsGet(context.Request.Method));
        caller?.Pass.Require(
            context.GetEndpoint()!.Metadata.OfType<KeyScope>().LastOrDefault(isGet ? KeyScope.Read : KeyScope.Write));
        if (isGet)
        {
            return await next(call);
        }

        var hasFiles = context.Request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase);
        var sender = hasFiles == true ? caller : null;
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
            sender?.Pass.BodyBytes ?? PlainFormBytes;
        using var room = sender is null ? null : await services.GetRequiredService<Intake>()
            .Reserve(sender, context.Request);
        return await CanRead(context.Request)
            && await services.GetRequiredService<IAntiforgery>().IsRequestValidAsync(context)
            ? await next(call)
            : throw new InputException(
                "The form has expired, or did not come from these pages. Reload its page, with cookies allowed.");
    }

    private static async Task<bool> CanRead(HttpRequest request)
    {
        try
        {
            return request.HasFormContentType && await request.ReadFormAsync() is not null;
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new InputException("The form is damaged, or has too many files. Send them as one zip.", failure);
        }
    }
}
