using Orleans.Storage;

namespace OrleansGraph.Server;

/// <summary>Records in SQLite, a row each.</summary>
internal sealed class SqliteStore(SqliteDatabase database) : IRecordStore
{
    private const string Select = "SELECT value, etag FROM records WHERE path = $1";
    private const string Insert = "INSERT INTO records VALUES ($1, $2, $3) ON CONFLICT DO NOTHING RETURNING 1";
    private const string Update = "UPDATE records SET etag = $2, value = $3 WHERE path = $1 AND etag = $4 RETURNING 1";
    private const string Range = "SELECT path FROM records WHERE path > $1 AND path < $2 ORDER BY path LIMIT 1000";

    public async Task<(byte[] Bytes, string ETag)?> Read(string path) =>
        await database.Run(Select, path) is [[byte[] bytes, string etag]] ? (bytes, etag) : null;

    public async Task<string> Replace(string path, byte[] bytes, string? etag)
    {
        var next = Ids.New();
        var written = etag is null
            ? database.Run(Insert, path, next, bytes)
            : database.Run(Update, path, next, bytes, etag);
        return await written is [_]
            ? next
            : throw new InconsistentStateException($"{path} has changed since it was read.");
    }

    public Task Put(string path, byte[] bytes) =>
        database.Run("REPLACE INTO records VALUES ($1, $2, $3)", path, Ids.New(), bytes);

    public Task Delete(string path) => database.Run("DELETE FROM records WHERE path = $1", path);

    public async IAsyncEnumerable<string> List(string prefix)
    {
        // Paths are printable ASCII, so all under the prefix come before this bound.
        for (var after = prefix; await database.Run(Range, after, prefix + '\x7f') is [_, ..] rows;)
        {
            foreach (var row in rows)
            {
                yield return after = (string)row[0];
            }
        }
    }
}
