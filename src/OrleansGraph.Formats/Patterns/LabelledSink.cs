using OrleansGraph.Patterns;

namespace OrleansGraph.Formats;

/// <summary>
/// Collects the rows of a labelled graph from all its files, and checks them while their place is known.
/// </summary>
internal sealed class LabelledSink(InputScan scan)
{
    private readonly Dictionary<(int Example, int Id), int> labels = [];
    private int? firstId;

    /// <summary>The example that a new file may go on with, until that file's first row settles it.</summary>
    private int? continued;

    public InputScan Scan => scan;

    public LabelledRows Rows { get; } = new(TimeKind.Position);

    /// <summary>The current example's number, negated for a negative one.</summary>
    public int Example { get; private set; } = 1;

    /// <summary>The time of the current file's rows, if they have none of their own.</summary>
    public int Position => Rows.Positions - 1;

    /// <summary>Starts a file that is an increment, or that has times of the given kind.</summary>
    public void StartFile(string name, TimeKind kind)
    {
        if (Rows.Links.Count > 0 && Rows.TimeKind != kind)
        {
            throw new InputException(
                $"{name} has another kind of time than the files before it. "
                + "Write all times the same way, or name the time column with --columns.");
        }

        Rows.TimeKind = kind;
        Rows.Positions++;
    }

    /// <summary>
    /// Lets the next row settle whether ids run on from the file before. They do unless it declares that file's first
    /// id again, which makes this file a graph of its own.
    /// </summary>
    public void MayRestart() => continued = firstId is null ? null : Example;

    public void StartExample(bool negative, bool mayContinue)
    {
        if (continued is null || !mayContinue || negative != Example < 0)
        {
            var number = Math.Abs(Example) + (firstId is null ? 0 : 1);
            (Example, firstId, continued) = (negative ? -number : number, null, null);
        }
    }

    /// <exception cref="BadRowException">The text is empty or too long.</exception>
    public int Text(ReadOnlySpan<byte> text, string what) =>
        text.Length is > 0 and <= NameCells.MaxNameBytes
            ? Rows.Texts.Intern(text)
            : throw new BadRowException(text.IsEmpty
                ? $"the {what} is missing. Fill it in."
                : $"the {what} is longer than {Words.Number(NameCells.MaxNameBytes)} bytes. Shorten it.");

    public bool Knows(int id) => labels.ContainsKey((Example, id));

    /// <exception cref="BadRowException">The vertex has another label already.</exception>
    public void CheckLabel(int id, int label)
    {
        if (labels.TryGetValue((Example, id), out var earlier) && earlier != label)
        {
            throw TwoLabels(id, earlier, label);
        }
    }

    public BadRowException TwoLabels(int id, int earlier, int label) => new(
        $"the vertex {Quote(id)} is labelled {Quote(label)} here and {Quote(earlier)} before. "
        + "Give it one label, or give the two different ids.");

    /// <exception cref="BadRowException">The vertex has another label already.</exception>
    public void AddVertex(int id, int label, double time)
    {
        if (continued is not null && id == firstId)
        {
            StartExample(Example < 0, mayContinue: false);
            scan.Note("Ids start again in a later file, so it was read as a graph of its own.");
        }

        CheckLabel(id, label);
        (firstId, continued) = (firstId ?? id, null);
        if (labels.TryAdd((Example, id), label) || !double.IsNaN(time))
        {
            Rows.Vertices.Add(new(Example, id, label, time));
        }
    }

    /// <exception cref="BadRowException">One of its vertices has not been declared.</exception>
    public void AddLink(Link link, double time)
    {
        if (!scan.IsContinuation && (!Knows(link.Source) || !Knows(link.Target)))
        {
            throw new BadRowException(
                $"the edge names the vertex {Quote(Knows(link.Source) ? link.Target : link.Source)}, which is unknown. "
                + "Declare it before the edge, in the same example.");
        }

        continued = null;
        Rows.Links.Add(new(Example, link, time));
    }

    public string Quote(int text) => Words.Quote(Rows.Texts[text]);
}
