using System.Text;
using System.Text.RegularExpressions;

namespace OrleansGraph.Formats;

/// <summary>
/// Reads a web server's log in the common or combined format, as accesses for a co-access graph. The client is the
/// host, and the object is the path without its query.
/// </summary>
internal static partial class AccessLogReader
{
    public static void Read(LineScanner lines, EdgeSink sink)
    {
        var scan = sink.Scan;
        scan.Options = scan.Options with { CoAccess = true };
        var rows = sink.Open(EdgeForm.Events, TimeKind.Date, hasValues: false, "an access log", "a co-access graph");
        var dates = new WrittenDates(WallClock.Of(scan.Options.TimeZone));
        scan.ForEachLine(lines, () =>
        {
            var entry = Entry().Match(Encoding.UTF8.GetString(lines.Line)).Groups;
            if (!entry[0].Success || !dates.TryParse(entry["time"].Value, null, out var time))
            {
                throw new BadRowException("the line is not in the common or combined log format. Mend it.");
            }

            if (entry["path"].Length is > 0 and <= NameCells.MaxNameBytes)
            {
                rows.Add(entry["client"].Value, entry["path"].Value, time);
            }
            else
            {
                scan.Note("Requests that name no path, as timed-out and garbled ones do, add no access.");
            }
        });
    }

    /// <summary>A virtual host may come first, with its port.</summary>
    [GeneratedRegex(
        @"^(?:\S{1,255}:\d+ )?(?<client>\S{1,255}) \S+ [^\[]{1,255}\[(?<time>[^\]]{1,40})\] "
        + @"""(?:[A-Z]+ (?<path>[^\s?""]+))?")]
    private static partial Regex Entry();
}
