using System.Globalization;

namespace OrleansGraph.Formats;

/// <summary>What the readers of binary formats share.</summary>
internal static class TypedCells
{
    /// <summary>A typed value as the text that the cell parsers read back exactly.</summary>
    public static string ToText(object? value) => value switch
    {
        null => "",
        DateTime date => date.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture),
        DateOnly date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        TimeOnly time => time.ToString("HH:mm:ss.FFFFFF", CultureInfo.InvariantCulture),

        // A long id that was stored as a number must not turn into 1E+15.
        double number when double.IsInteger(number) && Math.Abs(number) < 1e21 => Words.Fixed(number + 0, 0),
        bool truth => truth ? "true" : "false",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>Reports whatever a library throws on a malformed file as bad input.</summary>
    public static IEnumerable<T> Guard<T>(IEnumerable<T> rows, string name, string format)
    {
        using var source = rows.GetEnumerator();
        while (MoveNext())
        {
            yield return source.Current;
        }

        bool MoveNext()
        {
            try
            {
                return source.MoveNext();
            }
            catch (Exception failure) when (failure is not (InputException or OperationCanceledException))
            {
                throw new InputException(
                    $"{name} cannot be read as {format}: {Words.Quote(failure.Message)}. Save it again, or as CSV.",
                    failure);
            }
        }
    }
}
