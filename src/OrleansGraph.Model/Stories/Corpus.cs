namespace OrleansGraph.Stories;

/// <summary>Dated documents, cut into snapshots.</summary>
public sealed class Corpus
{
    /// <summary>An inferred step is shorter than a day only if that leaves a snapshot so many documents.</summary>
    private const int DocumentsForShortStep = 500;

    private static readonly Step Day = new(1, StepUnit.Day);

    private readonly Dictionary<int, List<Document>> bySnapshot = [];

    private Corpus(Dataset dataset, DocumentRows rows, Timeline timeline)
    {
        Axis = timeline.Axis;
        for (var row = 0; row < rows.Count; row++)
        {
            var (time, document) = rows[row];
            if (timeline.SnapshotOf(time) is var snapshot and >= 0)
            {
                (bySnapshot.GetValueOrDefault(snapshot) ?? (bySnapshot[snapshot] = [])).Add(document);
                Count++;
            }
        }

        Rows = dataset.Report.Rows;
        Warnings = [.. dataset.Report.Warnings(), .. timeline.Warnings, .. ReadReport.Outside(rows.Count - Count)];
        Notes = [.. dataset.Notes, .. timeline.Notes];
    }

    /// <summary>The snapshots.</summary>
    public TimeAxis Axis { get; }

    /// <summary>The number of documents in them.</summary>
    public int Count { get; }

    /// <summary>The rows that were read, also those that were left out.</summary>
    internal long Rows { get; }

    /// <summary>What was skipped or looks wrong in the input.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What was inferred about the input.</summary>
    public IReadOnlyList<string> Notes { get; private set; }

    /// <summary>The snapshots that have documents, in order.</summary>
    internal IEnumerable<int> Filled => bySnapshot.Keys.Order();

    /// <summary>Makes a corpus of documents that are in memory.</summary>
    /// <exception cref="InputException">There are none, or an option is at fault.</exception>
    public static Corpus FromDocuments(
        IEnumerable<(DateTimeOffset Time, Document Document)> documents, InputOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(documents);
        var rows = new DocumentRows(TimeKind.Date);
        foreach (var (time, document) in documents)
        {
            rows.Add(WallClock.SecondsOf(time.UtcDateTime), document);
        }

        return From(new Dataset(options ?? new(), new ReadReport(rows.Count, 0)).With(DocumentRows.Part, rows));
    }

    /// <summary>The documents of a snapshot, in no particular order.</summary>
    public IReadOnlyList<Document> In(int snapshot) => bySnapshot.GetValueOrDefault(snapshot) ?? [];

    /// <summary>The documents of a live graph's span, with its snapshots numbered from 0.</summary>
    internal static Corpus From(ClosedSpan span) =>
        new(span.Rows, span.Rows.Find<DocumentRows>(DocumentRows.Part) ?? new(span.Axis.Kind), Timeline.Of(span));

    internal static Corpus From(Dataset dataset)
    {
        var rows = dataset.Find<DocumentRows>(DocumentRows.Part) is { Count: > 0 } found
            ? found
            : throw new InputException("The input has no documents. Stories need rows with a time and a text.");
        var corpus = new Corpus(dataset, rows, rows.Date(dataset.Options));
        var axis = corpus.Axis;
        var isTooFine = dataset.Options.Step is null && axis.Clock is not null && axis.Step.Length < Day.Length
            && axis.Count * axis.Step.Length > 2 * Day.Length && corpus.Count / axis.Count < DocumentsForShortStep;
        if (isTooFine)
        {
            corpus = new Corpus(dataset, rows, rows.Date(dataset.Options with { Step = Day }));
            corpus.Notes = [.. corpus.Notes, $"A step of {Day} was chosen. Set another with --step."];
        }

        return corpus;
    }
}
