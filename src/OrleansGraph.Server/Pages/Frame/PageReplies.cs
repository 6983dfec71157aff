using Microsoft.Net.Http.Headers;

namespace OrleansGraph.Server.Pages;

/// <summary>Gives every page its policy, and turns a failure into a page that says what to do next.</summary>
internal static class PageReplies
{
    private const string Policy = "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; "
        + "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static async Task Wrap(HttpContext context, RequestDelegate next)
    {
        var (request, response) = (context.Request, context.Response);
        if (request.Path == "/")
        {
            response.Redirect(Links.Graphs);
            return;
        }

        if (!request.Path.StartsWithSegments(Links.Root))
        {
            await next(context);
            return;
        }

        // Anyone can claim this, but all that follows from it is that their own cookies are marked Secure.
        request.IsHttps |= $"{request.Headers["X-Forwarded-Proto"]},{request.Headers["Forwarded"]}"
            .Contains("https", StringComparison.OrdinalIgnoreCase);
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.XFrameOptions = "DENY";
        response.Headers["Referrer-Policy"] = "same-origin";
        try
        {
            await next(context);
            if (response is { HasStarted: false, StatusCode: 404 or 405 })
            {
                await Explain(context, (response.StatusCode, "There is no page at this address."));
            }
        }
        catch (ServiceException failure) when (failure.Reason == Refusal.Unauthenticated && !response.HasStarted)
        {
            var back = HttpMethods.IsGet(request.Method) ? request.Path.Value + request.QueryString : Links.Graphs;
            response.Redirect($"{Links.SignIn}?next={Uri.EscapeDataString(back)}");
        }
        catch (Exception failure) when (!response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            await Explain(context, Problems.Report(context, failure));
        }
    }

    private static Task Explain(HttpContext context, (int Status, string Detail) problem)
    {
        var (title, advice) = problem.Status switch
        {
            400 => ("That did not work", "Go back, mend it, and try again."),
            403 => ("That is not allowed", "Sign in with another key, or ask the operator."),
            404 or 405 => ("That is not here", "It may have been deleted, or have passed its graph's retention."),
            409 => ("That cannot be done now", "Go back and reload the page to see how things stand."),
            413 => ("That is too large", "Compress the files, or send them to a live graph in parts."),
            429 or 503 => ("The service is busy", "Wait a moment, and reload this page."),
            _ => ("Something went wrong", "Try again. If it goes on, tell the operator."),
        };
        context.Response.StatusCode = problem.Status;
        context.Response.Headers.Remove(HeaderNames.ContentDisposition);
        var detail = problem.Status == 503 ? "The cluster did not answer in time." : problem.Detail;
        return new Visit(context) { Problem = detail }.Show<ProblemPage>(new Mishap(title, advice))
            .ExecuteAsync(context);
    }
}

/// <summary>A kind of failure in plain words, and what to do about it.</summary>
internal sealed record Mishap(string Title, string Advice);
