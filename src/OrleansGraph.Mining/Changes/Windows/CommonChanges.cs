using System.Runtime.CompilerServices;

namespace OrleansGraph.Mining.Changes;

/// <summary>Enumerates the numbers of those changes of an edge that are also in a list, by merging the two.</summary>
/// <param name="own">Some consecutive changes of the edge.</param>
/// <param name="first">The number of the first of them.</param>
/// <param name="wanted">The list, in order of time.</param>
internal ref struct CommonChanges(ReadOnlySpan<Change> own, int first, ReadOnlySpan<Change> wanted)
{
    private readonly ReadOnlySpan<Change> own = own;
    private readonly ReadOnlySpan<Change> wanted = wanted;
    private int nextOwn;
    private int nextWanted;

    public readonly int Current => first + nextOwn - 1;

    public readonly CommonChanges GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        while (nextOwn < own.Length && nextWanted < wanted.Length)
        {
            var order = own[nextOwn].CompareTo(wanted[nextWanted]);
            nextOwn += order <= 0 ? 1 : 0;
            nextWanted += order >= 0 ? 1 : 0;
            if (order == 0)
            {
                return true;
            }
        }

        return false;
    }
}
