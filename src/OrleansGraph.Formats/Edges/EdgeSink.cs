namespace OrleansGraph.Formats;

/// <summary>
/// Collects the edges of all the files of an input, whatever their formats, and holds them to one form.
/// </summary>
internal sealed class EdgeSink(InputScan scan)
{
    private readonly IReadOnlyList<InputFile> files = scan.Files;
    private EdgeRows? rows;

    public InputScan Scan => scan;

    /// <summary>The rows so far, once a file has opened them.</summary>
    public EdgeRows? Rows => rows;

    /// <summary>The place of the current file among all, which is its snapshot if it has no times.</summary>
    public int Position { get; set; }

    /// <summary>Whether the current file may be one snapshot of several, and so needs no time.</summary>
    public bool IsSeries => files.Count > 1 || scan.IsDatedOutside;

    /// <summary>
    /// The rows to which the current file adds. It notes that the file's format was read with that meaning.
    /// </summary>
    public EdgeRows Open(EdgeForm form, TimeKind timeKind, bool hasValues, string format, string meaning)
    {
        rows ??= new EdgeRows(form, timeKind, hasValues);
        if ((rows.Form, rows.TimeKind, rows.HasValues) != (form, timeKind, hasValues))
        {
            throw new InputException(
                $"{files[Position].Name} holds {meaning}, unlike the files before it. "
                + "Give all files the same columns and kind of time, or choose the columns with --columns.");
        }

        scan.Note($"Read {format} as {meaning}.");
        return rows;
    }

    public EdgeRows Finish()
    {
        if (rows is null or { Entries: 0 })
        {
            throw NoRows();
        }

        rows.Positions = files.Count;
        return rows;
    }

    public InputException NoRows()
    {
        var what = files.Count > 1 ? "None of the files has rows" : $"{files[0].Name} has no rows";
        return new($"{what} that can be read. An edge list has a source, a target and a time a row.");
    }
}
