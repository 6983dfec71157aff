namespace OrleansGraph.Formats;

/// <summary>Writes a file whole or not at all. If the writing fails, what was there before stays.</summary>
internal static class OutputFile
{
    /// <summary>Refuses a path that cannot be written, before any work is spent on its content.</summary>
    public static void Check(string path)
    {
        var folder = path.Length == 0 ? null : Path.GetDirectoryName(Path.GetFullPath(path));
        if (Directory.Exists(path) || !Directory.Exists(folder))
        {
            var problem = Directory.Exists(path) ? "it is a folder" : "its folder does not exist";
            throw new InputException($"{Words.Quote(path)} cannot be written: {problem}. Name another file.");
        }
    }

    public static void Write(string path, Action<Stream> write)
    {
        Check(path);
        var file = new FileInfo(path);
        if (Path.GetDirectoryName(file.FullName) is "/dev" or "/dev/fd")
        {
            // A device such as /dev/stdout must be written in place, never replaced.
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        var target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(true)!.FullName;
        var draft = Path.Join(Path.GetDirectoryName(target), $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
            {
                if (File.Exists(target) && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var cause = failure.Message.Replace(draft, path, StringComparison.Ordinal);
            throw new IOException($"{Words.Printable(path)} was not written: {cause}", failure);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
