namespace OrleansGraph.Server;

/// <summary>The folder of the local profile, locked against other processes. The lock ends with the process.</summary>
internal sealed class DataFolder : IDisposable
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    private readonly FileStream guard;

    private DataFolder(string path, FileStream guard)
    {
        DatabasePath = Path.Join(path, "orleansgraph.db");
        this.guard = guard;
    }

    public string DatabasePath { get; }

    public static DataFolder Open(string path)
    {
        var shown = Words.Quote(path);
        try
        {
            _ = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(path)
                : Directory.CreateDirectory(path, OwnerOnly);
            return new DataFolder(Path.GetFullPath(path), Lock(Path.Join(path, "orleansgraph.lock"), shown));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"The data folder {shown} cannot be used: {failure.Message} Name another.", failure);
        }
    }

    public void Dispose() => guard.Dispose();

    private static FileStream Lock(string path, string shown)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException failure) when (File.Exists(path))
        {
            throw new InputException(
                $"The data folder {shown} is in use by another process. Wait for it to end, or name another.", failure);
        }
    }
}
