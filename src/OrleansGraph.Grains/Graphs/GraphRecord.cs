using OrleansGraph.Contracts;
using OrleansGraph.Metrics;

namespace OrleansGraph.Grains;

/// <summary>What a graph grain stores, and the rules by which rows and watermarks change it.</summary>
internal sealed record GraphRecord(GraphManifest Manifest)
{
    /// <summary>Monitors work through every snapshot, so a slip in one time must not close millions.</summary>
    private const int LongestLeap = 100_000;

    /// <summary>The latest time of a row that may move the watermark.</summary>
    public double? Newest { get; init; }

    public double? Watermark { get; init; }

    /// <summary>The first open snapshot. While it is 0, the axis still follows the earliest row.</summary>
    public int Closed { get; init; }

    public long LateRows { get; init; }

    public MonitorLink[] Monitors { get; init; } = [];

    /// <summary>The ids of deleted monitors whose state may still be stored.</summary>
    public string[] Retired { get; init; } = [];

    /// <summary>The paths of records that only versions before <see cref="TrashVersion"/> need.</summary>
    public string[] Trash { get; init; } = [];

    public long TrashVersion { get; init; }

    /// <summary>The time before which a row is late, if any snapshot is closed.</summary>
    public double? ClosedUntil() => Closed > 0 ? Manifest.Axis!.Boundary(Closed) : null;

    /// <summary>Widens the graph for a batch.</summary>
    /// <param name="batch">The batch.</param>
    /// <param name="newest">Its latest time that may move the watermark, if it has one.</param>
    /// <exception cref="InputException">It does not fit the graph's other rows.</exception>
    public GraphRecord Taking(BatchProfile batch, double? newest)
    {
        var (graph, schema) = (Manifest, batch.Schema);
        CheckSchema(schema);
        var (first, last) = graph.Schema is null
            ? (batch.First, batch.Last)
            : (Math.Min(graph.First, batch.First), Math.Max(graph.Last, batch.Last));
        var axis = Closed > 0
            ? graph.Axis!
            : new LiveAxis(graph.Settings.Step!, graph.Settings.TimeZone, schema.TimeKind, schema.Scale, first);
        graph = WithRowsOf(batch) with { Axis = axis, First = first, Last = last };
        var span = graph.Span();
        var leap = Manifest.Schema is null
            ? 0
            : span.Last - axis.SnapshotAt(Math.Max(Manifest.Last, Watermark ?? first));
        if (span.Last - span.First >= TimeAxis.MaxSnapshots || leap > LongestLeap)
        {
            throw new InputException(
                $"With this batch, the graph would run from {axis.StartOf(span.First)} to {axis.Format(last)}. It may "
                + $"span {Words.Number(TimeAxis.MaxSnapshots)} snapshots, and leap {Words.Number(LongestLeap)} at "
                + "once. "
                + "Check the batch's times, or use a retention or a longer step.");
        }

        return this with { Manifest = graph, Newest = Newest > newest ? Newest : newest ?? Newest };
    }

    /// <summary>Moves the watermark up to the newest row, less the allowed lateness.</summary>
    public GraphRecord Following() =>
        Manifest.Settings.ManualWatermark || Newest is not { } newest
            ? this
            : ClosingAt(newest - (Manifest.Settings.Lateness?.Length ?? 0));

    /// <summary>Moves the watermark up to a time on the axis.</summary>
    public GraphRecord ClosingAt(double time)
    {
        var (axis, watermark) = (Manifest.Axis!, Math.Max(time, Watermark ?? time));
        var closed = watermark <= axis.Anchor ? 0 : axis.SnapshotAt(watermark);
        return closed - Math.Max(Closed, axis.SnapshotAt(Manifest.Last)) <= LongestLeap
            ? this with { Watermark = watermark, Closed = closed }
            : throw new InputException(
                $"The watermark {axis.Format(time)} lies over {Words.Number(LongestLeap)} snapshots past the last row, "
                + $"at {axis.Format(Manifest.Last)}. Check it.");
    }

