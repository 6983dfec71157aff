namespace OrleansGraph.Walks;

/// <summary>An edge that comes and goes independently of all others.</summary>
/// <param name="Edge">Its vertices.</param>
/// <param name="Up">The rate at which it appears while absent (Λ₁).</param>
/// <param name="Down">The rate at which it vanishes while present (Λ₀).</param>
public readonly record struct SwitchingEdge(Edge Edge, double Up, double Down);

/// <summary>
/// A model as its author stated it: graphs with the rates between them, or else edges that switch on their own. Each
/// method that adds to it takes the place to name in a refusal.
/// </summary>
internal sealed class MarkovModel : IRows<MarkovModel>
{
    /// <summary>The name of a dataset's part that holds a model.</summary>
    public const string Part = "markov-model";

    private const double SlowestRate = 1e-12;
    private const double FastestRate = 1e12;

    /// <summary>What a stored row holds. The values are stored.</summary>
    private enum Row : byte
    {
        Counts = 0,
        Vertex = 1,
        Link = 2,
        Transition = 3,
        Switch = 4,
    }

    /// <summary>The number of graphs, or 0 for an edge-Markov graph.</summary>
    public int Graphs { get; set; }

    public int SelfLoops { get; private set; }

    public HashSet<string> Vertices { get; } = [];

    public HashSet<(int Graph, Edge Edge)> Links { get; } = [];

    /// <summary>The positive rates from one graph to another (λ).</summary>
    public Dictionary<(int From, int To), double> Transitions { get; } = [];

    public Dictionary<Edge, SwitchingEdge> Switches { get; } = [];

    public static void CheckRate(string what, double rate) => InputException.ThrowUnless(
        rate is >= SlowestRate and <= FastestRate, what, "a positive rate from 1e-12 to 1e12", rate);

    public static MarkovModel Decode(IEnumerable<byte[]> pieces)
    {
        var model = new MarkovModel();
        RowPieces.Decode(pieces, model.ReadRow);
        return model;
    }

    public IEnumerable<byte[]> Encode() => RowPieces.Encode(
        new[] { Stored(Row.Counts, Graphs, SelfLoops) }
            .Concat(Vertices.Select(vertex => Stored(Row.Vertex, vertex)))
            .Concat(Links.Select(link => Stored(Row.Link, link.Graph, link.Edge.Source, link.Edge.Target)))
            .Concat(Transitions.Select(rate => Stored(Row.Transition, rate.Key.From, rate.Key.To, rate.Value)))
            .Concat(Switches.Values.Select(
                one => Stored(Row.Switch, one.Edge.Source, one.Edge.Target, one.Up, one.Down))));

    public void AddLink(int graph, Edge edge)
    {
        if (Admit(edge) is { } undirected)
        {
            Links.Add((graph, undirected));
        }
    }

    /// <summary>Adds a rate. One from a graph to itself says nothing, so a generator's diagonal is welcome.</summary>
    public void AddTransition(int from, int to, double rate, string place)
    {
        if (from == to || rate == 0)
        {
            return;
        }

        CheckRateOrZero(place, rate);
        if (!Transitions.TryAdd((from, to), rate))
        {
            throw new InputException($"{place} repeats the rate from graph {from} to graph {to}. Give it once.");
        }
    }

    public void AddSwitch(SwitchingEdge edge, string place)
    {
        CheckRateOrZero($"{place}.up", edge.Up);
        CheckRateOrZero($"{place}.down", edge.Down);
        if (edge.Up + edge.Down == 0)
        {
            throw new InputException($"{place} never switches, so its state is unknown. Give up or down a rate.");
        }

        if (Admit(edge.Edge) is { } undirected && !Switches.TryAdd(undirected, edge with { Edge = undirected }))
        {
            throw new InputException($"{place} repeats an edge. Give each once, in either direction.");
        }
    }

    /// <summary>A dataset of this model alone. Each edge of each graph counts as a row.</summary>
    public Dataset ToDataset(InputOptions? options = null, IReadOnlyList<string>? notes = null) =>
        new Dataset(options ?? new(), new ReadReport(Links.Count + Switches.Count + SelfLoops, 0))
        {
            Notes = notes ?? [],
        }.With(Part, this);

    private static void CheckRateOrZero(string place, double rate)
    {
        if (rate < 0)
        {
            throw new InputException($"{place} is a negative rate, {Words.Exact(rate)}. A rate is 0 or more.");
        }

        CheckRate(place, rate == 0 ? 1 : rate);
    }

    private static Action<BinaryWriter> Stored(Row row, params object[] fields) => writer =>
    {
        writer.Write((byte)row);
        foreach (var field in fields)
        {
            switch (field)
            {
                case int whole:
                    writer.Write(whole);
                    break;
                case double rate:
                    writer.Write(rate);
                    break;
                default:
                    writer.Write((string)field);
                    break;
            }
        }
    };

    private void ReadRow(BinaryReader reader)
    {
        switch ((Row)reader.ReadByte())
        {
            case Row.Counts:
                (Graphs, SelfLoops) = (reader.ReadInt32(), reader.ReadInt32());
                break;
            case Row.Vertex:
                Vertices.Add(reader.ReadString());
                break;
            case Row.Link:
                Links.Add((reader.ReadInt32(), ReadEdge()));
                break;
            case Row.Transition:
                Transitions[(reader.ReadInt32(), reader.ReadInt32())] = reader.ReadDouble();
                break;
            default:
                var edge = ReadEdge();
                Switches[edge] = new SwitchingEdge(edge, reader.ReadDouble(), reader.ReadDouble());
                break;
        }

        Edge ReadEdge() => new(reader.ReadString(), reader.ReadString());
    }

    private Edge? Admit(Edge edge)
    {
        if (edge.Source == edge.Target)
        {
            SelfLoops++;
            return null;
        }

        Vertices.Add(edge.Source);
        Vertices.Add(edge.Target);
        return Edge.Undirected(edge.Source, edge.Target);
    }
}
