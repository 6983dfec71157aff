using MathNet.Numerics.LinearAlgebra;
using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Tests;

/// <summary>A random model with isolated vertices and irreversible dynamics, solved as the paper writes it.</summary>
internal sealed class PlainModel
{
    private readonly int size;
    private readonly HashSet<(int A, int B)>[] graphs;
    private readonly double[][] rates;

    public PlainModel(int seed, int vertices = 8, int count = 4, bool connected = false)
    {
        var random = new SeededRandom(seed);
        size = vertices;
        graphs = [.. Enumerable.Range(0, count).Select(_ => new HashSet<(int, int)>())];
        rates = [.. graphs.Select(_ => new double[count])];
        foreach (var (index, graph) in graphs.Index())
        {
            graph.UnionWith(Enumerable.Range(1, size - 1)
                .Where(vertex => connected || vertex % count == index || random.Next(4) == 0)
                .Select(vertex => (random.Next(vertex), vertex)));
            rates[index][random.Next(count)] = random.NextDouble();
            rates[index][(index + 1) % count] = 0.2 + (2 * random.NextDouble());
        }

        Graph = DynamicGraph.FromMarkovModel(
            [.. graphs.Select(graph => graph.Select(edge => new Edge($"{edge.A:00}", $"{edge.B:00}")))], rates);
    }

    public DynamicGraph Graph { get; }

    /// <summary>Equation 3 by LU, with one balance equation replaced by the sum of the shares.</summary>
    public double[] Steady(double rate, WalkerKind walker = WalkerKind.Constant)
    {
        var states = size * graphs.Length;
        var generator = Matrix<double>.Build.Dense(states, states, (from, to) =>
        {
            var (a, b, graph) = (from % size, to % size, graphs[from / size]);
            return from / size != to / size ? (a == b ? rates[from / size][to / size] : 0)
                : !graph.Contains((Math.Min(a, b), Math.Max(a, b))) ? 0
                : walker == WalkerKind.Degree ? rate
                : rate / graph.Count(edge => edge.A == a || edge.B == a);
        });
        generator.SetDiagonal(-generator.RowSums());
        generator.SetColumn(0, Vector<double>.Build.Dense(states, 1));
        var shares = generator.Transpose().Solve(Vector<double>.Build.Dense(states, state => state == 0 ? 1 : 0));
        return [.. Enumerable.Range(0, size).Select(vertex => shares.Where((_, pair) => pair % size == vertex).Sum())];
    }
}
