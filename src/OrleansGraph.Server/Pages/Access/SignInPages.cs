namespace OrleansGraph.Server.Pages;

/// <summary>Signing in and out.</summary>
internal static class SignInPages
{
    public static void Map(RouteGroupBuilder pages)
    {
        pages.MapGet("/sign-in", (Visit visit) => visit.Show<SignInPage>()).For(Audience.Anyone);
        pages.MapPost("/sign-in", SignIn).For(Audience.Anyone);
        pages.MapPost("/sign-out", SignOut).Needs(KeyScope.Read);
    }

    private static async Task<IResult> SignIn(Visit visit, HttpContext context)
    {
        var key = visit["key"].Trim();
        try
        {
            await Caller.Admit(context, key);
        }
        catch (ServiceException failure) when (failure.Reason == Refusal.Unauthenticated)
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            visit.Problem = "That is not the key of a tenant, or it was revoked or has expired. "
                + "Paste it again, or ask the operator for a new one.";
            return visit.Show<SignInPage>();
        }

        SessionCookie.Start(context, key);
        return Results.Redirect(Links.Local(visit["next"]));
    }

    private static IResult SignOut(HttpContext context)
    {
        SessionCookie.End(context);
        return Results.Redirect(Links.SignIn);
    }
}
