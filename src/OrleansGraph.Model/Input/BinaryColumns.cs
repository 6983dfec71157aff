using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OrleansGraph;

/// <summary>Columns in a stored segment: a 32-bit count, then the little-endian values or the UTF-8 strings.</summary>
internal static class BinaryColumns
{
    public static void WriteColumn<T>(this BinaryWriter writer, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        writer.Write(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values));
    }

    public static T[] ReadColumn<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var values = new T[reader.ReadCount(Unsafe.SizeOf<T>())];
        reader.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    public static void WriteStrings(this BinaryWriter writer, IReadOnlyCollection<string> values)
    {
        writer.Write(values.Count);
        foreach (var value in values)
        {
            writer.Write(value);
        }
    }

    public static string[] ReadStrings(this BinaryReader reader)
    {
        var values = new string[reader.ReadCount(1)];
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = reader.ReadString();
        }

        return values;
    }

    /// <summary>A count that the bytes after it can hold, so that a damaged one allocates nothing.</summary>
    private static int ReadCount(this BinaryReader reader, long bytesEach) =>
        reader.ReadInt32() is >= 0 and var count
        && count * bytesEach <= reader.BaseStream.Length - reader.BaseStream.Position
            ? count
            : throw new InvalidDataException("A segment is damaged: a column is longer than the segment.");
}
