using OrleansGraph.Anomalies;
using OrleansGraph.Metrics;

namespace OrleansGraph;

/// <summary>What a live graph must know of a batch without looking at its rows. Times are on the axis.</summary>
/// <param name="Schema">What the rows are.</param>
/// <param name="First">The earliest finite time.</param>
/// <param name="Newest">The latest time at which a row starts.</param>
/// <param name="Last">The latest finite time that a row covers.</param>
/// <param name="From">No row starts before this. An open start is the lowest finite number.</param>
/// <param name="To">No row lasts past this. An open end is the highest finite number.</param>
internal sealed record BatchProfile(RowSchema Schema, double First, double Newest, double Last, double From, double To)
{
    /// <summary>The metrics of its rows, if they are edges, readings or metrics.</summary>
    public MetricUse[] Metrics { get; init; } = [];

    public static BatchProfile Of(string part, ITimedRows rows, InputOptions options)
    {
        // A batch is on one scale, which a sample of its times shows.
        double[] sample = [.. rows.Spans().Select(span => span.Time).Where(double.IsFinite).Take(1000)];
        var scale = TimeScale.Infer(rows.TimeKind, [sample], options, WallClock.Of(options.TimeZone));
        var (from, first) = (double.MaxValue, double.MaxValue);
        var (newest, lastEnd, to) = (double.MinValue, double.MinValue, double.MinValue);
        foreach (var (time, end) in rows.Spans())
        {
            if (!(time <= end) || double.IsPositiveInfinity(time))
            {
                throw new InputException("A row has no time, or ends before it starts. Mend it, or leave it out.");
            }

            from = time < from ? time : from;
            to = end > to ? end : to;
            first = time < first && double.IsFinite(time) ? time : first;
            newest = time > newest ? time : newest;
            lastEnd = end > time && end > lastEnd && double.IsFinite(end) ? end : lastEnd;
        }

        if (sample.Length == 0)
        {
            throw new InputException("The batch has no row with a time. Send at least one.");
        }

        var last = lastEnd > newest ? Math.BitDecrement(Convert(lastEnd)) : Convert(newest);
        var schema = new RowSchema(part, rows.Shape, rows.TimeKind, scale);
        return new BatchProfile(schema, Convert(first), Convert(newest), last, Convert(from), Convert(to))
        {
            Metrics = MetricUse.Of(rows),
        };

        double Convert(double time) => Math.Clamp(scale.Convert(time), double.MinValue, double.MaxValue);
    }
}

/// <summary>What the rows of a batch are. A live graph takes only batches that can join all before.</summary>
/// <param name="Part">The part of a dataset that the rows belong to.</param>
/// <param name="Shape">See <see cref="ITimedRows.Shape"/>. It is stored and compared, so it never changes.</param>
/// <param name="TimeKind">Numbers or dates.</param>
/// <param name="Scale">What the numbers count.</param>
internal sealed record RowSchema(string Part, string Shape, TimeKind TimeKind, TimeScale Scale)
{
    public string Describe() => $"{Shape}, timed by " + (TimeKind == TimeKind.Date ? "dates"
        : Scale.Dated ? $"a count of {Scale.Unit.ToString().ToLowerInvariant()}"
        : "plain numbers");

    /// <summary>The one metric of edges or readings that name none, or null for other rows.</summary>
    public MetricUse? PlainMetric() => Part switch
    {
        EdgeRows.Part => MetricUse.OfPlainRows(Shape.StartsWith(EdgeRows.ValuedShape, StringComparison.Ordinal), true),
        VertexSeries.Part => MetricUse.OfPlainRows(Shape == VertexSeries.ValuedShape, onEdges: false),
        _ => null,
    };

    /// <summary>
    /// Whether one graph can hold both. Their times must be alike. Edge events, readings and metrics go together, but
    /// the plain rows of one part must agree in having a value.
    /// </summary>
    public bool CanJoin(RowSchema other) =>
        this == other
        || (TimeKind == other.TimeKind && Scale == other.Scale && AreSightings() && other.AreSightings()
            && (Part != other.Part || Part == MetricRows.Part));

    private bool AreSightings() =>
        Part is MetricRows.Part or VertexSeries.Part || Shape.EndsWith(EdgeRows.EventShape, StringComparison.Ordinal);
}
