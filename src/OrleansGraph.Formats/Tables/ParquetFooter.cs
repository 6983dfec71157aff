using System.Buffers.Binary;

namespace OrleansGraph.Formats;

/// <summary>
/// Checks that a Parquet file's footer is well-formed compact Thrift, of bounded size and depth. Parquet.Net parses a
/// copy of the footer, out of reach of <see cref="StrictStream"/>, and would not end on one that is cut short.
/// </summary>
internal ref struct ParquetFooter(ReadOnlySpan<byte> bytes)
{
    private const int MaxBytes = 64 << 20;
    private const int MaxDepth = 64;
    private const int Struct = 12;

    private ReadOnlySpan<byte> rest = bytes;

    /// <exception cref="InvalidDataException">The footer is malformed.</exception>
    public static void Check(Stream file)
    {
        Span<byte> tail = stackalloc byte[8];
        file.Position = Math.Max(0, file.Length - tail.Length);
        file.ReadExactly(tail);
        var length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        var footer = new byte[tail.EndsWith("PAR1"u8) && length <= MaxBytes ? length : throw Damaged()];
        file.Position = file.Length - tail.Length - length;
        file.ReadExactly(footer);
        new ParquetFooter(footer).Skip(Struct, 0);
        file.Position = 0;
    }

    private static InvalidDataException Damaged() => new("Its footer is damaged, encrypted or cut short.");

    private void Skip(int type, int depth)
    {
        switch (depth > MaxDepth ? -1 : type)
        {
            // Within a list, a truth value takes a byte, as a small integer does.
            case 1 or 2 or 3:
                Take(1);
                break;
            case 4 or 5 or 6:
                Number();
                break;
            case 7:
                Take(sizeof(double));
                break;
            case 8:
                Take(Number());
                break;
            case 9:
                var header = Take(1)[0];
                for (var items = header >> 4 == 15 ? Number() : (ulong)header >> 4; items > 0; items--)
                {
                    Skip(header & 15, depth + 1);
                }

                break;
            case Struct:
                SkipFields(depth);
                break;
            default:
                throw Damaged();
        }
    }

    /// <summary>A field's byte holds its type, and its number unless that follows. A truth value is its type.</summary>
    private void SkipFields(int depth)
    {
        while (Take(1)[0] is var field and not 0)
        {
            if (field >> 4 == 0)
            {
                Number();
            }

            if ((field & 15) is not (1 or 2))
            {
                Skip(field & 15, depth + 1);
            }
        }
    }

    private ulong Number()
    {
        var number = 0UL;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var part = Take(1)[0];
            number |= (ulong)(part & 0x7f) << shift;
            if (part < 0x80)
            {
                return number;
            }
        }

        throw Damaged();
    }

    private ReadOnlySpan<byte> Take(ulong length)
    {
        var taken = length <= (ulong)rest.Length ? rest[..(int)length] : throw Damaged();
        rest = rest[taken.Length..];
        return taken;
    }
}
