using System.Text;

namespace OrleansGraph.Formats;

/// <summary>The words with which logs say that an edge came or went.</summary>
internal static class LogOps
{
    private static readonly string[] Adds =
        ["add", "+", "up", "1", "+1", "a", "added", "insert", "create", "connect", "on", "true", "announce"];

    private static readonly string[] Removes =
    [
        "remove", "-", "down", "-1", "0", "d", "r", "removed", "delete", "del", "deleted", "disconnect", "off", "false",
        "withdraw",
    ];

    /// <summary>
    /// Whether a cell is such a word. Digits and single letters count only in a column named as the op.
    /// </summary>
    public static bool IsWord(string cell) =>
        SignOf(Encoding.UTF8.GetBytes(cell)) != 0
            && (cell is "+" or "-" || (cell.Length > 1 && char.IsLetter(cell[1])));

    /// <summary>1 for an add and -1 for a remove.</summary>
    /// <exception cref="BadRowException">The cell is neither.</exception>
    public static int Parse(ReadOnlySpan<byte> cell) =>
        SignOf(cell) is var sign and not 0
            ? sign
            : throw new BadRowException(
                $"{Words.Quote(Encoding.UTF8.GetString(cell))} neither adds nor removes. "
                + "Write add, +, up or 1, or else remove, -, down or -1.");

    private static int SignOf(ReadOnlySpan<byte> cell) => IsAmong(cell, Adds) ? 1 : IsAmong(cell, Removes) ? -1 : 0;

    private static bool IsAmong(ReadOnlySpan<byte> cell, string[] words)
    {
        foreach (var word in words)
        {
            if (Ascii.EqualsIgnoreCase(cell, word))
            {
                return true;
            }
        }

        return false;
    }
}
