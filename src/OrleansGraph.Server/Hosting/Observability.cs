using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Orleans.Dashboard;

namespace OrleansGraph.Server;

/// <summary>What a server tells its operator: logs, metrics, traces, health and the dashboard.</summary>
internal static class Observability
{
    private static readonly TimeSpan StoreTime = TimeSpan.FromSeconds(2);

    /// <summary>Logs go to standard error. Requests are not logged, so no header or query can end up there.</summary>
    public static void AddLogs(this ILoggingBuilder logging, LogFormat format, bool verbose)
    {
        logging.SetMinimumLevel(LogLevel.Warning)
            .AddFilter(nameof(OrleansGraph), verbose ? LogLevel.Debug : LogLevel.Information)

            // These two warn at every start: of the choice of collector, and of a check that has not run yet.
            .AddFilter("Orleans.Runtime.Silo", LogLevel.Error)
            .AddFilter("Orleans.Runtime.Watchdog", verbose ? LogLevel.Warning : LogLevel.Error)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        const string Time = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'";
        _ = format == LogFormat.Json
            ? logging.AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = (Time, true))
            : logging.AddSimpleConsole(
                text => (text.TimestampFormat, text.UseUtcTimestamp, text.SingleLine) = (Time + " ", true, true));
    }

    /// <summary>Traces are made only if the environment names a collector for them.</summary>
    public static void AddTelemetry(this WebApplicationBuilder builder, ISiloBuilder silo)
    {
        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("orleansgraph"))
            .WithMetrics(metrics => metrics
                .AddMeter(Telemetry.Name, "Microsoft.AspNetCore.Hosting", "System.Runtime")
                .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0));
        if (Environment.GetEnvironmentVariable("OTEL_EXPORTER_OTLP_ENDPOINT") is { Length: > 0 })
        {
            builder.Configuration.AddEnvironmentVariablesOf("OTEL_");
            silo.AddActivityPropagation();
            telemetry.WithTracing(traces => traces
                .AddSource(Telemetry.Name, "Microsoft.AspNetCore", SpanFilter.GrainCalls)
                .AddProcessor(new SpanFilter())
                .AddOtlpExporter());
        }
    }

    public static void MapObservability(this WebApplication app, bool dashboard)
    {
        app.Use(NameSpan);
        app.MapGet("/health/live", () => new Health("live")).For(Audience.Anyone)
            .WithSummary("Whether this process answers. It depends on nothing else.");
        app.MapGet("/health/ready", IsReady).For(Audience.Anyone)
            .WithSummary("Whether this silo is in the cluster and reaches its storage.");
        app.MapPrometheusScrapingEndpoint("/metrics").For(Audience.Anyone);
        if (dashboard)
        {
            app.MapOrleansDashboard("/dashboard").For(Audience.OperatorInBrowser).ExcludeFromDescription();
        }
    }

    /// <summary>Names a request's span by its route, which unlike its path holds none of a tenant's names.</summary>
    private static Task NameSpan(HttpContext context, RequestDelegate next)
    {
        if (Activity.Current is { Recorded: true } span && context.GetEndpoint() is RouteEndpoint route)
        {
            span.DisplayName = $"{context.Request.Method} {route.RoutePattern.RawText}";
            span.SetTag("http.route", route.RoutePattern.RawText);
        }

        return next(context);
    }

    private static void AddEnvironmentVariablesOf(
        this Microsoft.Extensions.Configuration.ConfigurationManager configuration, string prefix)
    {
        foreach (var name in Environment.GetEnvironmentVariables().Keys.OfType<string>())
        {
            if (name.StartsWith(prefix, StringComparison.Ordinal))
            {
                configuration[name] = Environment.GetEnvironmentVariable(name);
            }
        }
    }

    private static async Task<Health> IsReady(
        ISiloStatusOracle silo, IHostApplicationLifetime lifetime, IRecordStore store)
    {
        if (silo.CurrentStatus != SiloStatus.Active || lifetime.ApplicationStopping.IsCancellationRequested)
        {
            throw new ServiceException(Refusal.Unavailable, "This silo is joining or leaving the cluster.");
        }

        await new Folder(store).Read<Health>("probe").WaitAsync(StoreTime);
        return new Health("ready");
    }

    private sealed record Health(string Status);
}
