using System.Runtime.InteropServices;
using OrleansGraph.Metrics;

namespace OrleansGraph.Formats;

/// <summary>
/// Reads rows of metrics at vertices or on edges, named by the header, by a column of names, or both.
/// </summary>
internal sealed class MetricTableReader
{
    /// <summary>Past so many metrics, a row that fills under a quarter of them keeps only those.</summary>
    private const int WidestDense = 16;

    /// <summary>In a layout, the place of the value's name if the row has no value.</summary>
    private const int NoValue = -1;

    private readonly Table table;
    private readonly ColumnMap roles;
    private readonly MetricColumns columns;
    private readonly InputScan scan;
    private readonly int position;
    private readonly TimeParser? time;
    private readonly MetricRows rows;
    private readonly NameTable valueNames = new();

    /// <summary>The current row's time and numbers.</summary>
    private readonly List<double> cells = [];

    /// <summary>What those are: the id of the value's name, and then the number of each further metric.</summary>
    private readonly List<int> layout = [];

    /// <summary>Numbers the layouts by their bytes, as the places of their tables.</summary>
    private readonly NameTable layouts = new();
    private readonly List<MetricTable> tables = [];

    /// <param name="table">The table.</param>
    /// <param name="roles">Its columns of vertices, times, values and names.</param>
    /// <param name="columns">Its metrics.</param>
    /// <param name="scan">The pass over the input.</param>
    /// <param name="position">The snapshot of the file, if it has no times.</param>
    /// <param name="rowsFor">Gives the rows to add to, for a kind of time.</param>
    public MetricTableReader(
        Table table,
        ColumnMap roles,
        MetricColumns columns,
        InputScan scan,
        int position,
        Func<TimeKind, MetricRows> rowsFor)
    {
        this.table = table;
        this.roles = roles;
        this.columns = columns;
        this.scan = scan;
        this.position = position;
        time = roles.Has(Role.Time) ? new TimeParser(table, roles[Role.Time], scan) : null;
        rows = rowsFor(time?.Kind ?? TimeKind.Position);
        if (columns.ValueName is { } name)
        {
            valueNames.Intern(name);
        }
    }

    public void ReadAll()
    {
        var what = columns.ArePlain ? (roles.Has(Role.Value) ? "readings" : "events") : "metrics";
        var where = !roles.Has(Role.Target) ? "at vertices"
            : roles.Has(Role.Vertex) ? "at vertices and on edges"
            : "on edges";
        scan.Note($"Read {table.Description} as {what} {where} (--columns {roles.Describe(table.Header)}).");
        scan.ForEachRow(table, ReadRow);
        var names = tables.SelectMany(own => own.Uses()).Select(use => use.Name).Distinct().ToList();
        if (!columns.ArePlain && names.Count > 0)
        {
            scan.Note($"The {(names.Count == 1 ? "metric" : "metrics")} {where}: {MetricNames.List(names)}.");
        }
    }

    /// <summary>Adds the table's current row.</summary>
    /// <exception cref="BadRowException">It cannot be read, and nothing of it was kept.</exception>
    public void ReadRow()
    {
        var isEdge = roles.Has(Role.Target) && table[roles[Role.Vertex]].IsEmpty;
        var firstRole = isEdge ? Role.Source : Role.Vertex;
        var source = table.Name(roles[firstRole], firstRole);
        var target = isEdge ? table.Name(roles[Role.Target], Role.Target) : default;
        if (!isEdge && roles.Has(Role.Target) && !table[roles[Role.Target]].IsEmpty)
        {
            throw new BadRowException("the row names both a vertex and an edge. Leave one of them empty.");
        }

        columns.FindLateColumns();
        cells.Clear();
        layout.Clear();
        cells.Add(time?.Read() ?? position);
        ReadValue();
        ReadFurtherMetrics();
        TableOfRow().Add(
            rows.Names.Intern(source),
            isEdge ? rows.Names.Intern(target) : MemberRows.NoTarget,
            CollectionsMarshal.AsSpan(cells));
    }

    private void ReadValue()
    {
        var value = roles.Has(Role.Value) ? columns.ReadValue() : double.NaN;
        var name = roles.Has(Role.Metric) ? ReadName(value) : roles.Has(Role.Value) ? 0 : NoValue;
        layout.Add(name);
        if (name != NoValue)
        {
            cells.Add(value);
        }
    }

    /// <summary>The id of the metric that the row names. One event is a row without a value.</summary>
    private int ReadName(double value)
    {
        var cell = table[roles[Role.Metric]];
        if (cell.IsEmpty ? double.IsNaN(value) && columns.Count > 0 : value == 1 && cell.SequenceEqual("events"u8))
        {
            return NoValue;
        }

        return cell.Length is > 0 and <= MetricNames.LongestName
            || MetricNames.ProblemWith(table.Text(roles[Role.Metric])) is not { } problem
                ? valueNames.Intern(cell)
                : throw new BadRowException(problem);
    }

    private void ReadFurtherMetrics()
    {
        var start = cells.Count;
        var filled = 0;
        for (var metric = 0; metric < columns.Count; metric++)
        {
            var value = columns.Read(metric);
            filled += double.IsNaN(value) ? 0 : 1;
            cells.Add(value);
            layout.Add(metric);
        }

        var namesMetric = !table[roles[Role.Metric]].IsEmpty;
        if ((namesMetric && filled == 0) || (columns.Count > WidestDense && 4 * filled < columns.Count))
        {
            DropMissing(start, keepsOne: !namesMetric && filled == 0 && layout[0] == NoValue);
        }
    }

    /// <param name="start">The first of the further metrics among the cells.</param>
    /// <param name="keepsOne">Whether to keep the first, as a row without any metric would be an event.</param>
    private void DropMissing(int start, bool keepsOne)
    {
        var kept = keepsOne ? 1 : 0;
        for (var metric = kept; metric < columns.Count; metric++)
        {
            if (!double.IsNaN(cells[start + metric]))
            {
                cells[start + kept] = cells[start + metric];
                layout[++kept] = metric;
            }
        }

        CollectionsMarshal.SetCount(cells, start + kept);
        CollectionsMarshal.SetCount(layout, 1 + kept);
    }

    private MetricTable TableOfRow()
    {
        var place = layouts.Intern(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(layout)));
        if (place == tables.Count)
        {
            var hasValue = layout[0] != NoValue;
            var further = layout.Skip(1).Select(columns.NameOf);
            tables.Add(rows.TableOf([.. hasValue ? further.Prepend(valueNames[layout[0]]) : further], hasValue));
        }

        return tables[place];
    }
}
