using System.Runtime.CompilerServices;
using System.Text;

namespace OrleansGraph.Formats;

/// <summary>
/// Reads the numbers of one file. A comma in a number is a decimal comma or parts thousands; the sample settles which,
/// and a number that it leaves open is refused.
/// </summary>
internal sealed class ValueParser
{
    private static readonly string[] MissingWords = ["", "na", "n/a", "#n/a", "nan", "null", "none", "-", "?"];

    /// <summary>The decimal mark, or null while no number has shown it.</summary>
    private char? mark;

    /// <param name="sample">Cells of the columns that will be read.</param>
    public ValueParser(IEnumerable<string> sample) =>
        mark = sample.Select(MarkShownBy).FirstOrDefault(shown => shown is not null);

    public static bool IsMissing(string cell) => MissingWords.Contains(cell, StringComparer.OrdinalIgnoreCase);

    /// <summary>The number in a cell, or NaN if the cell is empty or says that the value is missing.</summary>
    /// <exception cref="BadRowException">It is neither.</exception>
    public double Parse(ReadOnlySpan<byte> cell)
    {
        if (TryParse(cell, out var number))
        {
            return number;
        }

        var text = Encoding.UTF8.GetString(cell);
        if (IsMissing(text))
        {
            return double.NaN;
        }

        throw new BadRowException(mark is null && IsGrouped(text, ',')
            ? $"the comma in {Words.Quote(text)} may mark decimals or thousands. Save the numbers without grouping."
            : $"{Words.Quote(text)} is not a number. Mend it, or name the value column with --columns.");
    }

    public bool TryParse(ReadOnlySpan<byte> cell, out double number) =>
        TryParsePlain(cell, out number) || TryParseWritten(Encoding.UTF8.GetString(cell), out number);

    /// <summary>Reads a number as programs write it. Such a number settles nothing about later ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryParsePlain(ReadOnlySpan<byte> cell, out double number)
    {
        number = 0;
        return (mark.GetValueOrDefault() != ',' || !cell.Contains((byte)'.')) && NumberText.TryParse(cell, out number);
    }

    private static char? MarkShownBy(string cell)
    {
        var last = cell.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0
            || !cell.All(character => char.IsAsciiDigit(character) || ".,+-−eE '’\u00a0\u202f".Contains(character)))
        {
            return null;
        }

        var found = cell[last];
        if (!IsGrouped(cell, found))
        {
            return cell.Count(character => character == found) == 1 ? found : null;
        }

        return cell.IndexOf(found) == last ? null : found == '.' ? ',' : '.';
    }

    /// <summary>Whether the text is a whole number in groups of three digits.</summary>
    private static bool IsGrouped(string text, char separator) =>
        text.TrimStart('+', '-').Split(separator) is [[not '0', ..] and { Length: <= 3 }, _, ..] groups
        && groups.Skip(1).All(group => group.Length == 3)
        && groups.All(group => group.All(char.IsAsciiDigit));

    /// <summary>Numbers as people and spreadsheets write them: 1.234,5 or 1 234.5 or −3.</summary>
    private bool TryParseWritten(string text, out double number)
    {
        number = 0;
        text = text.Replace('−', '-');
        mark ??= MarkShownBy(text);
        var parts = text.Split(mark ?? '.');
        foreach (var separator in mark is null ? " '’\u00a0\u202f" : ".,'’ \u00a0\u202f")
        {
            parts[0] = IsGrouped(parts[0], separator) ? parts[0].Replace($"{separator}", "") : parts[0];
        }

        return !parts[0].Contains('.')
            && NumberText.TryParse(Encoding.UTF8.GetBytes(string.Join('.', parts)), out number);
    }
}
