using System.Text;
using System.Text.Unicode;

namespace OrleansGraph.Formats;

/// <summary>
/// Passes valid UTF-8 through. If the first bytes beyond ASCII are mostly not UTF-8, the text is in a legacy code page:
/// it is read as Windows-1252, with a note. That keeps distinct names distinct, even if the code page was another.
/// </summary>
internal sealed class Utf8OrLegacyStream(Stream inner, string name, InputScan scan, bool mayBeLegacy)
    : ForwardStream(inner)
{
    private const int BlockBytes = 1 << 16;

    private readonly byte[] block = new byte[BlockBytes];
    private ReadOnlyMemory<byte> ready;

    /// <summary>The start of a character that the last block cut through.</summary>
    private byte[] carried = [];
    private Encoding? legacy;
    private bool mustBeUtf8 = !mayBeLegacy;
    private long lines;

    public override int Read(Span<byte> buffer)
    {
        while (ready.IsEmpty)
        {
            carried.CopyTo(block, 0);
            var read = Inner.Read(block.AsSpan(carried.Length));
            if (read + carried.Length == 0)
            {
                return 0;
            }

            ready = Decode(block.AsMemory(0, read + carried.Length), isLast: read == 0);
        }

        var length = Math.Min(buffer.Length, ready.Length);
        ready.Span[..length].CopyTo(buffer);
        ready = ready[length..];
        return length;
    }

    /// <summary>The length without a last character that may be incomplete.</summary>
    private static int WholeCharacters(ReadOnlySpan<byte> bytes)
    {
        for (var back = 1; back <= Math.Min(3, bytes.Length) && bytes[^back] >= 0x80; back++)
        {
            if (bytes[^back] >= 0xc0)
            {
                return bytes.Length - back;
            }
        }

        return bytes.Length;
    }

    private ReadOnlyMemory<byte> Decode(ReadOnlyMemory<byte> bytes, bool isLast)
    {
        var length = isLast ? bytes.Length : WholeCharacters(bytes.Span);
        carried = bytes[length..].ToArray();
        var whole = bytes.Span[..length];
        if (legacy is null && Utf8.IsValid(whole))
        {
            mustBeUtf8 |= !Ascii.IsValid(whole);
            lines += whole.Count((byte)'\n');
            return bytes[..length];
        }

        legacy ??= FallBack(whole);
        return Encoding.UTF8.GetBytes(legacy.GetString(whole));
    }

    private Encoding FallBack(ReadOnlySpan<byte> bytes)
    {
        Utf8.ToUtf16(bytes, new char[bytes.Length], out var valid, out _, replaceInvalidSequences: false);
        var where = $"{name}, line {Words.Exact(lines + bytes[..valid].Count((byte)'\n') + 1)}";
        var beyondAscii = Encoding.UTF8.GetString(bytes).Where(character => !char.IsAscii(character)).ToList();
        var mostlyValid = 2 * beyondAscii.Count(character => character == '\ufffd') <= beyondAscii.Count;
        if (mustBeUtf8 || mostlyValid)
        {
            throw new InputException(
                $"{where}: this is not valid UTF-8, though the rest of the text is. "
                + "Mend the line, or name the file's encoding with --encoding.");
        }

        scan.Note($"{where} is not UTF-8, so the file was read as windows-1252. If names look wrong, set --encoding.");
        return TextDecoding.Find("windows-1252");
    }
}
