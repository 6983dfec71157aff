using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>The recent scores of a live network, ready for NetSpot. Regions count from its first snapshot.</summary>
internal sealed class RecentNetwork
{
    /// <summary>The most regions that one search looks for.</summary>
    private const int MostRegions = 50;

    private readonly TrailingReadings trailing;
    private readonly AnomaliesOptions options;
    private readonly Edge[] names;
    private readonly Readings readings;
    private readonly Adjacency graph;
    private readonly float[][] scores;

    public RecentNetwork(
        TrailingReadings trailing, AnomaliesOptions options, AnomaliesMonitorOptions own, LiveAxis axis, int last)
    {
        (this.trailing, this.options) = (trailing, options);
        var byName = trailing.Members.ToDictionary(member => member.Name);
        var first = Math.Max(trailing.Start, last - own.Window + 1);
        First = Math.Max(trailing.Start, last - own.Recent + 1);
        var edges = trailing.AtVertices ? trailing.Topology : [.. trailing.Members.Select(member => member.Name)];
        string[] vertices =
        [
            .. edges.SelectMany(edge => new[] { edge.Source, edge.Target })
                .Union(byName.Keys.Select(name => name.Source))
                .Order(StringComparer.Ordinal),
        ];
        names = trailing.AtVertices ? Array.ConvertAll(vertices, SpanReadings.NameOf) : edges;
        var members = Array.ConvertAll(names, name => byName.GetValueOrDefault(name));
        var numbers = vertices.Index().ToDictionary(vertex => vertex.Item, vertex => vertex.Index);
        readings = new Readings(
            vertices,
            Array.ConvertAll(edges, edge => (numbers[edge.Source], numbers[edge.Target])),
            trailing.AtVertices,
            axis.Slice(first, last).CalledFrom(first),
            (member, series) => Copy(members[member]?.Values, first, trailing.Blank(options), series))
        {
            AreCounts = trailing.AreCounts,
            Directed = trailing.Directed,
        };
        graph = MemberGraph.Of(readings);
        scores = Array.ConvertAll(members, member =>
        {
            var series = new float[last - First + 1];
            Copy(member?.Scores, First, trailing.BlankScore(options), series);
            return series;
        });
    }

    /// <summary>The live number of its first snapshot.</summary>
    public int First { get; }

    /// <summary>
    /// The earliest snapshot from which a region could reach a threshold by the last, even if all members were
    /// neighbours. It is mostly null, and otherwise seldom far back, which spares most of the search.
    /// </summary>
    public static int? EarliestStart(TrailingReadings trailing, int recent, int last, double threshold)
    {
        var first = Math.Max(trailing.Start, last - recent + 1);
        var (series, bounds) = (new float[last - first + 1], new double[last - first + 1]);
        foreach (var member in trailing.Members)
        {
            trailing.Unroll(member.Scores, first, series);
            var sum = 0.0;
            for (var start = series.Length - 1; start >= 0; start--)
            {
                sum += series[start];
                bounds[start] += sum > 0 ? sum : 0;
            }
        }

        return Array.FindIndex(bounds, bound => bound > 0 && bound >= threshold) is >= 0 and var found
            ? first + found
            : null;
    }

    /// <summary>The regions from a live snapshot on that reach a threshold and the last snapshot, best first.</summary>
    public List<Region> Ongoing(int from, double threshold, CancellationToken cancellation)
    {
        var skipped = from - First;
        var network = new DynamicNetwork(graph, Array.ConvertAll(scores, series => series[skipped..]));
        return
        [
            .. NetSpot.Ranked(network, options, threshold, MostRegions, cancellation)
                .TakeWhile(region => region.Score >= threshold)
                .Where(region => region.Last == network.Snapshots - 1)
                .Select(region => region with { First = skipped + region.First, Last = skipped + region.Last }),
        ];
    }

    /// <summary>
    /// A region's p-value, or null as soon as the shuffles show that it is not significant. Its own series are turned
    /// in time, which keeps their runs. The others stand for noise, so they are scattered, and those that score half as
    /// much alone are erased: one stuck sensor would otherwise hide every smaller region.
    /// </summary>
    public double? Test(Region region, CancellationToken cancellation)
    {
        var others = Enumerable.Range(0, scores.Length).Except(region.Members).ToList();
        var series = Array.ConvertAll(scores, own => own.ToArray());
        foreach (var member in others)
        {
            var (first, last) = MaxScoreSubsequence.Of(Array.ConvertAll(series[member], score => (double)score));
            if (2 * series[member][first..(last + 1)].Sum() >= region.Score)
            {
                series[member] = Array.ConvertAll(series[member], score => Math.Min(0, score));
            }
        }

        // The shuffles that are still to come count as having found nothing, so the p-value only rises.
        var maxima = new double[options.Permutations];
        for (var shuffle = 0; shuffle < maxima.Length; shuffle++)
        {
            var random = new SeededRandom(options.Seed, shuffle);
            others.ForEach(member => random.Shuffle<float>(series[member]));
            maxima[shuffle] = NetSpot.BestScore(new DynamicNetwork(graph, series, random), options, cancellation);
            if (!(region.Score >= new PermutationTest(maxima, options.Alpha).Threshold))
            {
                return null;
            }
        }

        return new PermutationTest(maxima, options.Alpha).PValueOf(region.Score);
    }

    public Edge[] MembersOf(Region region) => Array.ConvertAll(region.Members, member => names[member]);

    public AnomalousRegion Describe(Region region, CancellationToken cancellation)
    {
        var earlier = First - readings.Axis.Origin;
        var description = new RegionDescription(readings, new AnomalyScores(readings, options), options, null)
        {
            ScoresOf = member => [.. new float[earlier], .. scores[member]],
        };
        return description.Describe(
            region with { First = earlier + region.First, Last = earlier + region.Last }, cancellation);
    }

    private void Copy(float[]? ring, int first, float blank, Span<float> series)
    {
        if (ring is null)
        {
            series.Fill(blank);
        }
        else
        {
            trailing.Unroll(ring, first, series);
        }
    }
}
