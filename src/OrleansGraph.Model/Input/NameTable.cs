using System.Text;

namespace OrleansGraph;

/// <summary>Numbers distinct names in order of arrival. It looks UTF-8 up without making a string of it.</summary>
internal sealed class NameTable
{
    private const int ShortName = 7;

    /// <summary>Unknown to whoever wrote the input, so that no file can be made to collide.</summary>
    private static readonly ulong Multiplier = (ulong)Random.Shared.NextInt64() * 2 + 1;

    private readonly List<string> names = [];
    private readonly List<byte[]?> longNames = [];

    /// <summary>Open addressing. A short name is its own key, so finding it touches one cache line.</summary>
    private (ulong Key, int Id)[] slots = new (ulong, int)[1024];

    public int Count => names.Count;

    public string this[int id] => names[id];

    public int Intern(string name) => Intern(Encoding.UTF8.GetBytes(name));

    public int Intern(ReadOnlySpan<byte> name)
    {
        var key = KeyOf(name);
        for (var slot = SlotOf(key); ; slot = (slot + 1) & (slots.Length - 1))
        {
            var (found, id) = slots[slot];
            if (found == key && (name.Length <= ShortName || name.SequenceEqual(longNames[id])))
            {
                return id;
            }

            if (found == 0)
            {
                return Add(name, key, slot);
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

    /// <summary>
    /// Never 0. A short name is packed behind a marker bit, and a long one is hashed with the top bit set.
    /// </summary>
    private static ulong KeyOf(ReadOnlySpan<byte> name)
    {
        if (name.Length > ShortName)
        {
            var hash = default(HashCode);
            hash.AddBytes(name);
            return (1UL << 63) | (uint)hash.ToHashCode();
        }

        var key = 1UL;
        foreach (var unit in name)
        {
            key = (key << 8) | unit;
        }

        return key;
    }

    private int SlotOf(ulong key)
    {
        var mixed = key * Multiplier;
        return (int)(((mixed ^ (mixed >> 32)) * 0x9E3779B97F4A7C15) >> 33) & (slots.Length - 1);
    }

    private int Add(ReadOnlySpan<byte> name, ulong key, int slot)
    {
        slots[slot] = (key, Count);
        longNames.Add(name.Length > ShortName ? name.ToArray() : null);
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
        slots = new (ulong, int)[2 * old.Length];
        foreach (var entry in old.Where(entry => entry.Key != 0))
        {
            var slot = SlotOf(entry.Key);
            while (slots[slot].Key != 0)
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            slots[slot] = entry;
        }
    }
}
