namespace OrleansGraph.Mining.Changes;

/// <summary>A generated network: a topology whose edges are present except where changes were planted.</summary>
internal sealed class PlantedNetwork(Topology topology, int snapshots)
{
    /// <summary>For each edge that is ever absent, the snapshots in which it is.</summary>
    private readonly Dictionary<int, SortedSet<int>> absences = [];
    private readonly List<PlantedRegion> regions = [];

    public Topology Topology => topology;

    public int Snapshots => snapshots;

    /// <summary>The truth.</summary>
    public IReadOnlyList<PlantedRegion> Regions => regions;

    /// <summary>Gives edges a waveform, with a digit for each snapshot.</summary>
    public void Plant(IReadOnlyCollection<int> edges, string waveform)
    {
        foreach (var edge in edges)
        {
            absences[edge] = [.. Enumerable.Range(0, snapshots).Where(snapshot => waveform[snapshot] == '0')];
        }

        regions.Add(new PlantedRegion(waveform, [.. edges.Select(topology.NameOf).Order(Edge.Order)]));
    }

    /// <summary>Reverses the state of an edge in one snapshot.</summary>
    public void Flip(int edge, int snapshot)
    {
        var absent = absences.TryGetValue(edge, out var known) ? known : absences[edge] = [];
        absent.SymmetricExceptWith([snapshot]);
    }

    /// <summary>The spans in which each edge is present, with exclusive ends.</summary>
    public IEnumerable<(Edge Edge, int Start, int End)> Intervals()
    {
        for (var edge = 0; edge < topology.Edges.Count; edge++)
        {
            var start = 0;
            foreach (var gap in (absences.GetValueOrDefault(edge) ?? Enumerable.Empty<int>()).Append(snapshots))
            {
                if (gap > start)
                {
                    yield return (topology.NameOf(edge), start, gap);
                }

                start = gap + 1;
            }
        }
    }

    public Dataset ToDataset(InputOptions? options = null)
    {
        var rows = new EdgeRows(EdgeForm.Intervals, TimeKind.Number, hasValues: false);
        foreach (var (edge, start, end) in Intervals())
        {
            rows.Add(edge.Source, edge.Target, start, end);
        }

        return new Dataset(options ?? new(), new ReadReport(rows.Entries, 0)).With(EdgeRows.Part, rows);
    }

    public TemporalGraph ToGraph() => TemporalGraph.From(ToDataset(), default);
}

/// <summary>Edges that were made to change together, with their waveform over all snapshots.</summary>
internal sealed record PlantedRegion(string Waveform, IReadOnlyList<Edge> Edges)
{
    /// <summary>The shared edges as a share of all the edges in either set.</summary>
    public double Jaccard(IReadOnlyList<Edge> found)
    {
        var shared = Edges.Intersect(found).Count();
        return (double)shared / (Edges.Count + found.Count - shared);
    }
}
