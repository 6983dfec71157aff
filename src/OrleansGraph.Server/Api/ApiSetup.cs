using Microsoft.AspNetCore.Http.Features;
using Microsoft.OpenApi;

namespace OrleansGraph.Server;

/// <summary>The HTTP API: what every request passes through, and the list of its routes.</summary>
internal static class ApiSetup
{
    public static IServiceCollection AddApi(this IServiceCollection services) => services
        .AddRouting()
        .AddSingleton<Intake>()
        .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
        .ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.Encoder = ModelJson.Options.Encoder;
            json.SerializerOptions.NumberHandling = ModelJson.Options.NumberHandling;
            json.SerializerOptions.Converters.Add(ModelJson.Options.Converters.Single());
        })
        .AddOpenApi(api => api.AddDocumentTransformer((document, _, _) =>
        {
            document.Info =
                new() { Title = "OrleansGraph", Version = "1", Description = "Errors are RFC 9457 problem details." };
            document.Servers = [];
            document.AddComponent(
                "key", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
            document.Security = [new() { [new OpenApiSecuritySchemeReference("key", document)] = [] }];
            return Task.CompletedTask;
        }));

    public static void UseApi(this WebApplication app)
    {
        app.Use(Problems.Catch);
        app.Use(KeepPathEscaped);
        app.UseRouting();
        app.Use(UnescapeNames);
        app.Use(Pages.PageReplies.Wrap);
        app.Use(Gate.Check);

        var api = app.MapGroup("/v1");
        TenantRoutes.Map(api);
        var tenant = api.MapGroup("").For(Audience.Tenant);
        GraphRoutes.Map(tenant);
        RegionRoutes.Map(tenant);
        JobRoutes.Map(tenant);
        MonitorRoutes.Map(tenant);
        app.MapOpenApi().For(Audience.Anyone);
    }

    /// <summary>
    /// Kestrel unescapes all of a path but <c>%2F</c>, so that the names a/b and a%2Fb would arrive alike. Routes are
    /// matched on the path as it was sent, and each name is then unescaped once.
    /// </summary>
    private static Task KeepPathEscaped(HttpContext context, RequestDelegate next)
    {
        var target = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        context.Request.Path =
            new PathString(target is ['/', ..] ? target.Split('?')[0] : context.Request.Path.ToUriComponent());
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.CacheControl = "no-store";
        return next(context);
    }

    private static Task UnescapeNames(HttpContext context, RequestDelegate next)
    {
        foreach (var (name, value) in context.Request.RouteValues.ToList())
        {
            context.Request.RouteValues[name] = value is string text ? Uri.UnescapeDataString(text) : value;
        }

        return next(context);
    }
}
