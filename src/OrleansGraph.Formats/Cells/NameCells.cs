namespace OrleansGraph.Formats;

/// <summary>Reads names, which are opaque text: 007 and 7 differ, and NA is a name like any other.</summary>
internal static class NameCells
{
    public const int MaxNameBytes = 8192;

    /// <summary>The name in a cell of the current row.</summary>
    /// <exception cref="BadRowException">The cell is empty or too long.</exception>
    public static ReadOnlySpan<byte> Name(this Table table, int column, Role role)
    {
        var cell = table[column];
        return cell.Length is > 0 and <= MaxNameBytes ? cell : throw Refusal(table, column, role);
    }

    private static BadRowException Refusal(Table table, int column, Role role) => new(
        table[column].IsEmpty
            ? $"the row has no {RoleNames.WordFor(role)} in column {column + 1}. Fill it in, or check --columns."
            : $"the {RoleNames.WordFor(role)} is longer than {Words.Number(MaxNameBytes)} bytes. Check --columns.");
}
