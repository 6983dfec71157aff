using System.IO.Compression;
using System.IO.Hashing;

namespace OrleansGraph.Formats;

/// <summary>
/// Reads a zip archive as a folder. Nothing is extracted, so the names within it never touch the disk.
/// </summary>
internal static class ZipFiles
{
    private const int MaxEntries = 100_000;

    /// <summary>
    /// The data files in an archive, in natural order. Any other file, a workbook too, stands for itself.
    /// </summary>
    public static IEnumerable<InputFile> Expand(InputFile file)
    {
        if (file.IsStream)
        {
            var content = new PeekStream(file.OpenGuarded(), file.Name);
            if (Sniffer.KindOf(content) != ContentKind.Zip)
            {
                return [file with { OpenRaw = () => content }];
            }

            // The list of an archive's files is at its end, so a pipe must be read whole.
            var bytes = InputFile.ReadWhole(content, file.Name);
            file = new InputFile(file.Name, () => new MemoryStream(bytes, writable: false));
        }

        using var stored = new PeekStream(file.OpenGuarded(), file.Name);
        return Sniffer.KindOf(stored) == ContentKind.Zip ? List(file) : [file];
    }

    /// <summary>
    /// Opens an archive whose declared content is within the limits. .NET reads no entry past its length.
    /// </summary>
    public static ZipArchive Open(Stream stream, InputFile file)
    {
        var name = file.Name;
        try
        {
            var archive = new ZipArchive(stream, ZipArchiveMode.Read);
            if (archive.Entries.Count > MaxEntries)
            {
                throw new InputException($"{name} holds over {Words.Number(MaxEntries)} files. Unpack it first.");
            }

            var length = archive.Entries.Sum(entry => (double)(ulong)entry.Length);
            Compression.CheckGrowth(stream.Length, (long)Math.Min(length, 1e18), file);
            return archive;
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException)
        {
            throw new InputException($"{name} is damaged or cut short. Copy or compress it again.", failure);
        }
    }

    private static List<InputFile> List(InputFile file)
    {
        using var stream = file.OpenGuarded();
        using var archive = Open(stream, file);
        if (archive.GetEntry("[Content_Types].xml") is not null)
        {
            return [file];
        }

        if (archive.GetEntry("META-INF/manifest.xml") is not null || archive.Entries.Any(entry => entry.IsEncrypted))
        {
            throw new InputException($"{file.Name} is encrypted, or an OpenDocument file. Save the data as CSV.");
        }

        var entries = archive.Entries.Index()
            .Where(entry => entry.Item.Name.Length > 0 && InputFiles.IsData(entry.Item.Name))
            .OrderBy(entry => entry.Item.FullName, NaturalOrder.Instance)
            .Select(entry => new InputFile(
                $"{file.Name}/{Words.Printable(entry.Item.FullName)}", () => OpenEntry(file, entry.Index))
            {
                MaxBytes = file.MaxBytes,
            })
            .ToList();
        return entries.Count > 0 ? entries : throw new InputException($"{file.Name} holds no files.");
    }

    private static EntryStream OpenEntry(InputFile file, int index)
    {
        var archive = new ZipArchive(file.OpenGuarded(), ZipArchiveMode.Read);
        return new EntryStream(archive, archive.Entries[index]);
    }

    /// <summary>Verifies the checksum, which .NET does not, and closes the archive with the entry.</summary>
    private sealed class EntryStream(ZipArchive archive, ZipArchiveEntry entry) : ForwardStream(entry.Open())
    {
        private readonly Crc32 checksum = new();

        public override int Read(Span<byte> buffer)
        {
            var read = Inner.Read(buffer);
            checksum.Append(buffer[..read]);
            return read > 0 || buffer.IsEmpty || checksum.GetCurrentHashAsUInt32() == entry.Crc32
                ? read
                : throw new InvalidDataException("The checksum is wrong.");
        }

        protected override void Dispose(bool disposing)
        {
            base.Dispose(disposing);
            archive.Dispose();
        }
    }
}
