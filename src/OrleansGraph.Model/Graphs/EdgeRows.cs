using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OrleansGraph;

/// <summary>What a row says about its edge. The values are stored.</summary>
internal enum EdgeForm : byte
{
    /// <summary>It was seen at one time.</summary>
    Events = 0,

    /// <summary>It lasted from a start until, but not including, an end.</summary>
    Intervals = 1,

    /// <summary>It was added or removed.</summary>
    Log = 2,
}

/// <summary>One row of an edge list, with its vertices as ids in <see cref="EdgeRows.Names"/>.</summary>
/// <param name="Source">The first vertex.</param>
/// <param name="Target">The second vertex.</param>
/// <param name="Time">Its time or start.</param>
/// <param name="Extent">The end of an interval; in a log, 1 for an add and -1 for a remove.</param>
/// <param name="Value">Its value, or NaN if that is missing.</param>
internal readonly record struct EdgeRow(int Source, int Target, double Time, double Extent = 0, double Value = 1);

/// <summary>
/// The rows of an edge list, by column and in no particular order. A long series of snapshots repeats most edges at a
/// steady pace, so past a size, events that do so share one entry. No row is lost by that.
/// </summary>
internal sealed class EdgeRows(EdgeForm form, TimeKind timeKind, bool hasValues) : IRows<EdgeRows>, ITimedRows
{
    /// <summary>The name of a dataset's part that holds its edges.</summary>
    public const string Part = "edges";

    public const string ValuedShape = "valued ";

    public const string EventShape = "edge events";

    public const string LogShape = "adds and removes";

    private const int MaxEntries = 2_000_000_000;

    private readonly Column<int> sources = new();
    private readonly Column<int> targets = new();
    private readonly Column<double> times = new();
    private readonly Column<double> extents = new();
    private readonly Column<double> values = new();

    /// <summary>For each entry from <see cref="FoldFrom"/> on: how often its row occurs, and how far apart.</summary>
    private readonly Column<(int Count, double Stride)> repeats = new();
    private readonly Dictionary<(int, int), int> latestEntry = [];

    public EdgeForm Form => form;

    public TimeKind TimeKind => timeKind;

    public bool HasValues => hasValues;

    public string Shape => (hasValues ? ValuedShape : "") + form switch
    {
        EdgeForm.Events => EventShape,
        EdgeForm.Intervals => "edge intervals",
        _ => LogShape,
    };

    public NameTable Names { get; } = new();

    /// <summary>The ids of the vertices that the input lists as such. They count even if they have no edge.</summary>
    public HashSet<int> Declared { get; } = [];

    /// <summary>For input without times, the number of snapshots. The last ones may have no rows.</summary>
    public int Positions { get; set; }

    /// <summary>Looking for repeats costs a lookup a row, so it starts only at this many entries.</summary>
    public int FoldFrom { get; init; } = 12_000_000;

    public int Entries => sources.Count;

    /// <summary>Whether each entry is one event without a value.</summary>
    public bool ArePlainEvents => form == EdgeForm.Events && !hasValues && repeats.Count == 0;

    /// <summary>The first row of an entry.</summary>
    public EdgeRow this[int entry] => new(
        sources[entry],
        targets[entry],
        times[entry],
        form == EdgeForm.Events ? 0 : extents[entry],
        hasValues ? values[entry] : 1);

    public static EdgeRows Decode(IEnumerable<byte[]> pieces) => EdgeSegments.Decode(pieces);

    public IEnumerable<byte[]> Encode() => EdgeSegments.Encode(this);

    public IEnumerable<(double Time, double End)> Spans()
    {
        for (var entry = 0; entry < Entries; entry++)
        {
            yield return (times[entry], form == EdgeForm.Intervals ? extents[entry] : times[entry]);
        }

        foreach (var time in RepeatedTimes().SelectMany(block => block.ToArray()))
        {
            yield return (time, time);
        }
    }

    /// <summary>Every row, with the repeats spelt out.</summary>
    public IEnumerable<EdgeRow> All()
    {
        for (var entry = 0; entry < Entries; entry++)
        {
            var (row, (count, stride)) = (this[entry], RepeatsOf(entry));
            for (var repeat = 0; repeat < count; repeat++)
            {
                yield return row with { Time = row.Time + (repeat * stride) };
            }
        }
    }

    public ITimedRows Select(Func<double, double, bool> keep, TimeKind kind, Func<double, double> retime)
    {
        var chosen = new EdgeRows(form, kind, hasValues) { FoldFrom = MaxEntries };
        var ids = new int[Names.Count];
        chosen.Declare(Declared.Order().Select(vertex => Names[vertex]));
        foreach (var row in All().Where(row => keep(row.Time, form == EdgeForm.Intervals ? row.Extent : row.Time)))
        {
            chosen.Add(row with { Source = Id(row.Source), Target = Id(row.Target), Time = retime(row.Time) });
        }

        return chosen;

        int Id(int old) => (ids[old] > 0 ? ids[old] : ids[old] = chosen.Names.Intern(Names.BytesOf(old)) + 1) - 1;
    }

    public (int Source, int Target) EndsOf(int entry) => (sources[entry], targets[entry]);

