using System.Text;

namespace OrleansGraph;

/// <summary>Numbers distinct names in order of arrival. It looks UTF-8 up without making a string of it.</summary>
internal sealed class NameTable
{
    private const int Group = 64;

    private readonly List<string> names = [];
    private readonly List<byte[]?> longNames = [];

    /// <summary>Open addressing, at most half full. Finding a short name touches nothing else.</summary>
    private (NameKey Key, int Id)[] slots = new (NameKey, int)[1024];

    public int Count => names.Count;

    public string this[int id] => names[id];

    public int Intern(string name) => Intern(Encoding.UTF8.GetBytes(name));

    public int Intern(ReadOnlySpan<byte> name) => Intern(name, NameKey.Of(name));

    /// <summary>
    /// Interns many names, where name i is <c>bytes[bounds[i]..bounds[i + 1]]</c>. A large table misses the cache on
    /// nearly every lookup. Fetching a group's slots in a loop without branches lets those misses overlap.
    /// </summary>
    public void InternAll(ReadOnlySpan<byte> bytes, ReadOnlySpan<int> bounds, Span<int> ids)
    {
        Span<NameKey> keys = stackalloc NameKey[Group];
        Span<int> places = stackalloc int[Group];
        Span<(NameKey Key, int Id)> found = stackalloc (NameKey, int)[Group];
        for (var first = 0; first < ids.Length; first += Group)
        {
            var count = Math.Min(Group, ids.Length - first);
            for (var index = 0; index < count; index++)
            {
                keys[index] = NameKey.Of(bytes[bounds[first + index]..bounds[first + index + 1]]);
                places[index] = keys[index].Hash & (slots.Length - 1);
            }

            for (var index = 0; index < count; index++)
            {
                found[index] = slots[places[index]];
            }

            for (var index = 0; index < count; index++)
            {
                var name = bytes[bounds[first + index]..bounds[first + index + 1]];
                ids[first + index] = Matches(found[index], name, keys[index])
                    ? found[index].Id
                    : Intern(name, keys[index]);
            }
        }
    }

    /// <summary>The names in ordinal order, and the place in that order of each id.</summary>
    public (string[] Sorted, int[] Ranks) Sort()
    {
        var sorted = names.ToArray();
        var ids = Enumerable.Range(0, Count).ToArray();
        Array.Sort(sorted, ids, StringComparer.Ordinal);
        var ranks = new int[Count];
        for (var rank = 0; rank < ids.Length; rank++)
        {
            ranks[ids[rank]] = rank;
        }

        return (sorted, ranks);
    }

    private bool Matches(in (NameKey Key, int Id) slot, ReadOnlySpan<byte> name, NameKey key) =>
        slot.Key.Head == key.Head
        && slot.Key.Tail == key.Tail
        && (name.Length <= NameKey.ShortName || name.SequenceEqual(longNames[slot.Id]));

    private int Intern(ReadOnlySpan<byte> name, NameKey key)
    {
        var slot = key.Hash & (slots.Length - 1);
        for (; slots[slot].Key.Tail != 0; slot = (slot + 1) & (slots.Length - 1))
        {
            if (Matches(slots[slot], name, key))
            {
                return slots[slot].Id;
            }
        }

        slots[slot] = (key, Count);
        longNames.Add(name.Length > NameKey.ShortName ? name.ToArray() : null);
        names.Add(Encoding.UTF8.GetString(name));
        if (2 * Count > slots.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    private void Grow()
    {
        var old = slots;
        slots = new (NameKey, int)[2 * old.Length];
        foreach (var entry in old.Where(entry => entry.Key.Tail != 0))
        {
            var slot = entry.Key.Hash & (slots.Length - 1);
            while (slots[slot].Key.Tail != 0)
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            slots[slot] = entry;
        }
    }
}
