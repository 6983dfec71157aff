using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Scores each reading once, as it arrives, against its member's readings in the window. The recent ones are left out
/// of that reference, or an event would soon make itself look usual.
/// </summary>
internal sealed class ArrivalScoring(TrailingReadings trailing, AnomaliesOptions options, AnomaliesMonitorOptions own)
{
    /// <summary>Refuses a season of which the window can never hold enough readings.</summary>
    public void RequireHistory(LiveAxis axis, int snapshot)
    {
        if (options.Season == Season.None)
        {
            return;
        }

        var seasons = Seasons.Of(axis.Slice(snapshot, snapshot + own.Window - own.Recent - 1), options.Season);
        if (seasons.Max(season => season.Length) is var longest && longest + 1 < Rarity.Needed(options))
        {
            throw new InputException(
                $"The window holds {Words.Count(longest, "earlier reading")} of a season, and a reading needs "
                + $"{Words.Number(Rarity.Needed(options) - 1)} to be unusual. Use a longer window or a larger mu.");
        }
    }

    /// <summary>Takes in a snapshot of a span.</summary>
    public void Add(ClosedSpan span, SpanReadings? readings, int snapshot)
    {
        var (blank, offset) = (trailing.Blank(options), snapshot - span.First);
        Admit(readings?.Series.Where(series => !IsBlank(series.Value[offset], blank)) ?? [], snapshot);
        trailing.Members.RemoveAll(member => snapshot - member.LastRead >= own.Window);
        foreach (var member in trailing.Members)
        {
            var value = member.LastRead == snapshot ? readings!.Series[member.Name][offset] : blank;
            member.Values[trailing.PlaceOf(snapshot, member.Values)] = value;
            trailing.Lowest = options.Scores && value < trailing.Lowest ? value : trailing.Lowest;
        }

        var reference = ReferenceOf(span.Axis, snapshot);
        foreach (var member in trailing.Members)
        {
            var value = member.Values[trailing.PlaceOf(snapshot, member.Values)];
            member.Scores[trailing.PlaceOf(snapshot, member.Scores)] =
                float.IsNaN(value) ? trailing.BlankScore(options)
                : options.Scores ? value
                : Score(value, member.Values, reference);
        }
    }

    private static bool IsBlank(float value, float blank) => float.IsNaN(value) || value == blank;

    private static float[] Filled(int length, float value)
    {
        var ring = new float[length];
        Array.Fill(ring, value);
        return ring;
    }

    /// <summary>Marks the members that were read, and adds those that are new.</summary>
    private void Admit(IEnumerable<KeyValuePair<Edge, float[]>> read, int snapshot)
    {
        var known = trailing.Members.ToDictionary(member => member.Name);
        foreach (var (name, _) in read)
        {
            if (!known.TryGetValue(name, out var member))
            {
                var values = Filled(own.Window, trailing.Blank(options));
                member = new(name, values, Filled(own.Recent, trailing.BlankScore(options)));
                trailing.Members.Add(member);
            }

            member.LastRead = snapshot;
        }

        if (trailing.Members.Count > known.Count)
        {
            Readings.RefuseSize(trailing.Members.Count, own.Window);
            trailing.Members.Sort((one, other) => Edge.Order.Compare(one.Name, other.Name));
        }
    }

    /// <summary>The places in a ring of the readings with which a snapshot's is compared.</summary>
    private int[] ReferenceOf(LiveAxis axis, int snapshot)
    {
        var first = Math.Max(trailing.Start, snapshot - own.Window + 1);
        var alike = options.Season == Season.None
            ? Enumerable.Range(0, snapshot - first + 1)
            : Seasons.Of(axis.Slice(first, snapshot), options.Season).Single(season => first + season[^1] == snapshot);
        return
        [
            .. alike.Where(offset => first + offset <= snapshot - own.Recent)
                .Select(offset => (first + offset - trailing.Start) % own.Window),
        ];
    }

    private float Score(float value, float[] ring, int[] reference)
    {
        // A missing reading is neither, and a tie is both.
        var (asHigh, asLow, ties) = (1, 1, 1);
        foreach (var place in reference)
        {
            var other = ring[place];
            asHigh += other >= value ? 1 : 0;
            asLow += other <= value ? 1 : 0;
            ties += other == value ? 1 : 0;
        }

        var rarity = new Rarity(options, asHigh + asLow - ties);
        var asExtreme = rarity.AsExtreme(asHigh, asLow);
        return rarity.Score(asExtreme, Math.Log(asExtreme));
    }
}
