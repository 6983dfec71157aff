using System.Text;

namespace OrleansGraph.Formats;

/// <summary>
/// Reads the lines of <c>bgpdump -m</c>. A row is a route, and adjacent systems on its AS path are an edge. A system
/// that is repeated counts once, and a set or confederation breaks the path, since the order within it means nothing.
/// </summary>
internal static class RouteReader
{
    private const int TimeField = 1;
    private const int KindField = 2;
    private const int PathField = 6;

    public static void Read(LineScanner lines, EdgeSink sink)
    {
        var rows =
            sink.Open(EdgeForm.Events, TimeKind.Date, hasValues: false, "bgpdump routes", "links between systems");
        sink.Scan.ForEachLine(lines, () =>
        {
            var fields = Encoding.UTF8.GetString(lines.Line).Split('|', PathField + 3);
            if (fields.Length > KindField && fields[KindField] is "W" or "STATE")
            {
                sink.Scan.Note("Withdrawals and changes of state name no path, so they add no link.");
                return;
            }

            // With additional paths, a path's id comes before the path.
            var path = PathField + (fields[0].EndsWith("_AP", StringComparison.Ordinal) ? 1 : 0);
            if (fields.Length <= path || !NumberText.TryParse(Encoding.UTF8.GetBytes(fields[TimeField]), out var time))
            {
                throw new BadRowException("the line is not a route with a time and a path. Write it with bgpdump -m.");
            }

            Links(fields[path]).ForEach(link => rows.Add(link.Source, link.Target, time));
        });
    }

    private static List<Edge> Links(string path)
    {
        var links = new List<Edge>();
        var (previous, inGroup) = ((string?)null, false);
        foreach (var system in path.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (inGroup || system[0] is '{' or '(' or '[')
            {
                (previous, inGroup) = (null, system[^1] is not ('}' or ')' or ']'));
                continue;
            }

            if (system.Length > 11 || !system.All(character => char.IsAsciiDigit(character) || character == '.'))
            {
                throw new BadRowException($"{Words.Quote(system)} in the path is not an AS number. Mend it.");
            }

            if (previous is not null && previous != system)
            {
                links.Add(new Edge(previous, system));
            }

            previous = system;
        }

        return links;
    }
}
