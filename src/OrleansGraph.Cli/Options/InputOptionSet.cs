namespace OrleansGraph.Cli;

/// <summary>The options on how to read an input. A command takes the groups that apply to its kind of input.</summary>
internal static class InputOptionSet
{
    /// <summary>For any table with times.</summary>
    public static OptionSet<InputOptions> ForTables() => new OptionSet<InputOptions>(new())
        .Text(
            "--columns",
            "ROLES",
            "Column roles, by position (time,source,target,_) or by header name (source=u,target=i,time=ts).",
            "inferred",
            (o, text) => o with { Columns = text })
        .Text(
            "--step",
            "LENGTH",
            "The length of a snapshot: 30s, 5m, 1h, 1d, 1w, 1mo, 1y or a number.",
            "a round step",
            (o, text) => o with { Step = Step.Parse(text) })
        .Text("--from", "TIME", "The earliest time to include.", "the first row", (o, text) => o with { From = text })
        .Text("--to", "TIME", "The first time to leave out.", "none", (o, text) => o with { To = text })
        .Text(
            "--time-zone",
            "ZONE",
            "The zone of the calendar, and of dates without an offset: Europe/Berlin, +02:00.",
            "UTC",
            (o, text) => o with { TimeZone = text })
        .Choice<TimeUnit>(
            "--time-unit",
            "What plain numbers count since 1970, or since --start. Days are spreadsheet dates.",
            o => o.TimeUnit,
            (o, unit) => o with { TimeUnit = unit })
        .Text(
            "--start",
            "DATE",
            "Dates input that has no times, or gives plain numbers their zero.",
            "none",
            (o, text) => o with { Start = text })
        .Choice<DateOrder>(
            "--date-order",
            "What dates such as 01/02/2024 mean.",
            o => o.DateOrder,
            (o, order) => o with { DateOrder = order })
        .Text(
            "--time-format",
            "PATTERN",
            "The form of the dates, such as \"dd/MM/yyyy HH:mm\".",
            "inferred",
            (o, text) => o with { TimeFormat = text })
        .Text(
            "--delimiter",
            "CHAR",
            "What separates the columns: a character, tab or space.",
            "inferred",
            (o, text) => o with { Delimiter = ParseDelimiter(text) })
        .Text(
            "--encoding",
            "NAME",
            "The encoding of the text, such as windows-1250 or shift_jis.",
            "inferred",
            (o, text) => o with { Encoding = text })
        .Text("--sheet", "NAME", "The sheet of a workbook.", "the longest", (o, text) => o with { Sheet = text })
        .Flag("--skip-bad-rows", "Skip and count rows that cannot be read.", o => o with { SkipBadRows = true });

    /// <summary>For an evolving graph.</summary>
    public static OptionSet<InputOptions> ForGraphs() => ForTables()
        .Flag("--directed", "Keep a–b and b–a apart.", o => o with { Directed = true })
        .Choice<Aggregate>(
            "--aggregate",
            "How an edge's values in one snapshot are combined.",
            o => o.Aggregate,
            (o, aggregate) => o with { Aggregate = aggregate })
        .Number(
            "--min-weight",
            "The least value at which an edge counts as present.",
            _ => "any",
            (o, weight) => o with { MinWeight = weight })
        .Flag(
            "--co-access",
            "Read rows as (client, object, time), and link objects by the clients that they share.",
            o => o with { CoAccess = true })
        .Choice<Overlaps>(
            "--overlaps",
            "In a log, whether an edge that is added twice needs two removes.",
            o => o.Overlaps,
            (o, overlaps) => o with { Overlaps = overlaps });

    private static char ParseDelimiter(string text)
    {
        var delimiter = text switch { "tab" or "\\t" => "\t", "space" => " ", _ => text };
        InputException.ThrowUnless(
            delimiter.Length == 1, "--delimiter", "one character, tab or space", Words.Quote(text));
        return delimiter[0];
    }
}
