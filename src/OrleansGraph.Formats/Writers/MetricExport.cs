using OrleansGraph.Metrics;

namespace OrleansGraph.Formats;

/// <summary>
/// All rows of a graph with metrics under one header, in a form that the readers take back. Metrics that came as
/// columns are columns again. The others, and any whose name would not be read as a metric's, are named in each row.
/// </summary>
internal sealed class MetricExport
{
    private readonly string[] header;
    private readonly bool hasVertices;
    private readonly bool hasEdges;
    private readonly bool namesInRows;

    /// <summary>The place in the header of each metric that has a column.</summary>
    private readonly Dictionary<string, int> columns = [];
    private readonly int timeColumn;

    /// <param name="uses">The metrics of the whole graph.</param>
    public MetricExport(IReadOnlyList<MetricUse> uses)
    {
        hasEdges = uses.Any(use => use.OnEdges);
        hasVertices = uses.Any(use => !use.OnEdges);
        var values = MetricUse.NamesOf(uses.Where(use => use.Role == MetricRole.Value));
        var further = MetricUse.NamesOf(uses.Where(use => use.Role != MetricRole.Value));
        namesInRows = !further.All(SuitsHeader) || (values.Length > 0 && !IsValueColumn(values, uses));
        List<string> names = hasVertices ? ["vertex"] : [];
        names.AddRange(hasEdges ? ["source", "target"] : []);
        timeColumn = names.Count;
        names.AddRange(namesInRows ? ["time", "metric", "value"] : ["time"]);
        foreach (var metric in namesInRows ? further.Where(SuitsHeader) : values.Union(further))
        {
            columns[metric] = names.Count;
            names.Add(metric);
        }

        header = [.. names];
    }

    /// <summary>The rows of one segment of edge events, readings or metrics.</summary>
    public RowExport Of(Segment segment)
    {
        var rows = Decode(segment);
        var cells =
            from table in rows.Tables
            from member in table.Members
            from row in member.Rows()
            from line in LinesOf(table, Start(rows, member, row.Span[0]), row[1..])
            select line;
        return new RowExport(header, cells) { FixedColumns = header.Length - Math.Max(0, columns.Count - 1) };
    }

    /// <exception cref="InputException">The segment holds intervals or a log.</exception>
    public static MetricRows Decode(Segment segment)
    {
        var rows = TimedParts.Decode([segment]);
        if (rows is MetricRows metrics)
        {
            return metrics;
        }

        metrics = new MetricRows(rows.TimeKind);
        metrics.Add(rows);
        return metrics;
    }

    private static bool SuitsHeader(string metric) =>
        MetricHeaders.Measures(metric) && RoleNames.Find(metric) != Role.Metric && !CellKinds.IsTime(metric)
        && !metric.Equals(SeriesName.Value, StringComparison.OrdinalIgnoreCase) && metric == metric.Trim();

    /// <summary>Whether every row has the same value, which a reader would know as such by its header.</summary>
    private static bool IsValueColumn(string[] values, IReadOnlyList<MetricUse> uses) =>
        values is [var name and not SeriesName.Events]
        && uses.All(use => use.Role != MetricRole.Column)
        && (name == SeriesName.Value || (SuitsHeader(name) && !(uses.Count == 1 && MetricHeaders.IsGeneric(name))))
        && (RoleNames.Find(name) == Role.Value || uses is [{ OnEdges: false }]);

    /// <summary>A line with only its vertex or edge, and its time.</summary>
    private object?[] Start(MetricRows rows, MemberRows member, double time)
    {
        var line = new object?[header.Length];
        line[member.IsEdge && hasVertices ? 1 : 0] = rows.Names[member.Source];
        if (member.IsEdge && hasEdges)
        {
            line[timeColumn - 1] = rows.Names[member.Target];
        }

        line[timeColumn] = RowExport.Time(time, rows.TimeKind);
        return line;
    }

    /// <summary>A line can name one metric, so a row with more that have no column takes several.</summary>
    private List<object?[]> LinesOf(MetricTable table, object?[] start, ReadOnlyMemory<double> readings)
    {
        List<object?[]> lines = [[.. start]];
        var named = 0;
        foreach (var (index, metric) in table.Metrics.Index())
        {
            var reading = RowExport.Number(readings.Span[index]);
            var isValue = index == 0 && table.HasValue;
            if (!(isValue && namesInRows) && columns.TryGetValue(metric, out var column) && lines[0][column] is null)
            {
                lines[0][column] = reading;
            }
            else if (namesInRows && (reading is not null || isValue || (index == 0 && columns.Count == 0)))
            {
                lines.AddRange(named++ == 0 ? [] : [[.. start]]);
                Name(lines[^1], metric, reading);
            }
        }

        if (table.Metrics.Length == 0)
        {
            Name(lines[0], SeriesName.Events, 1);
        }

        return lines;
    }

    private void Name(object?[] line, string metric, double? reading)
    {
        line[timeColumn + 1] = metric;
        line[timeColumn + 2] = reading;
    }
}