    /// <summary>The first snapshot that the retention keeps, or null if it drops none.</summary>
    public int? RetainedFrom() =>
        Manifest.Settings.Retention is { } retention && ClosedUntil() - retention.Length is { } time
        && time > Manifest.Axis!.Anchor
            ? Manifest.Axis.SnapshotAt(time)
            : null;

    public GraphInfo Describe()
    {
        var (graph, axis) = (Manifest, Manifest.Axis);
        var (first, last) = axis is null ? (0, -1) : graph.Span();
        return graph.Outline() with
        {
            Rows = graph.Rows(),
            LateRows = LateRows,
            Vertices = graph.Rows() == 0 ? 0 : null,
            Edges = graph.Rows() == 0 ? 0 : null,
            Snapshots = last - first + 1,
            ClosedSnapshots = Closed,
            Start = axis?.StartOf(first),
            End = axis?.StartOf(last + 1),
            Watermark = WatermarkText(),
            Bytes = graph.Bytes(),
        };
    }

    public string? WatermarkText() => Watermark is { } time ? Manifest.Axis!.Format(time) : null;

    /// <summary>The manifest with a batch's schema and metrics among its own.</summary>
    /// <exception cref="InputException">The metrics would be too many, or do not suit the graph.</exception>
    private GraphManifest WithRowsOf(BatchProfile batch)
    {
        MetricUse[] metrics = [.. Manifest.Metrics.Union(batch.Metrics)];
        MetricNames.RefuseTooMany(metrics.DistinctBy(use => use.Name).Count());
        if (Manifest.Settings.CoAccess && batch.Schema.Part == MetricRows.Part)
        {
            throw new InputException("The rows of a co-access graph have no metrics. Send them to another graph.");
        }

        return Manifest.Schema is null
            ? Manifest with { Schema = batch.Schema, Metrics = metrics, NamesValues = true }
            : Manifest with { LaterSchemas = [.. Manifest.Schemas().Union([batch.Schema]).Skip(1)], Metrics = metrics };
    }

    private static bool IsOfKind(RowSchema schema, InputKind kind) =>
        kind == TimedParts.KindOf(schema.Part) || (kind == InputKind.Graph && schema.Part == MetricRows.Part);

    private void CheckSchema(RowSchema schema)
    {
        var settings = Manifest.Settings;
        var problem = Array.Find(Manifest.Schemas(), earlier => !earlier.CanJoin(schema)) is { } known
            ? $"The batch has {schema.Describe()}, but the graph has {known.Describe()}. Give all the same columns."
            : settings.Kind is { } kind && !IsOfKind(schema, kind)
            ? $"The batch has {schema.Shape}, but the graph is of the kind {ModelJson.NameOf(kind)}."
            : settings.Retention is not null && schema.Shape.EndsWith(EdgeRows.LogShape, StringComparison.Ordinal)
            ? "A log of adds and removes can have no retention, as an old add may still hold. Send intervals instead."
            : null;
        if (problem is not null)
        {
            throw new InputException(problem);
        }
    }

    /// <exception cref="ServiceException">Something differs that cannot change.</exception>
    public GraphRecord With(GraphSettings settings)
    {
        var fixedPart = Manifest.Settings with
        {
            Lateness = settings.Lateness,
            ManualWatermark = settings.ManualWatermark,
            Retention = settings.Retention,
        };
        if (fixedPart != settings)
        {
            throw new ServiceException(
                Refusal.Conflict,
                $"The graph {Words.Quote(Manifest.Name)} exists with other settings. Only lateness, manualWatermark "
                + "and retention can change. Repeat the others, or choose another name.");
        }

        var changed = this with { Manifest = Manifest with { Settings = settings } };
        if (Manifest.Schema is { } schema)
        {
            changed.CheckSchema(schema);
        }

        return changed;
    }
}
