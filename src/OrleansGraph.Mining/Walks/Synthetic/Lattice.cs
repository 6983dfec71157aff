using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>
/// Section 5.2.1: agents wander on a square lattice, and are linked while they share a square. One that shares its
/// square with another of its colour stays a hundred times as long. A graph is one placing of all agents.
/// </summary>
internal sealed record Lattice
{
    private const int MaxGraphs = 100_000;
    private const double LingeringRate = 0.01;

    public int Side { get; init; } = 3;

    public int Blue { get; init; } = 2;

    public int Red { get; init; } = 1;

    public string[] Agents => [.. Names("b", Blue), .. Names("r", Red)];

    /// <summary>The square of each agent in a graph. Squares are numbered row by row.</summary>
    public int[] SquaresIn(int graph) =>
        [.. Enumerable.Range(0, Blue + Red).Select(agent => graph / Weight(agent) % (Side * Side))];

    public MarkovModel Build()
    {
        InputException.ThrowUnless(Side >= 2, "--side", "at least 2", Side);
        InputException.ThrowUnless(
            Blue >= 0 && Red >= 0 && Blue + Red >= 2, "--blue and --red", "at least 2 together", $"{Blue} and {Red}");
        var graphs = Math.Pow(Side, 2.0 * (Blue + Red));
        InputException.ThrowUnless(graphs <= MaxGraphs, "The placings of the agents", "at most 100,000", graphs);
        var (model, agents) = (new MarkovModel { Graphs = Weight(Blue + Red) }, Agents);
        for (var graph = 0; graph < model.Graphs; graph++)
        {
            var squares = SquaresIn(graph);
            foreach (var (agent, square) in squares.Index())
            {
                var company = Enumerable.Range(0, agents.Length)
                    .Where(other => other != agent && squares[other] == square).ToList();
                company.ForEach(other => model.AddLink(graph, new Edge(agents[agent], agents[other])));
                var rate = company.Exists(other => (other < Blue) == (agent < Blue)) ? LingeringRate : 1;
                var adjacent = Adjacent(square);
                foreach (var next in adjacent)
                {
                    model.AddTransition(graph, graph + ((next - square) * Weight(agent)), rate / adjacent.Count, "");
                }
            }
        }

        return model;
    }

    private static IEnumerable<string> Names(string colour, int count) =>
        Enumerable.Range(1, count).Select(number => count == 1 ? colour : colour + Words.Exact(number));

    /// <summary>An agent's square is one digit of the graph's number.</summary>
    private int Weight(int agent) => Enumerable.Repeat(Side * Side, agent).Aggregate(1, (a, b) => a * b);

    private List<int> Adjacent(int square) =>
    [
        .. new[] { square - Side, square - 1, square + 1, square + Side }.Where(other =>
            other >= 0 && other < Side * Side && (other / Side == square / Side || other % Side == square % Side)),
    ];
}
