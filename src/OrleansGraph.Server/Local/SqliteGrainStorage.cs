using Orleans.Storage;

namespace OrleansGraph.Server;

/// <summary>
/// Grain state in SQLite, a row a record. A write succeeds only with the ETag of the last read or write.
/// </summary>
internal sealed class SqliteGrainStorage(SqliteDatabase database, IGrainStorageSerializer serializer) : IGrainStorage
{
    private const string Select = "SELECT etag, value FROM records WHERE key = $1 AND kind = $2";
    private const string Insert = "INSERT INTO records VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING RETURNING 1";
    private const string Update =
        "UPDATE records SET etag = $3, value = $4 WHERE key = $1 AND kind = $2 AND etag = $5 RETURNING 1";
    private const string Delete = "DELETE FROM records WHERE key = $1 AND kind = $2 AND etag = $3 RETURNING 1";

    public async Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var row = await database.Run(Select, KeyOf(grainId), KindOf(grainId, stateName));
        grainState.State = row is null ? default! : serializer.Deserialize<T>(new BinaryData((byte[])row[1]));
        grainState.ETag = (string?)row?[0];
        grainState.RecordExists = row is not null;
    }

    public async Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var etag = Guid.NewGuid().ToString("N");
        var value = serializer.Serialize(grainState.State).ToArray();
        var (key, kind) = (KeyOf(grainId), KindOf(grainId, stateName));
        var written = grainState.ETag is null
            ? database.Run(Insert, key, kind, etag, value)
            : database.Run(Update, key, kind, etag, value, grainState.ETag);
        _ = await written ?? throw Conflict(grainId);
        grainState.ETag = etag;
        grainState.RecordExists = true;
    }

    public async Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var (key, kind) = (KeyOf(grainId), KindOf(grainId, stateName));
        var asExpected = grainState.ETag is null
            ? await database.Run(Select, key, kind) is null
            : await database.Run(Delete, key, kind, grainState.ETag) is not null;
        grainState.ETag = asExpected ? null : throw Conflict(grainId);
        grainState.RecordExists = false;
    }

    private static string KeyOf(GrainId grain) => grain.Key.ToString()!;

    private static string KindOf(GrainId grain, string stateName) => $"{grain.Type}/{stateName}";

    private static InconsistentStateException Conflict(GrainId grain) =>
        new($"The state of {grain} has changed since it was read.");
}
