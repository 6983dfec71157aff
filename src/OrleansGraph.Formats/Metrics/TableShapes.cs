using OrleansGraph.Metrics;

namespace OrleansGraph.Formats;

/// <summary>What the rows of a table are about.</summary>
internal enum TableShape
{
    /// <summary>An edge each.</summary>
    Edges,

    /// <summary>A vertex each.</summary>
    Vertices,

    /// <summary>Either, by which cells are filled.</summary>
    Mixed,

    /// <summary>All vertices, with a column for each.</summary>
    Wide,
}

/// <summary>Tells edge lists from readings at vertices: by the user's word, the header, or the cells.</summary>
internal static class TableShapes
{
    /// <summary>A table of more columns than this, all of numbers and none named for a role, is no edge list.</summary>
    private const int WidestEdgeList = 5;

    /// <summary>Headers that mean the vertex in a table of metrics, though they could mean much else.</summary>
    private static readonly HashSet<string> Owners =
    [
        .. ("service host hostname instance pod container server machine device station site entity component app "
            + "application name").Split(' '),
    ];

    /// <summary>The shape of a table that has rows, and the roles of its columns unless it is wide.</summary>
    public static (TableShape Shape, ColumnMap Roles) Resolve(
        Table table, InputScan scan, MetricRules rules, bool isOneOfSeries)
    {
        var choice = ColumnChoice.Parse(scan.Options.Columns);
        var named = choice.Resolve(table, Role.Source, Role.Target, Role.Vertex, Role.Time, Role.Value, Role.Metric);
        if (IsMixed(table, named))
        {
            return (TableShape.Mixed, named);
        }

        var owner = named.Has(Role.Vertex) || choice.IsByPosition ? -1 : OwnerColumn(table, named, rules);
        if (owner < 0 && IsEdgeList(table, named, choice, rules))
        {
            var roles = EdgeColumns.Resolve(table, scan, isOneOfSeries);
            roles[Role.Vertex] = -1;
            return (TableShape.Edges, WithMetricNames(table, roles, named));
        }

        var isWide = owner < 0 && !named.Has(Role.Vertex) && rules.Expected != InputKind.Readings;
        if (isWide || VertexColumns.Resolve(table, rules.Known, scan, owner) is not { } atVertices)
        {
            return (TableShape.Wide, named);
        }

        atVertices[Role.Source] = -1;
        atVertices[Role.Target] = -1;
        return (TableShape.Vertices, WithMetricNames(table, atVertices, named));
    }

    /// <summary>Whether a table is too wide for an edge list, with numbers in all columns but the first.</summary>
    public static bool IsWide(Table table)
    {
        var width = table.Sample.Count == 0 ? 0 : table.Sample[0].Length;
        return width > WidestEdgeList
            && Enumerable.Range(1, width - 1).All(column => table.Mostly(column, CellKinds.IsNumber));
    }

    /// <summary>It has columns for a vertex and for an edge, and no sampled row fills both.</summary>
    private static bool IsMixed(Table table, ColumnMap named) =>
        named.Has(Role.Vertex) && named.Has(Role.Source) && named.Has(Role.Target)
        && table.Sample.All(row => string.IsNullOrEmpty(row.ElementAtOrDefault(named[Role.Vertex]))
            || string.IsNullOrEmpty(row.ElementAtOrDefault(named[Role.Target])));

    private static bool IsEdgeList(Table table, ColumnMap named, ColumnChoice choice, MetricRules rules)
    {
        if (named.WasChosen(Role.Vertex) || named.WasChosen(Role.Target))
        {
            return !named.WasChosen(Role.Vertex);
        }

        if (rules.Expected == InputKind.Readings)
        {
            return named.Has(Role.Source) && named.Has(Role.Target) && !named.Has(Role.Vertex)
                && !(table.Header?.Count(rules.Known.Contains) > 1);
        }

        if (named.Has(Role.Target))
        {
            return named.Has(Role.Source) || !named.Has(Role.Vertex) || rules.Expected == InputKind.Graph;
        }

        return named.Has(Role.Vertex)
            ? rules.Expected == InputKind.Graph && !HasMetrics(table, named)
            : !IsWide(table) && (choice.IsByPosition || !HasReadingsForEnds(table, named));
    }

