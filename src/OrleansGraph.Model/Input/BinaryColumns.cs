using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Unicode;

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

    /// <summary>
    /// Reads what <see cref="WriteStrings"/> wrote into a table, without making strings, and gives the ids.
    /// </summary>
    public static int[] ReadNames(this BinaryReader reader, NameTable names)
    {
        var ids = new int[reader.ReadCount(1)];
        Span<byte> buffer = stackalloc byte[256];
        for (var index = 0; index < ids.Length; index++)
        {
            var length = reader.Read7BitEncodedInt();
            var name = length <= buffer.Length ? buffer[..length] : reader.ReadBytes(reader.Fitting(length, 1));
            reader.ReadExactly(length <= buffer.Length ? name : []);
            ids[index] = Utf8.IsValid(name)
                ? names.Intern(name)
                : throw new InvalidDataException("A name is not UTF-8.");
        }

        return ids;
    }

    private static int ReadCount(this BinaryReader reader, long bytesEach) =>
        reader.Fitting(reader.ReadInt32(), bytesEach);

    /// <summary>A count that the bytes after it can hold, so that a damaged one allocates nothing.</summary>
    private static int Fitting(this BinaryReader reader, int count, long bytesEach) =>
        count >= 0 && count * bytesEach <= reader.BaseStream.Length - reader.BaseStream.Position
            ? count
            : throw new InvalidDataException("A segment is damaged: a column is longer than the segment.");
}
