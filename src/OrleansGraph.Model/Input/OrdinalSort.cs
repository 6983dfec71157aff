using System.Runtime.CompilerServices;

namespace OrleansGraph;

/// <summary>
/// Puts names in the order of <see cref="StringComparer.Ordinal"/>. Many names are dealt into piles by one character
/// after another, which reads a character once where comparing reads it dozens of times.
/// </summary>
internal sealed class OrdinalSort
{
    private const int FewestToDeal = 1 << 12;
    private const int SmallPile = 12;
    private const int Deepest = 64;

    /// <summary>Pile 0 is for a name that has ended, and this one for every character beyond ASCII.</summary>
    private const int LastPile = 129;

    private readonly string[] names;
    private readonly int[] ids;
    private readonly int[] dealt;
    private readonly byte[] piles;

    private OrdinalSort(string[] names)
    {
        this.names = names;
        ids = [.. Enumerable.Range(0, names.Length)];
        dealt = new int[names.Length];
        piles = new byte[names.Length];
    }

    /// <summary>The positions of the names, in order of the names.</summary>
    public static int[] Order(string[] names)
    {
        var sort = new OrdinalSort(names);
        if (names.Length < FewestToDeal)
        {
            sort.Compare(0, names.Length);
        }
        else
        {
            sort.Deal(0, names.Length, depth: 0);
        }

        return sort.ids;
    }

    /// <summary>Sorts a range whose names agree in their first <paramref name="depth"/> characters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Deal(int start, int end, int depth)
    {
        Span<int> cursors = stackalloc int[LastPile + 1];
        for (var index = start; index < end; index++)
        {
            var name = names[ids[index]];
            piles[index] = (byte)(depth < name.Length ? Math.Min(name[depth] + 1, LastPile) : 0);
            cursors[piles[index]]++;
        }

        for (int pile = 0, next = start; pile <= LastPile; pile++)
        {
            (cursors[pile], next) = (next, next + cursors[pile]);
        }

        for (var index = start; index < end; index++)
        {
            dealt[cursors[piles[index]]++] = ids[index];
        }

        Array.Copy(dealt, start, ids, start, end - start);
        for (var pile = 1; pile <= LastPile; pile++)
        {
            var (from, to) = (cursors[pile - 1], cursors[pile]);
            if (to - from > SmallPile && pile < LastPile && depth < Deepest)
            {
                Deal(from, to, depth + 1);
            }
            else if (to - from > SmallPile)
            {
                Compare(from, to);
            }
            else if (to - from > 1)
            {
                Insert(from, to);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Insert(int start, int end)
    {
        for (var next = start + 1; next < end; next++)
        {
            var (id, at) = (ids[next], next);
            for (; at > start && string.CompareOrdinal(names[ids[at - 1]], names[id]) > 0; at--)
            {
                ids[at] = ids[at - 1];
            }

            ids[at] = id;
        }
    }

    private void Compare(int start, int end)
    {
        var range = ids[start..end];
        Array.Sort(Array.ConvertAll(range, id => names[id]), range, StringComparer.Ordinal);
        range.CopyTo(ids, start);
    }
}