    private static bool HasMetrics(Table table, ColumnMap named) =>
        named.Has(Role.Value) || MetricsAmong(table, FreeColumns(table, named)).Count > 0;

    /// <summary>Whether all beside the time are numbers, and too many or too fractional to be an edge's ends.</summary>
    private static bool HasReadingsForEnds(Table table, ColumnMap named)
    {
        var free = FreeColumns(table, named);
        return table.Header is not null && named.Has(Role.Time) && !named.Has(Role.Source)
            && free.Count > 0 && free.TrueForAll(column => MetricColumns.HoldsNumbers(table, column))
            && (free.Count is 1 or > 3 || free.Take(2).Any(column => HasFractions(table, column)));
    }

    /// <summary>
    /// The column of vertices in a table of metrics that does not call it so, or -1. It is the only column of words,
    /// and is named for what has metrics, has the network's names, or stands beside fractions or names of metrics.
    /// </summary>
    private static int OwnerColumn(Table table, ColumnMap named, MetricRules rules)
    {
        if (table.Header is not { } header || header.Count(rules.Known.Contains) > 1
            || (named.Has(Role.Source) && named.Has(Role.Target)))
        {
            return -1;
        }

        var free = FreeColumns(table, named);
        var words = free.FindAll(column => table.Mostly(column, IsWord));
        var known = words.FindAll(column => table.SampleOf(column).All(rules.Known.Contains));
        if (known.Count == 0 && (named.Has(Role.Source) || named.Has(Role.Target)))
        {
            // One end of an edge is a vertex by itself if the other would have to be a column of fractions.
            var isAlone = words.Count == 0 && free.Take(1).Any(column => HasFractions(table, column));
            return isAlone ? Math.Max(named[Role.Source], named[Role.Target]) : -1;
        }

        if ((known.Count == 1 ? known : words) is not [var owner])
        {
            return -1;
        }

        var numbers = MetricsAmong(table, free);
        var hasMetrics = numbers.Count > 0 || named.Has(Role.Value);
        var isOwner = known.Count == 1 || named.Has(Role.Metric)
            || MetricNames.WordsOf(header[owner]).Any(Owners.Contains)
            || (rules.Expected is null && numbers.Take(1).Any(column => HasFractions(table, column)));
        return hasMetrics && isOwner ? owner : -1;

        static bool IsWord(string cell) => !CellKinds.IsTime(cell) && !ValueParser.IsMissing(cell)
            && !CellKinds.IsClock(cell) && !MetricColumns.IsNumber(cell);
    }

    /// <summary>A column of metrics' names counts beside a value column, unless it holds numbers itself.</summary>
    private static ColumnMap WithMetricNames(Table table, ColumnMap roles, ColumnMap named)
    {
        var column = named[Role.Metric];
        var isChosen = named.WasChosen(Role.Metric);
        if (column < 0 || (!isChosen && (roles.Uses(column) || table.Mostly(column, CellKinds.IsNumber))))
        {
            return roles;
        }

        roles[Role.Metric] = column;
        if (!roles.Has(Role.Value) && MetricsAmong(table, FreeColumns(table, roles)) is [var only])
        {
            roles[Role.Value] = only;
        }

        if (!roles.Has(Role.Value))
        {
            roles[Role.Metric] = isChosen
                ? throw new InputException(
                    $"{table.File.Name} has a column of metrics' names, but none of values. Name it with --columns.")
                : -1;
        }

        return roles;
    }

    private static List<int> MetricsAmong(Table table, List<int> columns) =>
        columns.FindAll(column => MetricColumns.Suits(table, column));

    private static bool HasFractions(Table table, int column) =>
        table.SampleOf(column).Any(cell => CellKinds.IsNumber(cell) && cell.AsSpan().ContainsAny('.', ','));

    private static List<int> FreeColumns(Table table, ColumnMap roles) =>
        [.. Enumerable.Range(0, table.Header?.Count ?? 0).Where(column => !roles.Uses(column))];
}
