namespace OrleansGraph.Formats;

/// <summary>What the user said with <c>--columns</c>: nothing, roles by position, or roles by header name.</summary>
internal sealed class ColumnChoice
{
    private readonly List<(Role Role, int Position, string? Name)> entries = [];

    public bool IsByName => entries is [{ Name: not null }, ..];

    public bool IsByPosition => entries is [{ Name: null }, ..];

    public static ColumnChoice Parse(string? text)
    {
        var choice = new ColumnChoice();
        var items = text?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        for (var position = 0; position < items.Length; position++)
        {
            var parts = items[position].Split('=', 2, StringSplitOptions.TrimEntries);
            if (parts is not ["_" or ""])
            {
                choice.entries.Add((ParseRole(parts[0]), position, parts.ElementAtOrDefault(1)));
            }
        }

        if (choice.entries.DistinctBy(entry => entry.Name is null).Count() > 1)
        {
            throw new InputException(
                "--columns mixes positions and names. Write either time,source,target or source=u,target=i.");
        }

        var repeated = choice.entries.CountBy(entry => entry.Role).FirstOrDefault(role => role.Value > 1);
        return repeated.Value == 0
            ? choice
            : throw new InputException($"--columns names {RoleNames.WordFor(repeated.Key)} twice. Keep one.");
    }

    public bool IsSatisfiedBy(IReadOnlyList<string> header) =>
        entries.TrueForAll(entry => Find(header, entry.Name!) >= 0);

    /// <summary>
    /// The roles of a table's columns. Positions say it all. Otherwise the header's usual names fill in for the roles
    /// that the user left out, among those that the reader wants.
    /// </summary>
    public ColumnMap Resolve(Table table, params ReadOnlySpan<Role> wanted)
    {
        var map = new ColumnMap();
        foreach (var (role, position, name) in entries)
        {
            map.Choose(role, name is null ? position : Require(table, name));
        }

        foreach (var role in IsByPosition || table.Header is null ? [] : wanted)
        {
            var column = RoleNames.ColumnOf(role, table.Header!);
            if (!map.Has(role) && !map.Uses(column))
            {
                map[role] = column;
            }
        }

        return map;
    }

    private static Role ParseRole(string word)
    {
        var words = Enum.GetValues<Role>().Select(RoleNames.WordFor).ToList();
        var role = words.IndexOf(word.ToLowerInvariant() switch
        {
            "client" => "source",
            "object" => "target",
            "weight" => "value",
            var other => other,
        });
        return role >= 0
            ? (Role)role
            : throw new InputException(
                $"--columns has the unknown role {Words.Quote(word)}. The roles are {Words.List(words)}; _ skips one.");
    }

    private static int Require(Table table, string name)
    {
        var header = table.Header ?? table.Sample.ElementAtOrDefault(0) ?? [];
        var column = Find(header, name);
        return column >= 0
            ? column
            : throw new InputException(
                $"{table.File.Name} has no column {Words.Quote(name)}. Its first row is {ColumnMap.Show(header)}. "
                + "Correct --columns, or give the roles by position, as in --columns source,target,time.");
    }

    private static int Find(IReadOnlyList<string> header, string name)
    {
        var names = header.ToList();
        return names.Contains(name)
            ? names.IndexOf(name)
            : names.FindIndex(other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
    }
}
