using System.Globalization;

namespace OrleansGraph.Formats;

/// <summary>In Subdue's form, labels that are numbers compare as numbers: 1, 1.0 and 01 are one label.</summary>
internal static class NumericLabel
{
    /// <summary>A double holds so many digits. A longer number stays text, so that two are never confused.</summary>
    private const int MostDigits = 15;

    public static string Normalise(string label) =>
        double.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
        && label.TrimEnd('0').Count(char.IsAsciiDigit) <= MostDigits
            ? Words.Exact(number == 0 ? 0 : number)
            : label;
}
