using System.Numerics;
using MemoryPack;
using OrleansGraph.Changes;

namespace OrleansGraph.Mining.Changes;

/// <summary>
/// Whether an edge is present in each snapshot of a window, a bit each (Definition 1). Two waveforms have the same
/// transition sequence exactly when they start alike and change equally often, so one number stands for the shape.
/// </summary>
/// <param name="Bits">Bit k of word w is snapshot 64w + k of the window.</param>
/// <param name="Length">The number of snapshots.</param>
/// <param name="Shape">Twice the number of changes, plus the first bit.</param>
[MemoryPackable]
internal sealed partial record Waveform(ulong[] Bits, int Length, int Shape)
{
    public bool this[int position] => ((Bits[position >> 6] >> position) & 1) == 1;

    /// <summary>The waveform of an edge that makes the given changes, at least one, within a window.</summary>
    public static Waveform Of(ReadOnlySpan<Change> changes, Window window)
    {
        var bits = new ulong[(window.Length + 63) >> 6];
        var startsPresent = !changes[0].Rises;
        var (present, next) = (startsPresent, 0);
        for (var position = 0; position < window.Length; position++)
        {
            if (next < changes.Length && changes[next].Snapshot == window.First + position)
            {
                present = changes[next++].Rises;
            }

            bits[position >> 6] |= present ? 1UL << position : 0;
        }

        return new Waveform(bits, window.Length, (2 * changes.Length) + (startsPresent ? 1 : 0));
    }

    /// <summary>
    /// Definitions 5 and 6 in snapshots: divide by <see cref="Length"/> for the distance from 0 to 1.
    /// </summary>
    public int DistanceTo(Waveform other, TemporalDistance measure)
    {
        if (measure == TemporalDistance.Shape && Shape != other.Shape)
        {
            return Length;
        }

        var differences = 0;
        for (var word = 0; word < Bits.Length; word++)
        {
            differences += BitOperations.PopCount(Bits[word] ^ other.Bits[word]);
        }

        return differences;
    }

    public Waveform Slice(int start, int length)
    {
        var bits = new ulong[(length + 63) >> 6];
        var changes = 0;
        for (var position = 0; position < length; position++)
        {
            bits[position >> 6] |= this[start + position] ? 1UL << position : 0;
            changes += position > 0 && this[start + position] != this[start + position - 1] ? 1 : 0;
        }

        return new Waveform(bits, length, (2 * changes) + (this[start] ? 1 : 0));
    }

    public override string ToString() => string.Create(Length, this, static (text, waveform) =>
    {
        for (var position = 0; position < text.Length; position++)
        {
            text[position] = waveform[position] ? '1' : '0';
        }
    });
}
