namespace OrleansGraph.Patterns;

/// <summary>
/// Cuts labelled rows into increments. A vertex belongs to the first increment that declares it or has an edge at it.
/// </summary>
internal sealed class IncrementCutter(LabelledRows rows, Timeline timeline)
{
    private const int Never = int.MaxValue;

    private readonly Dictionary<(int Example, int Id), int> numbers = new(rows.Vertices.Count);
    private readonly List<VertexRow> declared = [];
    private readonly List<int> arrivals = [];
    private readonly List<TimedLink> links = new(rows.Links.Count);
    private long outside;
    private int undeclared;
    private int? relabelled;

    public LabelledGraph Cut(Dataset dataset)
    {
        rows.Vertices.ForEach(Declare);
        rows.Links.ForEach(Connect);
        var order = OrderVertices(keepsUntimed: dataset.Options is { From: null, To: null });
        var (labels, labelOf) = NumberLabels(order);
        var isOneExample = declared.TrueForAll(vertex => vertex.Example == declared[0].Example);
        var (vertices, places) = (new LabelledVertex[order.Length], new int[declared.Count]);
        for (var place = 0; place < order.Length; place++)
        {
            var (example, id, label, _) = declared[order[place]];
            var name = isOneExample ? rows.Texts[id] : $"{Words.Exact(Math.Abs(example))}:{rows.Texts[id]}";
            vertices[place] = new(name, labelOf[label], example, arrivals[order[place]]);
            places[order[place]] = place;
        }

        for (var index = 0; index < links.Count; index++)
        {
            var (increment, link) = links[index];
            var placed = link.Between(places[link.Source], places[link.Target]);
            links[index] = new(increment, placed with { Label = labelOf[link.Label] });
        }

        var leftOut = ReadReport.Outside(outside);
        return new LabelledGraph(timeline.Axis, labels, vertices, links)
        {
            Report = dataset.Report with { BadRows = dataset.Report.BadRows + outside },
            Warnings =
            [
                .. dataset.Report.Warnings(),
                .. timeline.Warnings,
                .. leftOut,
                .. Mismatches(),
                .. LookAlikes(labels),
            ],
            Notes = [.. dataset.Notes, .. timeline.Notes],
        };
    }

    /// <summary>Labels are exact text, so a slip of the keyboard would split a pattern unseen.</summary>
    private static IEnumerable<string> LookAlikes(string[] labels) => labels
        .GroupBy(label => label.TrimEnd('.', ' '), StringComparer.OrdinalIgnoreCase)
        .Where(alike => alike.Count() > 1)
        .Take(1)
        .Select(alike => $"The labels {Words.List([.. alike.Take(2).Select(Words.Quote)])} count as different. "
            + "If they mean the same, spell them alike.");

    private void Declare(VertexRow row)
    {
        if (numbers.TryAdd((row.Example, row.Id), declared.Count))
        {
            declared.Add(row);
            arrivals.Add(Never);
        }

        var vertex = numbers[(row.Example, row.Id)];
        relabelled ??= declared[vertex].Label != row.Label && !IsBlank(row) && !IsBlank(declared[vertex])
            ? row.Id
            : null;
        declared[vertex] = Outranks(row, declared[vertex]) ? row : declared[vertex];
        if (!double.IsNaN(row.Time) && IncrementOf(row.Time) is var increment and >= 0)
        {
            arrivals[vertex] = Math.Min(arrivals[vertex], increment);
        }
    }

    private bool IsBlank(VertexRow row) => rows.Texts[row.Label] == LabelledRows.NoLabel;

    /// <summary>A label outranks none, a dated one an undated one, and an earlier one a later one.</summary>
    private bool Outranks(VertexRow one, VertexRow other)
    {
        var order = (IsBlank(one), double.IsNaN(one.Time), one.Time)
            .CompareTo((IsBlank(other), double.IsNaN(other.Time), other.Time));
        return (order != 0 ? order : string.CompareOrdinal(rows.Texts[one.Label], rows.Texts[other.Label])) < 0;
    }

