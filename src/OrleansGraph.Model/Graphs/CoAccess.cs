using System.Runtime.InteropServices;

namespace OrleansGraph;

/// <summary>
/// Builds the object graph of section 4.3.1 of the cSTAG paper from accesses: in each snapshot, two objects are linked
/// by the number of distinct clients that accessed both. It counts one object's partners at a time, so pairs below the
/// threshold are never held.
/// </summary>
internal static class CoAccess
{
    private const int MaxSpells = 50_000_000;

    /// <param name="accesses">Edges from clients to objects.</param>
    /// <param name="vertices">The number of names, which clients and objects share.</param>
    /// <param name="minClients">The fewest clients that make a link.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static EdgeTable Project(EdgeTable accesses, int vertices, double minClients, CancellationToken cancellation)
    {
        var (visits, visitsOfObject) = IndexVisits(accesses, vertices);
        var links = new EdgeTable();
        var clients = new Dictionary<(int Partner, int Snapshot), int>();
        var aggregator = new SpellAggregator(Aggregate.Sum, null);
        var held = 0L;
        for (var item = 0; item < vertices; item++)
        {
            cancellation.ThrowIfCancellationRequested();
            clients.Clear();
            foreach (var own in visitsOfObject[item] ?? [])
            {
                var (client, snapshot, _) = visits[own];
                for (var other = own + 1; other < visits.Count && visits[other].IsBy(client, snapshot); other++)
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(clients, (visits[other].Item, snapshot), out _)++;
                }
            }

            var partners = clients
                .Where(pair => pair.Value >= minClients)
                .GroupBy(pair => pair.Key.Partner, pair => new Spell(pair.Key.Snapshot, pair.Key.Snapshot, pair.Value));
            foreach (var partner in partners.OrderBy(partner => partner.Key))
            {
                var spells = aggregator.Combine(partner.ToArray());
                RefusePastLimit(held += spells.Length, "links", "Raise --min-weight, or drop crawlers from the log.");
                links.Add(item, partner.Key, spells);
            }
        }

        return links;
    }

    /// <summary>All visits in order, and for each object the positions of its own.</summary>
    private static (List<Visit> Visits, List<int>?[] OfObject) IndexVisits(EdgeTable accesses, int vertices)
    {
        var visits = new List<Visit>();
        for (var edge = 0; edge < accesses.Count; edge++)
        {
            var (client, item) = accesses.EndsOf(edge);
            foreach (var spell in accesses.SpellsOf(edge))
            {
                RefusePastLimit(visits.Count, "accesses", "Use a longer --step, or narrow --from and --to.");
                for (var snapshot = spell.First; snapshot <= spell.Last; snapshot++)
                {
                    visits.Add(new Visit(client, snapshot, item));
                }
            }
        }

        visits.Sort(static (a, b) => (a.Client, a.Snapshot, a.Item).CompareTo((b.Client, b.Snapshot, b.Item)));
        var ofObject = new List<int>?[vertices];
        for (var index = 0; index < visits.Count; index++)
        {
            (ofObject[visits[index].Item] ??= []).Add(index);
        }

        return (visits, ofObject);
    }

    private static void RefusePastLimit(long count, string what, string remedy)
    {
        if (count > MaxSpells)
        {
            throw new InputException(
                $"The co-access graph has over {Words.Number(MaxSpells)} {what} across its snapshots. {remedy}");
        }
    }

    private readonly record struct Visit(int Client, int Snapshot, int Item)
    {
        public bool IsBy(int client, int snapshot) => Client == client && Snapshot == snapshot;
    }
}
