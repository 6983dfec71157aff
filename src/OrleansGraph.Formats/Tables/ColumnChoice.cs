namespace OrleansGraph.Formats;

/// <summary>
/// What the user said with <c>--columns</c>: nothing, roles by position, or roles by header name. Any number of columns
/// can be <c>metrics</c>, or be skipped as <c>_</c>. A table need not have the ones that are named so.
/// </summary>
internal sealed class ColumnChoice
{
    private const string MetricsWord = "metrics";

    private readonly List<(Role Role, int Position, string? Name)> entries = [];
    private readonly HashSet<int> metricPositions = [];
    private readonly HashSet<string> metricNames = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> skippedNames = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The columns that were chosen as metrics by name.</summary>
    public IEnumerable<string> MetricNames => metricNames;

    public bool IsByName => entries is [{ Name: not null }, ..];

    public bool IsByPosition => entries is [{ Name: null }, ..];

    public static ColumnChoice Parse(string? text)
    {
        var choice = new ColumnChoice();
        var items = text?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        for (var position = 0; position < items.Length; position++)
        {
            var parts = items[position].Split('=', 2, StringSplitOptions.TrimEntries);
            choice.Add(parts[0], position, parts.ElementAtOrDefault(1));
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

    /// <summary>Whether the user made a column a metric.</summary>
    public bool ChoosesMetric(int column, string? name) =>
        metricPositions.Contains(column) || (name is not null && metricNames.Contains(name));

    /// <summary>Whether the user left it open if a column without a role is a metric.</summary>
    public bool InfersMetric(string? name) =>
        !IsByPosition && metricNames.Count + metricPositions.Count == 0 && !Skips(name);

    /// <summary>Whether the user skipped a column by its name.</summary>
    public bool Skips(string? name) => name is not null && skippedNames.Contains(name);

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

        foreach (var (column, name) in (table.Header ?? []).Index())
        {
            if (Skips(name) || ChoosesMetric(column, name))
            {
                map.Reserve(column);
            }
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

    private void Add(string word, int position, string? name)
    {
        var isMetrics = word.Equals(MetricsWord, StringComparison.OrdinalIgnoreCase);
        if (name is not null && (isMetrics || word == "_"))
        {
            (isMetrics ? metricNames : skippedNames).Add(name);
        }
        else if (isMetrics)
        {
            metricPositions.Add(position);
        }
        else if (name is not null || word is not ("_" or ""))
        {
            entries.Add((ParseRole(word), position, name));
        }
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
                $"--columns has the unknown role {Words.Quote(word)}. The roles are "
                + $"{Words.List([.. words, MetricsWord])}; _ skips one.");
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
