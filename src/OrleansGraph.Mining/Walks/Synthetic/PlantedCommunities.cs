using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>Equal communities with new random contacts in each snapshot. Some vertices change sides once.</summary>
internal sealed record PlantedCommunities
{
    private const long MaxContacts = 200_000_000;

    public int Vertices { get; init; } = 120;

    public int Communities { get; init; } = 3;

    public int Snapshots { get; init; } = 20;

    /// <summary>The mean number of contacts of a vertex in a snapshot.</summary>
    public double Degree { get; init; } = 6;

    /// <summary>The share of contacts that leave their community.</summary>
    public double Mixing { get; init; } = 0.15;

    /// <summary>The share of vertices that move, each to the next community.</summary>
    public double Moving { get; init; } = 1.0 / 6;

    /// <summary>Their first snapshot there. By default, the middle one.</summary>
    public int? MoveAt { get; init; }

    public int Movers => (int)Math.Round(Moving * Vertices);

    public int MoveSnapshot => MoveAt ?? (Snapshots / 2);

    public static string NameOf(int vertex) => "v" + Words.Exact(vertex);

    public int CommunityOf(int vertex, int snapshot) =>
        (vertex + (vertex < Movers && snapshot >= MoveSnapshot ? 1 : 0)) % Communities;

    public IEnumerable<(Edge Edge, int Snapshot)> Contacts(int seed)
    {
        InputException.ThrowUnless(Communities >= 2, "--communities", "at least 2", Communities);
        InputException.ThrowUnless(
            Vertices >= 3L * Communities && Vertices <= 10_000_000,
            "--vertices",
            "from 3 a community to 10,000,000",
            Vertices);
        InputException.ThrowUnless(Snapshots >= 1, "--snapshots", "at least 1", Snapshots);
        InputException.ThrowUnless(
            Degree > 0 && Math.Max(2, Degree) * Vertices * Snapshots / 2 <= MaxContacts,
            "--degree",
            "positive, and give at most 200,000,000 contacts",
            Degree);
        InputException.ThrowUnless(Mixing is >= 0 and <= 1, "--mixing", "from 0 to 1", Mixing);
        InputException.ThrowUnless(Moving is >= 0 and <= 1, "--moving", "from 0 to 1", Moving);
        InputException.ThrowUnless(MoveSnapshot >= 0 && MoveSnapshot < Snapshots, "--move-at", "a snapshot", MoveAt);
        var random = new SeededRandom(seed);
        return Enumerable.Range(0, Snapshots).SelectMany(snapshot => ContactsIn(snapshot, random));
    }

    public Dataset ToDataset(int seed)
    {
        var rows = new EdgeRows(EdgeForm.Events, TimeKind.Position, hasValues: false) { Positions = Snapshots };
        foreach (var ((source, target), snapshot) in Contacts(seed))
        {
            rows.Add(source, target, snapshot);
        }

        return new Dataset(new(), new ReadReport(rows.Entries, 0)).With(EdgeRows.Part, rows);
    }

    /// <summary>The planted and the found community of every pair that a result has.</summary>
    public IEnumerable<(int Planted, int Found)> Compare(CommunitiesResult result)
    {
        var numbers = Enumerable.Range(0, Vertices).ToDictionary(NameOf);
        return
            from community in result.Communities.Index()
            from member in community.Item.Members
            from snapshot in Enumerable.Range(member.First, member.Last - member.First + 1)
            select (CommunityOf(numbers[member.Vertex], snapshot), community.Index);
    }

    private IEnumerable<(Edge, int)> ContactsIn(int snapshot, SeededRandom random)
    {
        var members = Enumerable.Range(0, Vertices).ToLookup(vertex => CommunityOf(vertex, snapshot));
        var sides = Enumerable.Range(0, Communities).Select(side => members[side].ToArray()).ToArray();
        for (var contact = 0; contact < Degree * Vertices / 2;)
        {
            var source = random.Next(Vertices);
            var shift = random.NextDouble() < Mixing ? random.Between(1, Communities - 1) : 0;
            var side = sides[(CommunityOf(source, snapshot) + shift) % Communities];
            if (side[random.Next(side.Length)] is var target && target != source)
            {
                contact++;
                yield return (new Edge(NameOf(source), NameOf(target)), snapshot);
            }
        }
    }
}
