using System.Runtime.CompilerServices;
using System.Text;

namespace OrleansGraph;

/// <summary>Numbers distinct names in order of arrival. It keeps UTF-8, and makes a string only if asked.</summary>
internal sealed class NameTable
{
    private const int Group = 64;

    /// <summary>Where each name starts in <see cref="text"/>, and where the last ends.</summary>
    private readonly List<int> starts = [0];
    private readonly NumberedNames numbered = new();
    private byte[] text = new byte[1024];
    private string?[] strings = [];

    /// <summary>Open addressing, at most half full. Finding a short name touches nothing else.</summary>
    private (NameKey Key, int Id)[] slots = new (NameKey, int)[1024];

    public int Count => starts.Count - 1;

    /// <summary>Several threads may ask at once. At worst, each makes its own string.</summary>
    public string this[int id]
    {
        get
        {
            var made = strings;
            if (id >= made.Length)
            {
                Array.Resize(ref made, Math.Max(Count, 2 * made.Length));
                strings = made;
            }

            return made[id] ??= Encoding.UTF8.GetString(BytesOf(id));
        }
    }

    public ReadOnlySpan<byte> BytesOf(int id) => text.AsSpan(starts[id], starts[id + 1] - starts[id]);

    public int Intern(string name) => Intern(Encoding.UTF8.GetBytes(name));

    public int Intern(ReadOnlySpan<byte> name) => Intern(name, NameKey.Of(name));

    /// <summary>
    /// Interns many names, where name i is <c>bytes[bounds[i]..bounds[i + 1]]</c>. Known numbers need no hashing.
    /// </summary>
    public void InternAll(ReadOnlySpan<byte> bytes, ReadOnlySpan<int> bounds, Span<int> ids)
    {
        numbered.FindAll(bytes, bounds, ids);
        Span<int> unknown = stackalloc int[Group];
        for (var next = 0; ids[next..].IndexOf(-1) is var offset and >= 0;)
        {
            var count = 0;
            for (next += offset; next < ids.Length && count < Group; next++)
            {
                unknown[count] = next;
                count += ids[next] >>> 31;
            }

            InternGroup(bytes, bounds, unknown[..count], ids);
        }
    }

    /// <summary>The names in ordinal order, and the place in that order of each id.</summary>
    public (string[] Sorted, int[] Ranks) Sort()
    {
        var names = new string[Count];
        for (var id = 0; id < names.Length; id++)
        {
            names[id] = this[id];
        }

        var (ids, sorted, ranks) = (OrdinalSort.Order(names), new string[Count], new int[Count]);
        for (var rank = 0; rank < ids.Length; rank++)
        {
            sorted[rank] = names[ids[rank]];
            ranks[ids[rank]] = rank;
        }

        return (sorted, ranks);
    }

    /// <summary>
    /// Interns the chosen names. A large table misses the cache on nearly every lookup. Fetching their slots in a loop
    /// without branches lets those misses overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InternGroup(
        ReadOnlySpan<byte> bytes, ReadOnlySpan<int> bounds, ReadOnlySpan<int> chosen, Span<int> ids)
    {
        Span<NameKey> keys = stackalloc NameKey[Group];
        Span<int> places = stackalloc int[Group];
        Span<(NameKey Key, int Id)> found = stackalloc (NameKey, int)[Group];
        for (var index = 0; index < chosen.Length; index++)
        {
            keys[index] = NameKey.Of(bytes[bounds[chosen[index]]..bounds[chosen[index] + 1]]);
            places[index] = keys[index].Hash & (slots.Length - 1);
        }

        for (var index = 0; index < chosen.Length; index++)
        {
            found[index] = slots[places[index]];
        }

        for (var index = 0; index < chosen.Length; index++)
        {
            var (start, end) = (bounds[chosen[index]], bounds[chosen[index] + 1]);
            var name = bytes[start..end];
            var id = Matches(found[index], name, keys[index]) ? found[index].Id : Intern(name, keys[index]);
            ids[chosen[index]] = id;
            numbered.Offer(NumberedNames.NumberOf(bytes, start, end), id, Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Matches(in (NameKey Key, int Id) slot, ReadOnlySpan<byte> name, NameKey key) =>
        slot.Key.Head == key.Head
        && slot.Key.Tail == key.Tail
        && (name.Length <= NameKey.ShortName || name.SequenceEqual(BytesOf(slot.Id)));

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
        Append(name);
        if (2 * Count > slots.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    private void Append(ReadOnlySpan<byte> name)
    {
        var end = (long)starts[^1] + name.Length;
        if (end > text.Length)
        {
            Array.Resize(ref text, end <= Array.MaxLength
                ? (int)Math.Min(Array.MaxLength, Math.Max(end, 3L * text.Length))
                : throw new InputException("The distinct names take over 2 GiB. Shorten them, or split the input."));
        }

        name.CopyTo(text.AsSpan(starts[^1]));
        starts.Add((int)end);
    }

    /// <summary>A small table grows faster, since placing every name again costs more than its room.</summary>
    private void Grow()
    {
        var old = slots;
        slots = new (NameKey, int)[(old.Length < 1 << 18 ? 4 : 2) * old.Length];
        foreach (var entry in old)
        {
            if (entry.Key.Tail != 0)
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
}
