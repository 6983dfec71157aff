namespace OrleansGraph.Formats;

/// <summary>
/// One pass over an input, and what every reader needs on the way: it counts rows, skips bad ones if allowed, reports
/// progress, honours cancellation and collects the notes on what was inferred.
/// </summary>
internal sealed class InputScan
{
    private const int RowsPerReport = 1 << 14;
    private const int BadRowsShown = 5;
    private const int MostNotes = 30;
    private const int MostLosses = 1000;

    private readonly IProgress<WorkProgress>? progress;
    private readonly List<string> notes = [];
    private long rows;
    private long nextReport = RowsPerReport;
    private long badRows;

    public InputScan(
        IReadOnlyList<InputFile> files,
        InputOptions options,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        options.Validate();
        Files = files;
        Options = options;
        this.progress = progress;
        Cancellation = cancellation;
        DateOrder = options.DateOrder;
    }

    /// <summary>The user's options, and what a format implies.</summary>
    public InputOptions Options { get; set; }

    public CancellationToken Cancellation { get; }

    public MemoryBudget Memory { get; init; } = MemoryBudget.Unlimited;

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>All files of the input, any of which can settle the order of day and month for the others.</summary>
    public IReadOnlyList<InputFile> Files { get; }

    /// <summary>Whether the rows get their time from elsewhere, so that even a single file needs none.</summary>
    public bool IsDatedOutside { get; init; }

    /// <summary>Whether it is a batch of a stored graph, whose earlier ones may have declared its vertices.</summary>
    public bool IsContinuation { get; init; }

    /// <summary>The tests turn the quick way through plain rows off, to hold it against the general one.</summary>
    public bool AllowsShortcuts { get; init; } = true;

    /// <summary>The order of day and month, once it is known.</summary>
    public DateOrder? DateOrder { get; set; }

    /// <summary>Tells the user what was inferred. The same note is kept once.</summary>
    public void Note(string note)
    {
        if (notes.Count < MostNotes && !notes.Contains(note))
        {
            notes.Add(note);
        }
    }

    /// <summary>Tells the user of data that was left out. Other notes never crowd this one out.</summary>
    public void NoteLoss(string note)
    {
        if (notes.Count < MostNotes + MostLosses && !notes.Contains(note))
        {
            notes.Add(note);
        }
    }

    /// <summary>
    /// A pass of its own over a file that goes with the input, to which the options on columns and times do not apply.
    /// </summary>
    public InputScan Aside(InputFile file) =>
        new([file], new InputOptions { Encoding = Options.Encoding }, null, Cancellation);

    /// <summary>
    /// Calls <paramref name="readRow"/> on each row. It must throw <see cref="BadRowException"/> before it keeps
    /// anything of a row that it cannot read.
    /// </summary>
    public void ForEachRow(Table table, Action readRow)
    {
        while (true)
        {
            try
            {
                while (table.Read())
                {
                    readRow();
                    CountRow();
                }

                return;
            }
            catch (BadRowException bad)
            {
                if (!table.RepeatsHeader())
                {
                    Reject(table.Where, bad.Message);
                }
            }
        }
    }

    /// <summary>Reads every row, and stops at a bad one: a network with an edge left out would mislead.</summary>
    public void ForEveryRow(Table table, Action readRow)
    {
        try
        {
            while (table.Read())
            {
                CountRow();
                readRow();
            }
        }
        catch (BadRowException bad)
        {
            throw new InputException($"{table.Where}: {bad.Message}", bad);
        }
    }

    /// <summary>
    /// Counts a row that was read. Only a reader that does not use <see cref="ForEachRow"/> calls this.
    /// </summary>
    public void CountRow() => CountRows(1);

    /// <summary>Counts rows that were read together, with the reports that each by itself would have made.</summary>
    public void CountRows(int count)
    {
        for (rows += count; nextReport <= rows; nextReport += RowsPerReport)
        {
            Cancellation.ThrowIfCancellationRequested();
            progress?.Report(new WorkProgress("rows", nextReport, 0));
        }
    }

    /// <summary>
    /// As <see cref="ForEachRow"/>, for a format with a row on each line that is not blank or a comment.
    /// </summary>
    public void ForEachLine(LineScanner lines, Action readLine)
    {
        while (lines.Read())
        {
            try
            {
                if (lines.Line.TrimStart(" \t"u8) is [not (byte)'#', ..])
                {
                    readLine();
                    CountRow();
                }
            }
            catch (BadRowException bad)
            {
                Reject(lines.Where, bad.Message);
            }
        }
    }

    /// <summary>Skips and counts a bad row if the user allowed that, and otherwise fails with its place.</summary>
    public void Reject(string where, string cause)
    {
        if (!Options.SkipBadRows)
        {
            throw new InputException($"{where}: {cause} To leave such rows out, use --skip-bad-rows.");
        }

        CountRow();
        if (++badRows <= BadRowsShown)
        {
            Note($"Skipped {where}: {cause}");
        }
    }

    /// <summary>A dataset with the counts and notes so far, ready for its parts.</summary>
    public Dataset Finish() =>
        new(Options, new ReadReport(rows, badRows)) { Notes = notes, Threads = Threads, Memory = Memory };
}
