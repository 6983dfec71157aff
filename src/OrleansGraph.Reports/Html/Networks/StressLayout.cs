namespace OrleansGraph.Reports.Html;

/// <summary>
/// Places vertices so that their distances follow those in the graph, by stochastic gradient descent on the stress. It
/// makes a fixed number of passes over all pairs from a fixed seed, so it is repeatable and its time is bounded.
/// </summary>
internal static class StressLayout
{
    private const int Passes = 40;

    /// <summary>A place for each vertex, with edges about 1 long and the longer side of the whole lying level.</summary>
    public static Spot[] Of(int count, IEnumerable<(int Source, int Target)> edges)
    {
        var pairs = Distances(count, edges);
        var random = new Random(1);
        var spots = Enumerable.Range(0, count).Select(_ => new Spot(random.NextDouble(), random.NextDouble())).ToArray();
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

    /// <summary>Parts that no path joins lie one step further apart than the ends of the longest path.</summary>
    private static (int A, int B, double Distance)[] Distances(int count, IEnumerable<(int Source, int Target)> edges)
    {
        var neighbours = edges.SelectMany(edge => new[] { edge, (Source: edge.Target, Target: edge.Source) })
            .ToLookup(edge => edge.Source, edge => edge.Target);
        var pairs = new List<(int A, int B, int Hops)>();
        for (var from = 0; from < count; from++)
        {
            var hops = new Dictionary<int, int> { [from] = 0 };
            for (var queue = new Queue<int>([from]); queue.TryDequeue(out var at);)
            {
                foreach (var next in neighbours[at].Where(next => hops.TryAdd(next, hops[at] + 1)))
                {
                    queue.Enqueue(next);
                }
            }

            pairs.AddRange(Enumerable.Range(0, from).Select(to => (from, to, hops.GetValueOrDefault(to))));
        }

        var beyond = pairs.Select(pair => pair.Hops).DefaultIfEmpty().Max() + 1;
        return [.. pairs.Select(pair => (pair.A, pair.B, (double)(pair.Hops > 0 ? pair.Hops : beyond)))];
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
