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
    private readonly List<double> maxima = [];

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

    /// <summary>A bound on the score of any region that ends in a snapshot. It spares most searches.</summary>
    public static double Bound(TrailingReadings trailing, int recent, int last)
    {
        var (bound, series) = (0.0, new float[Math.Min(recent, last - trailing.Start + 1)]);
        foreach (var member in trailing.Members)
        {
            trailing.Unroll(member.Scores, last - series.Length + 1, series);
            var endingHere = 0.0;
            foreach (var score in series)
            {
                endingHere = Math.Max(0, endingHere) + score;
            }

            bound += Math.Max(0, endingHere);
        }

        return bound;
    }

    /// <summary>The regions that reach a threshold and the latest snapshot, best first.</summary>
    public List<Region> Ongoing(double threshold, CancellationToken cancellation) =>
    [
        .. NetSpot.Ranked(new DynamicNetwork(graph, scores), options, threshold, MostRegions, cancellation)
            .TakeWhile(region => region.Score >= threshold)
            .Where(region => region.Last == scores[0].Length - 1),
    ];

    /// <summary>A region's p-value, or null as soon as the shuffles show that it is not significant.</summary>
    public double? Test(Region region, CancellationToken cancellation)
    {
        // The shuffles that are still to come count as having found nothing, so the p-value only rises.
        while (new PermutationTest([.. maxima, .. new double[options.Permutations - maxima.Count]], options.Alpha)
            is var test && region.Score >= test.Threshold)
        {
            if (maxima.Count == options.Permutations)
            {
                return test.PValueOf(region.Score);
            }

            var shuffled = new DynamicNetwork(graph, scores, new SeededRandom(options.Seed, maxima.Count));
            maxima.Add(NetSpot.BestScore(shuffled, options, cancellation));
        }

        return null;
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
