using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;

namespace OrleansGraph.Server;

/// <summary>Turns every failure of a request into RFC 9457 problem details.</summary>
internal static partial class Problems
{
    public static async Task Catch(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: 404 or 405 })
            {
                await Write(context, context.Response.StatusCode, "There is no such route. See /openapi/v1.json.");
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to tell.
        }
        catch (Exception failure)
        {
            var (status, detail) = Report(context, failure);
            if (context.Response.HasStarted)
            {
                // A reply that is cut short must not look whole.
                context.Abort();
                return;
            }

            await Write(context, status, detail);
        }
    }

    /// <summary>
    /// The status and the message for a failure. One that is the service's own is also counted and logged.
    /// </summary>
    public static (int Status, string Detail) Report(HttpContext context, Exception failure)
    {
        var (status, detail) = failure switch
        {
            InputException => (400, failure.Message),
            ServiceException refusal => (StatusOf(refusal.Reason), failure.Message),
            BadHttpRequestException bad => (bad.StatusCode, failure.Message),
            StoreException => (500, failure.Message),
            _ when Retry.IsPassing(failure) || failure is OperationCanceledException =>
                (503, "The cluster did not answer in time. Send the request again, with the same Idempotency-Key."),
            _ => (500, "The server failed. Its log has the cause."),
        };
        if (status >= 500)
        {
            Telemetry.CountFailure("request");
            var logger = context.RequestServices.GetRequiredService<ILogger<GraphServer>>();
            LogFailure(
                logger,
                status == 500 ? failure : null,
                (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText,
                status);
        }

        return (status, detail);
    }

    private static int StatusOf(Refusal reason) => reason switch
    {
        Refusal.Unauthenticated => 401,
        Refusal.Forbidden or Refusal.OverQuota => 403,
        Refusal.NotFound => 404,
        Refusal.Conflict => 409,
        Refusal.TooLarge => 413,
        Refusal.Busy => 429,
        Refusal.Unavailable => 503,
        _ => 500,
    };

    private static Task Write(HttpContext context, int status, string detail)
    {
        var headers = context.Response.Headers;
        headers.RetryAfter = status is 429 or 503 ? "1" : default;
        headers.WWWAuthenticate = status == 401 && headers.WWWAuthenticate.Count == 0
            ? "Bearer"
            : headers.WWWAuthenticate;
        return TypedResults.Problem(detail, statusCode: status, title: ReasonPhrases.GetReasonPhrase(status))
            .ExecuteAsync(context);
    }

    [LoggerMessage(LogLevel.Error, "A request to {Route} failed with {Status}.")]
    private static partial void LogFailure(ILogger logger, Exception? failure, string? route, int status);
}
