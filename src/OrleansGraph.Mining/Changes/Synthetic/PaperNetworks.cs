namespace OrleansGraph.Mining.Changes;

/// <summary>
/// The four small data sets of section 4.1.2, rebuilt from their description: 100 vertices, 400 edges and 10 snapshots.
/// The network is a 10 by 10 lattice with diagonals, and express links along its two middle rows and columns.
/// </summary>
internal static class PaperNetworks
{
    private const int Side = 10;
    private const int Snapshots = 10;

    /// <summary>Three adjacent regions, each with its own kind of change.</summary>
    public static PlantedNetwork Different() => Build(
        ("1111100000", Block(2, 2, 3, 3)),
        ("0000111111", Block(2, 4, 3, 3)),
        ("1110001111", Block(4, 3, 3, 3)));

    /// <summary>Four adjacent regions that flap in the same sequence, at different times.</summary>
    public static PlantedNetwork Combo() => Build(
        ("1001100111", Block(2, 2, 3, 3)),
        ("1100110011", Block(2, 4, 3, 3)),
        ("1110011001", Block(4, 2, 3, 3)),
        ("1011111101", Block(4, 4, 3, 3)));

    /// <summary>Two distant regions with the same change, and beside one of them a region with another.</summary>
    public static PlantedNetwork FarSameCloseDifferent() => Build(
        ("1110001111", Block(0, 0, 3, 3)),
        ("1110000000", Block(0, 2, 3, 3)),
        ("1110001111", Block(7, 7, 3, 3)));

    /// <summary>A cross, and in the corners that it parts, four regions that share another change.</summary>
    public static PlantedNetwork Cross() => Build(
        ("1100011111", [.. Block(4, 1, 2, 8), .. Block(1, 4, 8, 2)]),
        ("1111110000", Block(0, 0, 3, 3)),
        ("1111110000", Block(0, 7, 3, 3)),
        ("1111110000", Block(7, 0, 3, 3)),
        ("1111110000", Block(7, 7, 3, 3)));

    private static HashSet<int> Block(int top, int left, int height, int width) =>
    [
        .. Enumerable.Range(top, height).SelectMany(row => Enumerable.Range((row * Side) + left, width)),
    ];

    /// <summary>A region takes the edges among its vertices that no earlier region has.</summary>
    private static PlantedNetwork Build(params (string Waveform, HashSet<int> Vertices)[] regions)
    {
        var topology = Network();
        var network = new PlantedNetwork(topology, Snapshots);
        var free = Enumerable.Range(0, topology.Edges.Count).ToList();
        foreach (var (waveform, vertices) in regions)
        {
            var edges = free.FindAll(edge =>
                vertices.Contains(topology.Edges[edge].Source) && vertices.Contains(topology.Edges[edge].Target));
            free.RemoveAll(edges.Contains);
            network.Plant(edges, waveform);
        }

        return network;
    }

    private static Topology Network()
    {
        var lattice = Topology.Lattice(Side, [(0, 1), (1, -1), (1, 0), (1, 1)]);
        var express =
            from length in Enumerable.Range(2, 2)
            from start in Enumerable.Range(0, Side - length)
            from line in Enumerable.Range((Side / 2) - 1, 2)
            from link in new[]
            {
                ((line * Side) + start, (line * Side) + start + length),
                ((start * Side) + line, ((start + length) * Side) + line),
            }
            select link;
        return new Topology([.. lattice.Names], [.. lattice.Edges.Concat(express).Take(400)]);
    }
}
