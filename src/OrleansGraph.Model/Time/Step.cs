using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace OrleansGraph;

/// <summary>
/// The length of a snapshot: a span of the calendar such as <c>5m</c> or <c>1mo</c>, or a plain number in the units
/// of the input's times.
/// </summary>
[JsonConverter(typeof(Converter))]
public sealed record Step
{
    private const decimal Smallest = 0.000000001m;
    private const decimal Largest = 1e18m;

    /// <summary>Indexed by <see cref="StepUnit"/>. Months and years have their mean lengths.</summary>
    private static readonly (string Suffix, double Seconds)[] Units =
    [
        ("", 1), ("ms", 0.001), ("s", 1), ("m", 60), ("h", 3600), ("d", 86_400), ("w", 604_800),
        ("mo", 2_629_746), ("y", 31_556_952),
    ];

    internal Step(decimal count, StepUnit unit)
    {
        Count = count;
        Unit = unit;
    }

    internal decimal Count { get; }

    internal StepUnit Unit { get; }

    internal bool HasUnit => Unit != StepUnit.None;

    /// <summary>The usual length, in seconds if the step has a unit.</summary>
    internal double Length => (double)Count * Units[(int)Unit].Seconds;

    /// <summary>
    /// Reads <c>30s</c>, <c>5m</c>, <c>1h</c>, <c>1d</c>, <c>1w</c>, <c>1mo</c>, <c>1y</c> or a number.
    /// </summary>
    /// <exception cref="InputException">The text is not a positive step.</exception>
    public static Step Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var digits = text.TakeWhile(character => char.IsAsciiDigit(character) || character == '.').Count();
        var unit = Array.FindIndex(Units, known => known.Suffix == text[digits..]);
        var isNumber = decimal.TryParse(text[..digits], CultureInfo.InvariantCulture, out var count);
        var fits = (StepUnit)unit switch
        {
            StepUnit.None => count is >= Smallest and <= Largest,
            StepUnit.Millisecond => count is >= 1 and <= 1e9m && decimal.IsInteger(count),
            < StepUnit.Day => count is >= 0.001m and <= 1e9m,
            _ => count is >= 1 and <= 10_000 && decimal.IsInteger(count),
        };
        InputException.ThrowUnless(
            isNumber && unit >= 0 && fits,
            "--step",
            "a positive length such as 30s, 5m, 1h, 1d, 1w, 1mo, 1y or a plain number",
            Words.Quote(text));
        return new Step(count, (StepUnit)unit);
    }

    /// <summary>The step as <see cref="Parse"/> reads it.</summary>
    public override string ToString() =>
        Count.ToString("0.#########", CultureInfo.InvariantCulture) + Units[(int)Unit].Suffix;

    private sealed class Converter : JsonConverter<Step>
    {
        public override Step Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Parse(reader.TokenType == JsonTokenType.Number
                ? reader.GetDecimal().ToString(CultureInfo.InvariantCulture)
                : reader.GetString() ?? "");

        public override void Write(Utf8JsonWriter writer, Step value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}

/// <summary>The unit of a <see cref="Step"/>. From days up, the length follows the calendar.</summary>
internal enum StepUnit
{
    None,
    Millisecond,
    Second,
    Minute,
    Hour,
    Day,
    Week,
    Month,
    Year,
}
