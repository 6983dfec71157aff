using MemoryPack;
using Microsoft.Win32.SafeHandles;

namespace OrleansGraph.Mining.Stories;

/// <summary>
/// A page for each past interval. Past a budget, the oldest move to a temporary file that ends with this object or its
/// process. A checkpoint holds the pages themselves, so it can resume on another machine.
/// </summary>
[MemoryPackable]
internal sealed partial class Archive
{
    private readonly List<(long Offset, int Length)> onDisk = [];
    private readonly List<byte[]?> pages = [];
    private SafeFileHandle? file;
    private long bytesInMemory;

    [MemoryPackIgnore]
    public int Count => pages.Count;

    [MemoryPackIgnore]
    public int PagesOnDisk => onDisk.Count;

    [MemoryPackInclude]
    private byte[][] Contents
    {
        get => [.. Enumerable.Range(0, Count).Select(BytesOf)];
        set => Array.ForEach(value, Append);
    }

    public void Add<T>(T page, long budget)
    {
        Append(Packing.Pack(page));
        while (bytesInMemory > budget)
        {
            MoveOldestToDisk();
        }
    }

    public T Read<T>(int page) => Packing.Unpack<T>(BytesOf(page));

    private static SafeFileHandle CreateFile()
    {
        var (path, isWindows) = (Path.GetTempFileName(), OperatingSystem.IsWindows());
        var handle = File.OpenHandle(
            path, FileMode.Open, FileAccess.ReadWrite, options: isWindows ? FileOptions.DeleteOnClose : default);
        if (!isWindows)
        {
            File.Delete(path);
        }

        return handle;
    }

    private void Append(byte[] page)
    {
        pages.Add(page);
        bytesInMemory += page.Length;
    }

    private void MoveOldestToDisk()
    {
        var page = pages[onDisk.Count]!;
        var offset = onDisk.Count == 0 ? 0 : onDisk[^1].Offset + onDisk[^1].Length;
        RandomAccess.Write(file ??= CreateFile(), page, offset);
        pages[onDisk.Count] = null;
        onDisk.Add((offset, page.Length));
        bytesInMemory -= page.Length;
    }

    private byte[] BytesOf(int page)
    {
        if (pages[page] is { } held)
        {
            return held;
        }

        var bytes = new byte[onDisk[page].Length];
        for (var filled = 0; filled < bytes.Length;)
        {
            var read = RandomAccess.Read(file!, bytes.AsSpan(filled), onDisk[page].Offset + filled);
            filled += read > 0 ? read : throw new EndOfStreamException("The file of past intervals was cut short.");
        }

        return bytes;
    }
}
