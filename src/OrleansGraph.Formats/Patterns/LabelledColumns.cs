namespace OrleansGraph.Formats;

/// <summary>
/// What the columns of a labelled table mean. It lists either edges, perhaps with the labels of their ends, or
/// vertices with theirs. A column that is absent is -1.
/// </summary>
internal sealed record LabelledColumns(ColumnMap Roles, int SourceLabel, int TargetLabel, int Directed)
{
    private static readonly string[] LabelWords = ["label", "type", "kind", "class", "category"];
    private static readonly string[] EdgeLabels =
        ["edgelabel", "edgetype", "relation", "relationship", "relationtype", "rel", "predicate", "kind"];

    public bool ListsVertices => !Roles.Has(Role.Source);

    public static LabelledColumns Resolve(Table table, InputScan scan)
    {
        var choice = ColumnChoice.Parse(scan.Options.Columns);
        var names = (table.Header ?? []).Select(Normalise).ToList();
        var unaided = new ColumnChoice().Resolve(table, Role.Source, Role.Target, Role.Vertex, Role.Id, Role.Label);
        var listsVertices = !unaided.Has(Role.Source) && !unaided.Has(Role.Target) && unaided.Has(Role.Label)
            && (unaided.Has(Role.Vertex) || unaided.Has(Role.Id));
        var roles = listsVertices && !(choice.IsByName && choice.IsSatisfiedBy(table.Header!))
            ? unaided
            : choice.Resolve(table, Role.Source, Role.Target, Role.Time, Role.Label, Role.Vertex, Role.Id);
        var directed = names.IndexOf("directed");

        // Gephi's edge tables give the direction as their type.
        if (names.IndexOf("type") is var type and >= 0 && !roles.WasChosen(Role.Label)
            && table.Mostly(type, cell => cell is "Directed" or "Undirected"))
        {
            (directed, roles[Role.Label]) = (type, names.IndexOf("label"));
        }

        roles[Role.Label] = roles.Has(Role.Label) ? roles[Role.Label] : Free(EdgeLabels);
        roles[Role.Vertex] = roles.Has(Role.Source) ? -1 : roles[roles.Has(Role.Vertex) ? Role.Vertex : Role.Id];
        roles[Role.Id] = -1;
        if (roles.Has(Role.Source) ? !roles.Has(Role.Target) : !roles.Has(Role.Vertex) || !roles.Has(Role.Label))
        {
            throw new InputException(
                $"{table.File.Name}: it is not clear which columns hold an edge's two vertices. The first row is "
                + $"{ColumnMap.Show(table.Header ?? table.Sample[0])}. "
                + "Name the roles with --columns, as in --columns source,target,label,time.");
        }

        return new(roles, LabelOf(Role.Source, "src", "from"), LabelOf(Role.Target, "dst", "to"), directed);

        int Free(IEnumerable<string> wanted) => wanted.Select(name => names.IndexOf(name))
            .FirstOrDefault(column => column >= 0 && !roles.Uses(column), -1);

        int LabelOf(Role end, params string[] aliases) => Free(
            from prefix in aliases.Prepend(RoleNames.WordFor(end)).Prepend(names.ElementAtOrDefault(roles[end]))
            where prefix is not null
            from word in LabelWords
            select prefix + word);
    }

    private static string Normalise(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
