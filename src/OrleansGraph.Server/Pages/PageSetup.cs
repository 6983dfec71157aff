using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Logging;

namespace OrleansGraph.Server.Pages;

/// <summary>The web pages: what they need, and the list of their routes.</summary>
internal static class PageSetup
{
    private const int MostFiles = 20_000;

    public static IServiceCollection AddPages(this IServiceCollection services, IRecordStore store)
    {
        services.AddDataProtection().SetApplicationName("OrleansGraph");
        return services
            .Configure<KeyManagementOptions>(keys => keys.XmlRepository = new CookieKeys(store))
            .AddAntiforgery(forms =>
            {
                forms.FormFieldName = FormGuard.Field;
                forms.HeaderName = null;
                forms.Cookie = SessionCookie.Named("orleansgraph-forms");
            })

            // An upload stays in memory, where its room is reserved, and never goes to a temporary file.
            .Configure<FormOptions>(form => (form.MemoryBufferThreshold, form.ValueCountLimit) =
                (Quotas.LargestBody, MostFiles))

            // These warn that the keys are no safer than the store, and of every stale form. Neither needs an operator.
            .AddLogging(logs => logs
                .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
                .AddFilter("Microsoft.AspNetCore.Antiforgery", LogLevel.None))
            .AddSingleton<Drawings>()
            .AddSingleton<Uploads>();
    }

    public static void MapPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapGroup(Links.Root).For(Audience.SignedIn).ExcludeFromDescription();
        pages.AddEndpointFilter(FormGuard.Check);
        pages.MapGet("", () => Results.Redirect(Links.Graphs));
        pages.MapGet("/assets/{name}", PageAssets.Serve).For(Audience.Anyone);
        SignInPages.Map(pages);
        GraphPages.Map(pages);
        UploadPages.Map(pages);
        JobPages.Map(pages);
        var graph = pages.MapGroup("/graphs/{graph}");
        MonitorPages.Map(graph);
        FindingPages.Map(graph);
        VertexPages.Map(graph);
    }
}
