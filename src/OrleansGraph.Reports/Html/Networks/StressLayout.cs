namespace OrleansGraph.Reports.Html;

/// <summary>
/// Places vertices so that their distances follow those in the graph, by stochastic gradient descent on the stress. It
/// makes a fixed number of passes over all pairs from a fixed seed, so it is repeatable and its time is bounded.
/// </summary>
internal static class StressLayout
{
    private const int Passes = 40;

    /// <summary>A place for each vertex, with edges at least about 1 long and the longer side lying level.</summary>
    public static Spot[] Of(int count, IReadOnlyList<(int Source, int Target)> edges)
    {
        var pairs = Distances(count, edges);
        var random = new Random(1);
        Spot[] spots = [.. Enumerable.Range(0, count).Select(_ => new Spot(random.NextDouble(), random.NextDouble()))];
        var longest = pairs.Select(pair => pair.Distance).DefaultIfEmpty(1).Max();
        for (var pass = 0; pass < Passes; pass++)
        {
            var rate = longest * longest * Math.Pow(0.02 / (longest * longest), pass / (Passes - 1.0));
            random.Shuffle(pairs);
            foreach (var (a, b, distance) in pairs)
            {
                var apart = spots[a] - spots[b];
                var length = Math.Max(apart.Length, 1e-9);
                var move = apart * (Math.Min(1, rate / (distance * distance)) * (length - distance) / (2 * length));
                (spots[a], spots[b]) = (spots[a] - move, spots[b] + move);
            }
        }

        return Levelled(spots);
    }

    /// <summary>
    /// The shortest paths, in cubic time. The edges of a hub are longer, which gives its neighbours room. Parts that no
    /// path joins lie a little further apart than the ends of the longest path.
    /// </summary>
    private static (int A, int B, double Distance)[] Distances(int count, IReadOnlyList<(int Source, int Target)> edges)
    {
        var degrees = edges.SelectMany(edge => new[] { edge.Source, edge.Target }).CountBy(end => end).ToDictionary();
        var paths = new double[count * count];
        Array.Fill(paths, double.PositiveInfinity);
        foreach (var (a, b) in edges)
        {
            var length = Math.Max(1, Math.Sqrt(Math.Max(degrees[a], degrees[b])) / 2);
            paths[(a * count) + b] = paths[(b * count) + a] = length;
        }

        for (var via = 0; via < count; via++)
        {
            for (var pair = 0; pair < paths.Length; pair++)
            {
                var (from, to) = Math.DivRem(pair, count);
                paths[pair] = Math.Min(paths[pair], paths[(from * count) + via] + paths[(via * count) + to]);
            }
        }

        var beyond = paths.Where(double.IsFinite).DefaultIfEmpty().Max() + 1;
        return
        [
            .. from a in Enumerable.Range(0, count)
               from b in Enumerable.Range(0, a)
               select (a, b, Math.Min(paths[(a * count) + b], beyond)),
        ];
    }

    private static Spot[] Levelled(Spot[] spots)
    {
        var centre = new Spot(spots.Average(spot => spot.X), spots.Average(spot => spot.Y));
        var centred = Array.ConvertAll(spots, spot => spot - centre);
        var angle = Math.Atan2(2 * centred.Sum(s => s.X * s.Y), centred.Sum(s => (s.X * s.X) - (s.Y * s.Y))) / 2;
        var (sin, cos) = Math.SinCos(angle);
        return Array.ConvertAll(centred, s => new Spot((s.X * cos) + (s.Y * sin), (s.Y * cos) - (s.X * sin)));
    }
}
