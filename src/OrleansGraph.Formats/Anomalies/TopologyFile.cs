namespace OrleansGraph.Formats;

/// <summary>The file of <c>--graph</c>: an edge list or an adjacency matrix, told apart by its shape.</summary>
internal sealed class TopologyFile
{
    private readonly EdgeRows? list;
    private readonly AdjacencyMatrix? matrix;

    private TopologyFile(EdgeRows? list, AdjacencyMatrix? matrix)
    {
        (this.list, this.matrix) = (list, matrix);
        var listed = list is null ? null : Enumerable.Range(0, list.Names.Count).Select(id => list.Names[id]);
        Names = (listed ?? matrix!.Labels ?? []).ToHashSet();
    }

    /// <summary>The names of its vertices. A matrix without labels has none.</summary>
    public IReadOnlySet<string> Names { get; }

    /// <summary>The network that <c>--graph</c> names, or null if it names none.</summary>
    public static TopologyFile? Read(string? path, InputScan readings) =>
        path is null ? null : Read(InputFiles.Only(path, "--graph"), readings);

    public static TopologyFile Read(InputFile file, InputScan readings)
    {
        var scan = readings.Aside(file);
        using var table = Table.Open(file, scan);
        if (table.Sample.Count == 0)
        {
            throw new InputException($"{file.Name} has no rows. Give --graph an edge list or an adjacency matrix.");
        }

        var isMatrix = AdjacencyMatrix.Recognises(table);
        readings.Note($"Read --graph as {(isMatrix ? "an adjacency matrix" : "an edge list")}.");
        return isMatrix ? new(null, new AdjacencyMatrix(table, scan)) : new(ReadList(table, scan, readings), null);
    }

    /// <summary>The edges, for the readings at some vertices, whose wide table has the given columns.</summary>
    public EdgeRows EdgesFor(string[]? columns, IEnumerable<string> vertices) =>
        list ?? matrix!.EdgesFor(columns, vertices);

    /// <summary>The edges, where no readings are at hand to name a matrix's vertices.</summary>
    public EdgeRows EdgesAlone() => list ?? (matrix!.Labels is null
        ? throw new InputException(
            "The matrix does not name its vertices. Give it a header, or send it with its readings: ingest --graph.")
        : matrix.EdgesFor(null, []));

    public static EdgeRows NewRows() => new(EdgeForm.Events, TimeKind.Position, hasValues: false) { Positions = 1 };

    /// <summary>
    /// The ends are the columns named for them, or else the first two. Lengths and times are ignored.
    /// </summary>
    private static EdgeRows ReadList(Table table, InputScan scan, InputScan readings)
    {
        var map = ColumnChoice.Parse(null).Resolve(table, Role.Source, Role.Target);
        var (source, target) = map.Has(Role.Source) && map.Has(Role.Target)
            ? (map[Role.Source], map[Role.Target])
            : (0, 1);
        var rows = NewRows();
        scan.ForEveryRow(table, () =>
        {
            if (table[source].IsEmpty || table[target].IsEmpty)
            {
                throw new BadRowException("an edge of --graph needs two vertices. Fill them in, or remove the row.");
            }

            if (!table.RepeatsHeader())
            {
                var from = rows.Names.Intern(table.Name(source, Role.Source));
                rows.Add(new EdgeRow(from, rows.Names.Intern(table.Name(target, Role.Target)), 0));
            }
        });
        var ends = new ColumnMap { [Role.Source] = source, [Role.Target] = target };
        UnusedColumns.Note(table, UnusedColumns.Of(table, ends), readings, "--graph gives only the edges.");
        return rows;
    }
}
