using System.Runtime.CompilerServices;
using MemoryPack;

namespace OrleansGraph.Mining.Patterns;

/// <summary>
/// Instances of one pattern, in one array. Each is the graph's vertices and then its edges, in the pattern's order. An
/// inexact instance has <see cref="Missing"/> for a part that it lacks, which is never its first vertex.
/// </summary>
[MemoryPackable]
internal sealed partial class Instances(Pattern pattern)
{
    public const int Missing = -1;

    private readonly int vertices = pattern.Labels.Length;
    private readonly int width = pattern.Size;

    [MemoryPackInclude]
    private int[] cells = [];

    public Pattern Pattern { get; } = pattern;

    public int Count { get; private set; }

    public ReadOnlySpan<int> this[int instance] => cells.AsSpan(instance * width, width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Vertices(int instance) => cells.AsSpan(instance * width, vertices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Links(int instance) => cells.AsSpan((instance * width) + vertices, width - vertices);

    /// <summary>The vertices and edges that an instance has.</summary>
    public int SizeOf(int instance) => width - this[instance].Count(Missing);

    /// <summary>Makes room for one more, for the caller to fill.</summary>
    public Span<int> Append()
    {
        if ((Count + 1) * width > cells.Length)
        {
            Array.Resize(ref cells, Math.Max(4, 2 * Count) * width);
        }

        return cells.AsSpan(Count++ * width, width);
    }

    public void Add(ReadOnlySpan<int> instance) => instance.CopyTo(Append());

    public void AddRange(Instances others)
    {
        for (var instance = 0; instance < others.Count; instance++)
        {
            Add(others[instance]);
        }
    }

    public Instances Pick(IReadOnlyList<int> picked)
    {
        var some = new Instances(Pattern) { cells = new int[picked.Count * width] };
        for (var index = 0; index < picked.Count; index++)
        {
            some.Add(this[picked[index]]);
        }

        return some;
    }

    /// <summary>The same instances, in order of their vertices.</summary>
    public Instances Sorted()
    {
        var order = Enumerable.Range(0, Count).ToArray();
        Array.Sort(order, (one, other) => this[one].SequenceCompareTo(this[other]));
        return Pick(order);
    }
}
