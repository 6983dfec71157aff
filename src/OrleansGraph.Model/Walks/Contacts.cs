using OrleansGraph.Metrics;

namespace OrleansGraph.Walks;

/// <summary>An edge from one time until, but not including, another.</summary>
internal readonly record struct Contact(int Source, int Target, double Start, double End);

/// <summary>Intervals and logs as they were recorded, not rounded to snapshots.</summary>
internal static class Contacts
{
    /// <summary>
    /// The contacts, which may overlap, and the time that they span. Times count steps from the first that the input
    /// has. Null if the rows have no durations, or if the options define the edges snapshot by snapshot.
    /// </summary>
    public static (List<Contact> Contacts, double Length)? Of(
        Dataset dataset, TemporalGraph graph, CancellationToken cancellation)
    {
        var (rows, options) = (GraphRows.EdgesOf(dataset)!, dataset.Options);
        if (rows.Form == EdgeForm.Events || !graph.HasTimes || options.CoAccess || options.MinWeight is not null)
        {
            return null;
        }

        var timeline = rows.Date(options);
        var groups = new EdgeGroups(rows, directed: false, dataset.Threads);
        var log = rows.Form == EdgeForm.Log ? LinkLog.For(groups, options.Overlaps, cancellation) : null;
        var vertices = Array.ConvertAll(groups.Names, graph.FindVertex);
        var found = new List<Contact>();
        groups.Visit(Collect, cancellation);

        var times = found.SelectMany(contact => new[] { contact.Start, contact.End }).Where(double.IsFinite);
        var first = Math.Max(times.DefaultIfEmpty().Min(), timeline.From);
        var last = Math.Min(times.DefaultIfEmpty().Max(), timeline.To);
        last = found.Exists(contact => contact.End > last)
            ? Math.Min(graph.Axis.Boundary(graph.Axis.Count), timeline.To)
            : last;
        var clipped = found.Select(one => one with { Start = InSteps(one.Start), End = InSteps(one.End) })
            .Where(contact => contact.Start < contact.End)
            .ToList();
        return clipped.Count == 0 ? null : (clipped, InSteps(last));

        double InSteps(double time) => (Math.Max(first, Math.Min(time, last)) - first) / graph.Axis.Step.Length;

        void Collect(int source, int target, Span<EdgeRow> own)
        {
            if (source == target || vertices[source] < 0 || vertices[target] < 0)
            {
                return;
            }

            foreach (var row in log is null ? own : log.ToIntervals(own))
            {
                found.Add(new(
                    vertices[source], vertices[target], timeline.Convert(row.Time), timeline.Convert(row.Extent)));
            }
        }
    }
}