    /// <summary>
    /// A reader refuses these within an input. Between the batches of a stored graph, it cannot see them.
    /// </summary>
    private IEnumerable<string> Mismatches()
    {
        if (relabelled is { } id)
        {
            yield return $"The vertex {Words.Quote(rows.Texts[id])} has different labels in different batches. "
                + "Such a vertex keeps its earliest, or among undated ones the first in the alphabet.";
        }

        if (undeclared > 0)
        {
            yield return $"{Words.Count(undeclared, "vertex has", "vertices have")} edges but no label in any batch.";
        }
    }

    private void Connect(LinkRow row)
    {
        if (IncrementOf(row.Time) is var increment and >= 0)
        {
            var (source, target) = (Arrive(row.Link.Source), Arrive(row.Link.Target));
            links.Add(new(increment, row.Link with { Source = source, Target = target }));
        }

        int Arrive(int id)
        {
            if (!numbers.TryGetValue((row.Example, id), out var vertex))
            {
                (undeclared, vertex) = (undeclared + 1, declared.Count);
                Declare(new VertexRow(row.Example, id, rows.Texts.Intern(LabelledRows.NoLabel), double.NaN));
            }

            arrivals[vertex] = Math.Min(arrivals[vertex], increment);
            return vertex;
        }
    }

    private int IncrementOf(double time)
    {
        var increment = timeline.SnapshotOf(time);
        outside += increment < 0 ? 1 : 0;
        return increment;
    }

    /// <summary>Shorter ids come first, which puts numbers in the order that Subdue's files have them.</summary>
    private int[] OrderVertices(bool keepsUntimed)
    {
        for (var vertex = 0; keepsUntimed && vertex < arrivals.Count; vertex++)
        {
            arrivals[vertex] = arrivals[vertex] == Never ? 0 : arrivals[vertex];
        }

        var order = Enumerable.Range(0, declared.Count).Where(vertex => arrivals[vertex] != Never).ToArray();
        Array.Sort(order, (one, other) =>
        {
            var (a, b) = (declared[one], declared[other]);
            var (aId, bId) = (rows.Texts[a.Id], rows.Texts[b.Id]);
            return arrivals[one] != arrivals[other] ? arrivals[one].CompareTo(arrivals[other])
                : a.Example != b.Example ? (Math.Abs(a.Example), a.Example).CompareTo((Math.Abs(b.Example), b.Example))
                : aId.Length != bId.Length ? aId.Length.CompareTo(bId.Length)
                : string.CompareOrdinal(aId, bId);
        });
        return order;
    }

    private (string[] Labels, int[] LabelOfText) NumberLabels(int[] vertices)
    {
        var firstUse = new int[rows.Texts.Count];
        Array.Fill(firstUse, Never);
        Array.ForEach(vertices, vertex => Use(declared[vertex].Label, arrivals[vertex]));
        links.ForEach(link => Use(link.Link.Label, link.Increment));
        var used = Enumerable.Range(0, firstUse.Length).Where(text => firstUse[text] != Never).ToList();
        if (used.Count > LabelledGraph.MaxLabels)
        {
            throw new InputException(
                $"The input has {Words.Number(used.Count)} distinct labels, and the limit is "
                + $"{Words.Number(LabelledGraph.MaxLabels)}. A label should name a kind of thing, not one thing.");
        }

        used = [.. used.OrderBy(text => firstUse[text]).ThenBy(text => rows.Texts[text], StringComparer.Ordinal)];
        var labelOf = new int[firstUse.Length];
        for (var label = 0; label < used.Count; label++)
        {
            labelOf[used[label]] = label;
        }

        return ([.. used.Select(text => rows.Texts[text])], labelOf);

        void Use(int text, int increment) => firstUse[text] = Math.Min(firstUse[text], increment);
    }
}