    public void WriteTimes(BinaryWriter writer, int first, int count) => times.Write(writer, first, count);

    public void WriteExtents(BinaryWriter writer, int first, int count) =>
        extents.Write(writer, first, form == EdgeForm.Events ? 0 : count);

    public void WriteValues(BinaryWriter writer, int first, int count) =>
        values.Write(writer, first, hasValues ? count : 0);

    public double TimeOf(int entry) => times[entry];

    /// <summary>The sources of entries that lie within one block; see <see cref="Column{T}.Slice"/>.</summary>
    public ReadOnlySpan<int> SourcesAt(int first, int count) => sources.Slice(first, count).Span;

    public ReadOnlySpan<int> TargetsAt(int first, int count) => targets.Slice(first, count).Span;

    public ReadOnlyMemory<double> TimesAt(int first, int count) => times.Slice(first, count);

    /// <summary>The k-th row of an entry has the time <c>Time + k * Stride</c>, exactly.</summary>
    public (int Count, double Stride) RepeatsOf(int entry) =>
        form == EdgeForm.Events && entry >= FoldFrom ? repeats[entry - FoldFrom] : (1, 0);

    public void Declare(IEnumerable<string> vertices) => Declared.UnionWith(vertices.Select(Names.Intern));

    public void Add(string source, string target, double time, double extent = 0, double value = 1) =>
        Add(new EdgeRow(Names.Intern(source), Names.Intern(target), time, extent, value));

    public void Add(in EdgeRow row)
    {
        if (form == EdgeForm.Events && Entries >= FoldFrom && TryFold(row))
        {
            return;
        }

        if (Entries == MaxEntries)
        {
            throw new InputException($"The input has over {Words.Number(MaxEntries)} rows. Split it by time.");
        }

        sources.Add(row.Source);
        targets.Add(row.Target);
        times.Add(row.Time);
        if (form != EdgeForm.Events)
        {
            extents.Add(row.Extent);
        }

        if (hasValues)
        {
            values.Add(row.Value);
        }
    }

    /// <summary>Adds a row for each time. Row i has the source <c>ends[2 * i]</c>, and the target after that.</summary>
    public void AddAll(
        ReadOnlySpan<int> ends,
        ReadOnlySpan<double> rowTimes,
        ReadOnlySpan<double> rowExtents,
        ReadOnlySpan<double> rowValues)
    {
        var count = rowTimes.Length;
        if (count > (form == EdgeForm.Events ? FoldFrom : MaxEntries) - Entries)
        {
            for (var row = 0; row < count; row++)
            {
                Add(new EdgeRow(ends[2 * row], ends[(2 * row) + 1], rowTimes[row], rowExtents[row], rowValues[row]));
            }

            return;
        }

        AddEnds(ends[..(2 * count)]);
        times.AddRange(rowTimes);
        extents.AddRange(form == EdgeForm.Events ? [] : rowExtents[..count]);
        values.AddRange(hasValues ? rowValues[..count] : []);
    }

    /// <summary>Applies the time rules to these rows.</summary>
    public Timeline Date(InputOptions options) =>
        timeKind == TimeKind.Position
            ? Timeline.OfPositions(Positions, options)
            : Timeline.Of(timeKind, TimeBlocks(), options, EndBlocks(), lasting: form != EdgeForm.Events);

    /// <summary>The time or start of every row. A block is valid until the next is asked for.</summary>
    public IEnumerable<ReadOnlyMemory<double>> TimeBlocks() => times.Blocks().Concat(RepeatedTimes());

    /// <summary>The ends of intervals, or null for the other forms.</summary>
    public IEnumerable<ReadOnlyMemory<double>>? EndBlocks() => form == EdgeForm.Intervals ? extents.Blocks() : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEnds(ReadOnlySpan<int> ends)
    {
        for (var at = 0; at < ends.Length; at += 2)
        {
            sources.Add(ends[at]);
            targets.Add(ends[at + 1]);
        }
    }

    private bool TryFold(in EdgeRow row)
    {
        ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(
            latestEntry, (row.Source, row.Target), out var seen);
        if (seen && (!hasValues || values[entry].Equals(row.Value)))
        {
            ref var repeat = ref repeats[entry - FoldFrom];
            var stride = repeat.Count == 1 ? row.Time - times[entry] : repeat.Stride;
            if (times[entry] + (repeat.Count * stride) == row.Time && repeat.Count < int.MaxValue)
            {
                repeat = (repeat.Count + 1, stride);
                return true;
            }
        }

        entry = Entries;
        repeats.Add((1, 0));
        return false;
    }

    private IEnumerable<ReadOnlyMemory<double>> RepeatedTimes()
    {
        var block = new double[4096];
        var filled = 0;
        for (var index = 0; index < repeats.Count; index++)
        {
            var (count, stride) = repeats[index];
            for (var repeat = 1; repeat < count; repeat++)
            {
                block[filled++] = times[FoldFrom + index] + (repeat * stride);
                if (filled == block.Length)
                {
                    yield return block;
                    filled = 0;
                }
            }
        }

        yield return block.AsMemory(0, filled);
    }
}
