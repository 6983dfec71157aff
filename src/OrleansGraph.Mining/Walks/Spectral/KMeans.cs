namespace OrleansGraph.Mining.Walks;

/// <summary>
/// Lloyd's algorithm from greedy k-means++ starts. The starts compete on a sample of the points, and only the best is
/// run on them all. Every cluster gets at least one point.
/// </summary>
/// <param name="points">A row for each point. Its width need not be a multiple of four.</param>
/// <param name="count">The number of points, which is at least k.</param>
/// <param name="k">The number of clusters.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class KMeans(Block points, int count, int k, CancellationToken cancellation)
{
    private const int Starts = 10;
    private const int Candidates = 5;
    private const int SamplePerCluster = 500;
    private const int MaxPasses = 100;

    /// <summary>A pass that lowers the sum of squares by a smaller share is the last.</summary>
    private const double Settled = 1e-5;

    public int[] Cluster(SeededRandom random)
    {
        var size = Math.Min(count, SamplePerCluster * Math.Clamp(k, 10, 40));
        var sample = Block.Of(size, points.Width);
        for (var index = 0; index < size; index++)
        {
            points[size == count ? index : random.Next(count)].CopyTo(sample[index]);
        }

        var trial = new KMeans(sample, size, k, cancellation);
        var best = Enumerable.Range(0, Starts).Select(_ => trial.Seed(random))
            .MinBy(centres => trial.Settle(centres).Cost);
        return Settle(best).Labels;
    }

    private static double Distance(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var axis = 0; axis < a.Length; axis++)
        {
            sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        }

        return sum;
    }

    private Block Seed(SeededRandom random)
    {
        var centres = Block.Of(k, points.Width);
        var (nearest, best, trial) = (new double[count], new double[count], new double[count]);
        Array.Fill(nearest, double.MaxValue);
        var total = 0.0;
        for (var centre = 0; centre < k; centre++)
        {
            cancellation.ThrowIfCancellationRequested();
            var least = double.PositiveInfinity;
            for (var attempt = 0; attempt < (centre == 0 ? 1 : Candidates); attempt++)
            {
                var candidate = centre == 0
                    ? random.Next(count)
                    : WeightedChoice.At(nearest, random.NextDouble() * total);
                var cost = 0.0;
                for (var point = 0; point < count; point++)
                {
                    trial[point] = Math.Min(nearest[point], Distance(points[point], points[candidate]));
                    cost += trial[point];
                }

                if (cost < least)
                {
                    (least, best, trial) = (cost, trial, best);
                    points[candidate].CopyTo(centres[centre]);
                }
            }

            (total, nearest, best) = (least, best, nearest);
        }

        return centres;
    }

    /// <summary>Moves the centres until they settle.</summary>
    private (int[] Labels, double Cost) Settle(Block centres)
    {
        var (labels, distances, cost) = (new int[count], new double[count], double.PositiveInfinity);
        for (var pass = 0; pass < MaxPasses; pass++)
        {
            var (before, sizes) = (cost, new int[k]);
            cost = Assign(centres, labels, distances, sizes);
            for (int empty; (empty = Array.IndexOf(sizes, 0)) >= 0;)
            {
                var farthest = Enumerable.Range(0, count).Where(point => sizes[labels[point]] > 1)
                    .MaxBy(point => distances[point]);
                sizes[labels[farthest]]--;
                (labels[farthest], sizes[empty]) = (empty, 1);
            }

            Array.Clear(centres.Values);
            for (var point = 0; point < count; point++)
            {
                var centre = centres[labels[point]];
                var (own, share) = (points.Offset + (point * points.Stride), 1.0 / sizes[labels[point]]);
                for (var axis = 0; axis < centre.Length; axis++)
                {
                    centre[axis] += points.Values[own + axis] * share;
                }
            }

            if (cost >= before * (1 - Settled))
            {
                break;
            }
        }

        return (labels, cost);
    }

    private double Assign(Block centres, int[] labels, double[] distances, int[] sizes)
    {
        var cost = 0.0;
        for (var point = 0; point < count; point++)
        {
            cancellation.ThrowIfCancellationRequested();
            var own = points[point];
            var (label, least) = (0, double.PositiveInfinity);
            for (var centre = 0; centre < k; centre++)
            {
                if (Distance(own, centres[centre]) is var distance && distance < least)
                {
                    (label, least) = (centre, distance);
                }
            }

            (labels[point], distances[point]) = (label, least);
            sizes[label]++;
            cost += least;
        }

        return cost;
    }
}
