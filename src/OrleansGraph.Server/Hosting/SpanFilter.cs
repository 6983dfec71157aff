using System.Diagnostics;
using OpenTelemetry;

namespace OrleansGraph.Server;

/// <summary>Keeps a cluster's routine out of its traces: probes, scrapes and Orleans' calls to itself.</summary>
internal sealed class SpanFilter : BaseProcessor<Activity>
{
    /// <summary>
    /// Orleans takes every namespace that starts with its name for its own, so our grains' calls are in this source.
    /// </summary>
    public const string GrainCalls = "Microsoft.Orleans.Runtime";

    private static readonly HashSet<string> OwnGrains =
        [.. typeof(IGraphGrain).Assembly.GetTypes().Where(type => type.IsInterface).Select(type => type.Name)];

    public override void OnEnd(Activity span)
    {
        var isRoutine = span.Source.Name == GrainCalls
            ? !OwnGrains.Contains(span.OperationName.Split('/')[0])
            : span.GetTagItem("http.route") is "/health/live" or "/health/ready" or "/metrics";
        if (isRoutine)
        {
            span.ActivityTraceFlags &= ~ActivityTraceFlags.Recorded;
        }
    }
}
