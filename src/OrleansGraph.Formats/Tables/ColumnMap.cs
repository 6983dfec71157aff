namespace OrleansGraph.Formats;

/// <summary>Which column of a table has which role.</summary>
internal sealed class ColumnMap
{
    private const int CellsShown = 8;

    private readonly int[] columns = [.. Enum.GetValues<Role>().Select(_ => -1)];
    private readonly HashSet<Role> chosen = [];
    private readonly HashSet<int> reserved = [];

    /// <summary>The column of a role, or -1.</summary>
    public int this[Role role]
    {
        get => columns[(int)role];
        set => columns[(int)role] = value;
    }

    /// <summary>The last column that has a role.</summary>
    public int Last => columns.Max();

    /// <summary>The start of a row, for a message.</summary>
    public static string Show(IReadOnlyList<string> cells) =>
        string.Join(", ", cells.Take(CellsShown).Select(Words.Quote)) + (cells.Count > CellsShown ? ", …" : "");

    public bool Has(Role role) => this[role] >= 0;

    public bool HasRole(int column) => columns.Contains(column);

    /// <summary>Whether a column has a role, or must get none.</summary>
    public bool Uses(int column) => HasRole(column) || reserved.Contains(column);

    /// <summary>Keeps a column from any role, as the user skipped it or made it a metric.</summary>
    public void Reserve(int column) => reserved.Add(column);

    /// <summary>Gives a role to a column because the user said so.</summary>
    public void Choose(Role role, int column)
    {
        this[role] = column;
        chosen.Add(role);
    }

    public bool WasChosen(Role role) => chosen.Contains(role);

    /// <summary>The roles as <c>--columns</c> would state them, so that the user can correct them.</summary>
    public string Describe(IReadOnlyList<string>? header)
    {
        var roles = Enumerable.Range(0, Last + 1)
            .Select(column => (Column: column, Role: Array.IndexOf(columns, column)))
            .Select(entry => (entry.Column, Word: entry.Role < 0 ? "_" : RoleNames.WordFor((Role)entry.Role)));
        return Words.Printable(string.Join(',', header is null || header.Count <= Last
            ? roles.Select(role => role.Word)
            : roles.Where(role => role.Word != "_").Select(role => $"{role.Word}={header[role.Column]}")));
    }
}
