using System.Globalization;
using System.Text.RegularExpressions;
using OrleansGraph.Incidents;

namespace OrleansGraph.Reports.Html;

/// <summary>Numbers and users' text as the views write them, the same in every culture.</summary>
internal static partial class Print
{
    private const int LongestName = 80;

    /// <summary>A length in a drawing.</summary>
    public static string Length(double value) => (Math.Round(value, 1) + 0.0).ToString(CultureInfo.InvariantCulture);

    /// <summary>A share of a drawing's width or height.</summary>
    public static string Place(double share) =>
        (Math.Round(100 * share, 2) + 0.0).ToString(CultureInfo.InvariantCulture) + "%";

    /// <summary>A reading or a score, to three digits or to a whole number.</summary>
    public static string Value(double value) => value.ToString(
        Math.Abs(value) switch
        {
            0 or (>= 100 and < 1e9) => "#,0",
            >= 1e-4 and < 100 => "G3",
            _ => "0.##e0",
        },
        CultureInfo.InvariantCulture);

    /// <summary>A user's text, shortened, and with nothing that would reorder the text around it.</summary>
    public static string Name(string text, int longest = LongestName) => Words.Printable(Words.Shorten(text, longest));

    public static string Name(Edge edge, bool directed) =>
        $"{Name(edge.Source)} {(directed ? '→' : '–')} {Name(edge.Target)}";

    /// <summary>"cpu at mail", "latency on web → mail", or "rows in the whole graph".</summary>
    public static string Name(Evidence evidence, bool directed) => Name(evidence.Metric)
        + (evidence.Edge is { } edge ? $" on {Name(edge, directed)}"
            : evidence.Vertex is { } vertex ? $" at {Name(vertex)}"
            : " in the whole graph");

    /// <summary>"a, b and 7 more".</summary>
    public static string Some(IEnumerable<string> names, int total, int most) =>
        string.Join(", ", names.Take(most)) + (total > most ? $" and {Words.Number(total - most)} more" : "");

    public static string Some(IReadOnlyCollection<string> names, int most) =>
        Some(names.Select(name => Name(name)), names.Count, most);

    /// <summary>Dates and options. The group makes a split keep them.</summary>
    [GeneratedRegex(@"(\d{4}-\d\d-\d\d|(?<=^|[ (])--[a-z-]{1,20})")]
    public static partial Regex Unbreakable();

    /// <summary>About how wide text is at 12 pixels. The font is unknown, so this errs on the wide side.</summary>
    public static double Width(string text) =>
        text.Sum(character => character >= '\u2e80' ? 12.5 : char.IsUpper(character) ? 9 : 7.4);
}
