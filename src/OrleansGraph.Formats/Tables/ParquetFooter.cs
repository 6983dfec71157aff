using System.Buffers.Binary;
using System.Reflection;
using Parquet.Meta;

namespace OrleansGraph.Formats;

/// <summary>
/// Parquet.Net parses a copy of a file's footer, out of reach of <see cref="StrictStream"/>, and never ends on one that
/// is cut short or has fields of the wrong types. So its own parser is first run here on a strict stream: if it ends
/// there, it ends on the copy. That parser is internal, hence the reflection, which every test of Parquet exercises.
/// </summary>
internal static class ParquetFooter
{
    private const int MaxBytes = 64 << 20;

    private static readonly TimeSpan MaxTime = TimeSpan.FromSeconds(5);

    private static readonly MethodInfo Parse =
        typeof(FileMetaData).GetMethod("Read", BindingFlags.Static | BindingFlags.NonPublic)!;

    /// <exception cref="InvalidDataException">The footer is malformed.</exception>
    public static void Check(Stream file)
    {
        Span<byte> tail = stackalloc byte[8];
        file.Position = Math.Max(0, file.Length - tail.Length);
        file.ReadExactly(tail);
        var length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        var footer = new byte[tail.EndsWith("PAR1"u8) && length <= MaxBytes ? length : throw Damaged(null)];
        file.Position = file.Length - tail.Length - length;
        file.ReadExactly(footer);
        file.Position = 0;

        using var deadline = new CancellationTokenSource(MaxTime);
        using var strict = new StrictStream(new MemoryStream(footer), deadline.Token);
        var thrift = Activator.CreateInstance(Parse.GetParameters()[0].ParameterType, strict);
        try
        {
            Parse.Invoke(null, [thrift]);
        }
        catch (TargetInvocationException failure)
        {
            throw Damaged(failure);
        }
    }

    private static InvalidDataException Damaged(Exception? cause) =>
        new("Its footer is damaged, encrypted or cut short.", cause);
}
