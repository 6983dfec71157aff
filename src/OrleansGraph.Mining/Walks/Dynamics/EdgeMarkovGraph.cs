namespace OrleansGraph.Mining.Walks;

/// <summary>Edges that come and go independently (section 2.2). Only <see cref="Expand"/> lists its states.</summary>
internal sealed class EdgeMarkovGraph : IDynamics
{
    private const int MaxExpandedPairs = 1 << 19;

    private readonly (int Source, int Target, double Up, double Down)[] edges;

    public EdgeMarkovGraph(int vertices, IEnumerable<(int Source, int Target, double Up, double Down)> edges)
    {
        this.edges = [.. edges];
        var all = Enumerable.Range(0, this.edges.Length);
        Adjacency = new Adjacency(vertices, all, edge => (this.edges[edge].Source, this.edges[edge].Target));
        var switching = this.edges.Where(edge => edge.Down > 0).Select(edge => edge.Up + edge.Down).ToList();
        MeanDegree = 2 * all.Sum(PresenceOf) / vertices;
        ChangeRate = 2 * switching.Sum(rate => rate) / vertices;
        Memory = switching.Count == 0 ? 0 : switching.Average(rate => 1 / rate);
    }

    /// <summary>Every edge that is ever present.</summary>
    public Adjacency Adjacency { get; }

    public int VertexCount => Adjacency.VertexCount;

    public double MeanDegree { get; }

    public double ChangeRate { get; }

    public double Memory { get; }

    /// <summary>The share of time that an edge is present (q).</summary>
    public double PresenceOf(int edge) => edges[edge].Up / (edges[edge].Up + edges[edge].Down);

    /// <summary>The same process with a graph for each subset of the switching edges (equation 1).</summary>
    public MarkovGraph Expand()
    {
        var switching = Array.FindAll(edges, edge => edge.Down > 0);
        if (switching.Length > 0 && Math.ScaleB(VertexCount, switching.Length) > MaxExpandedPairs)
        {
            throw new InputException(
                $"{Words.Count(switching.Length, "switching edge")} make 2^{switching.Length} graphs, too many to "
                + "solve exactly. Use walk simulate, --limit slow or --walker degree, which list none of them.");
        }

        var graphs = 1 << switching.Length;
        var shares = Enumerable.Repeat(1.0, graphs).ToArray();
        var spells = edges.Where(edge => edge.Down == 0)
            .Select(edge => (edge.Source, edge.Target, new Spell(0, graphs - 1, 1)))
            .ToList();
        var transitions = new List<(int From, int To, double Rate)>();
        for (var graph = 0; graph < graphs; graph++)
        {
            foreach (var (bit, (source, target, up, down)) in switching.Index())
            {
                var isPresent = ((graph >> bit) & 1) == 1;
                shares[graph] *= (isPresent ? up : down) / (up + down);
                transitions.Add((graph, graph ^ (1 << bit), isPresent ? down : up));
                if (isPresent)
                {
                    spells.Add((source, target, new Spell(graph, graph, 1)));
                }
            }
        }

        var rates = SparseMatrix.Of(graphs, add => transitions.ForEach(one => add(one.From, one.To, one.Rate)));
        return new MarkovGraph(VertexCount, spells, rates, shares);
    }

    public IGraphPath NewPath() => new Path(this);

    /// <summary>
    /// An edge behaves as if its state were drawn afresh, present with chance q, at the rate up + down. So once its
    /// next draw is past, its state is a new draw however long nobody looked, and edges away from the walker cost
    /// nothing.
    /// </summary>
    private sealed class Path : IGraphPath
    {
        private readonly EdgeMarkovGraph model;
        private readonly int[] starts;
        private readonly (double Until, bool IsPresent)[] states;
        private readonly List<int> seen = [];

        public Path(EdgeMarkovGraph model)
        {
            this.model = model;
            states = new (double, bool)[model.edges.Length];
            Neighbours = new int[2 * states.Length];
            starts = new int[model.VertexCount + 1];
            for (var vertex = 0; vertex < model.VertexCount; vertex++)
            {
                starts[vertex + 1] = starts[vertex] + model.Adjacency.EdgesOf(vertex).Length;
            }
        }

        public int[] Neighbours { get; }

        public void Restart(SeededRandom random)
        {
            seen.ForEach(edge => states[edge] = default);
            seen.Clear();
        }

        public Neighbourhood At(int vertex, double time, SeededRandom random)
        {
            var (degree, until) = (0, double.PositiveInfinity);
            var own = model.Adjacency.EdgesOf(vertex);
            var others = model.Adjacency.NeighboursOf(vertex);
            for (var index = 0; index < own.Length; index++)
            {
                ref var state = ref states[own[index]];
                if (state.Until <= time)
                {
                    if (state.Until == 0)
                    {
                        seen.Add(own[index]);
                    }

                    var (_, _, up, down) = model.edges[own[index]];
                    state = down == 0
                        ? (double.PositiveInfinity, true)
                        : (time + (Exponential.Draw(random) / (up + down)), random.NextDouble() * (up + down) < up);
                }

                Neighbours[starts[vertex] + degree] = others[index];
                degree += state.IsPresent ? 1 : 0;
                until = state.Until < until ? state.Until : until;
            }

            return new(starts[vertex], degree, until);
        }
    }
}
