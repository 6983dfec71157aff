using System.Globalization;

namespace OrleansGraph;

/// <summary>Rows in their stored form, ready for a graph to commit.</summary>
/// <param name="Report">What their reader counted.</param>
/// <param name="Segments">The rows, and any attachments.</param>
/// <param name="Profile">Their times. It is null for a static graph, and if there are only attachments.</param>
internal sealed record IncomingBatch(ReadReport Report, Segment[] Segments, BatchProfile? Profile)
{
    /// <summary>What fits one message between silos.</summary>
    public const int MaxBytes = 90 << 20;

    /// <summary>Prepares rows that a reader gave.</summary>
    /// <param name="dataset">The rows.</param>
    /// <param name="settings">Those of their graph.</param>
    /// <param name="time">The time of rows that have none. Each further position is one step later.</param>
    public static IncomingBatch Of(Dataset dataset, GraphSettings settings, string? time)
    {
        if (settings.Static || TimedParts.Find(dataset) is not var (part, rows))
        {
            return Checked(dataset.Report, [.. dataset.Encode()], null);
        }

        var attachments = dataset.Encode(name => TimedParts.KindOf(name) is null);
        return Timed(dataset.Report, part, Dated(rows, settings, time), attachments, settings);
    }

    /// <summary>Prepares segments that a client encoded. They are not trusted to be well-formed.</summary>
    public static IncomingBatch Of(ReadReport report, Segment[] segments, GraphSettings settings, string? time)
    {
        InputException.ThrowUnless(report is { Rows: >= 0, BadRows: >= 0 }, "A count of rows", "at least 0", report);
        var timed = segments.ToLookup(segment => !settings.Static && TimedParts.KindOf(segment.Part) is not null);
        if (!timed[true].Any())
        {
            return Checked(report, segments, null);
        }

        try
        {
            var part = timed[true].Select(segment => segment.Part).Distinct().Single();
            EdgeSegments.RefuseRepeats(timed[true].Where(segment => segment.Part == EdgeRows.Part));
            var rows = Dated(TimedParts.Decode(timed[true]), settings, time);
            report = report with { Rows = rows.Spans().LongCount() + report.BadRows };
            return Timed(report, part, rows, timed[false], settings);
        }
        catch (Exception failure) when (failure is not (InputException or OutOfMemoryException))
        {
            throw new InputException("The batch is damaged, or of a later release. Send it again.", failure);
        }
    }

    private static IncomingBatch Timed(
        ReadReport report, string part, ITimedRows rows, IEnumerable<Segment> attachments, GraphSettings settings)
    {
        var profile = BatchProfile.Of(part, rows, settings);
        return Checked(report, [.. rows.Encode().Select(bytes => new Segment(part, bytes)), .. attachments], profile);
    }

    private static IncomingBatch Checked(ReadReport report, Segment[] segments, BatchProfile? profile) =>
        segments.Length > 0 && segments.Sum(segment => (long)segment.Bytes.Length) <= MaxBytes
            ? new IncomingBatch(report, segments, profile)
            : throw new InputException(
                $"A batch must have rows, and at most {MaxBytes >> 20} MiB of them once read. Send smaller batches.");

    private static ITimedRows Dated(ITimedRows rows, GraphSettings settings, string? time)
    {
        if ((rows.TimeKind == TimeKind.Position) != (time is not null))
        {
            throw new InputException(time is null
                ? "The rows have no times. Add a time column, name it with columns, or give the batch a time."
                : "The rows have times of their own, so the batch takes none. Drop it, or name the columns.");
        }

        if (time is null)
        {
            return rows;
        }

        var (step, clock) = (settings.Step!, WallClock.Of(settings.TimeZone));
        if (double.TryParse(time, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            double[] only = [number];
            var unit = (TimeScale.Infer(TimeKind.Number, [only], settings, clock) with { Origin = 0 }).Convert(1);
            return rows.Select((_, _) => true, TimeKind.Number, position => number + (position * step.Length / unit));
        }

        var start = TimeScale.ParseDate("The time of a batch", time, clock);
        return rows.Select((_, _) => true, TimeKind.Date, at => StepGrid.Advance(start, step, (int)at, clock));
    }
}
