using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http.Features;
using OrleansGraph.Reports.Html;

namespace OrleansGraph.Server.Pages;

/// <summary>One request for a page: who asks, what they typed, and the ways to answer.</summary>
internal sealed class Visit(HttpContext context)
{
    public Caller Caller => context.Features.GetRequiredFeature<Caller>();

    /// <summary>Null before signing in.</summary>
    public Pass? Pass => context.Features.Get<Caller>()?.Pass;

    public bool CanWrite => Pass?.CanWrite == true;

    /// <summary>The path, still escaped.</summary>
    public string Path => context.Request.Path.Value!;

    /// <summary>Why the request, or the form that is shown again, was refused.</summary>
    public string? Problem { get; set; }

    /// <summary>The anti-forgery token of the page's forms.</summary>
    public string Token => field ??=
        context.RequestServices.GetRequiredService<IAntiforgery>().GetAndStoreTokens(context).RequestToken!;

    public IFormFileCollection Files => context.Request.Form.Files;

    /// <summary>A field of the form or of the query. It is empty if there is none.</summary>
    public string this[string name] => (HttpMethods.IsPost(context.Request.Method)
        ? context.Request.Form[name].FirstOrDefault() : null) ?? context.Request.Query[name].FirstOrDefault() ?? "";

    public static ValueTask<Visit?> BindAsync(HttpContext context) => new(new Visit(context));

    /// <summary>A field without the space around it, or null if that leaves nothing.</summary>
    public string? Given(string name) => this[name].Trim() is { Length: > 0 } text ? text : null;

    public Task<GraphInfo> Describe(string graph) => Caller.On(graph, grains => grains.Graph.Describe());

    /// <summary>A page, which gets this visit and its models by their types with <c>@inject</c>.</summary>
    public IResult Show<TPage>(params object[] models)
        where TPage : IComponent =>
        Results.Content($"<!DOCTYPE html>\n{Rendering.Of<TPage>([], [this, .. models])}\n", "text/html; charset=utf-8");

    /// <summary>Does what a form asks and goes on, or shows the form again with what must be mended.</summary>
    /// <param name="act">Gives the address to go on to.</param>
    /// <param name="showAgain">Gives the page of the form.</param>
    public async Task<IResult> Submit(Func<Task<string>> act, Func<Task<IResult>> showAgain)
    {
        try
        {
            return Results.Redirect(await act());
        }
        catch (Exception failure) when (
            failure is InputException or ServiceException { Reason: Refusal.Conflict or Refusal.OverQuota })
        {
            (context.Response.StatusCode, Problem) = Problems.Report(context, failure);
            return await showAgain();
        }
    }
}
