using Orleans.Storage;
using OrleansGraph.Server;

namespace OrleansGraph.Grains.Tests;

/// <summary>What every storage profile must do.</summary>
public abstract class StorageTests
{
    private readonly GrainId grain = GrainId.Create("test", Contracts.GrainKey.Of("tenant", "odd / näme"));

    /// <summary>Opens the same store anew, as a restarted process would.</summary>
    protected abstract Task<IGrainStorage> Open();

    [Fact]
    public async Task A_record_and_its_payload_survive_a_restart()
    {
        var payload = Enumerable.Range(0, 3_000_000).Select(number => (byte)number).ToArray();
        await (await Open()).WriteStateAsync("note", grain, new GrainState<Note>(new("kept") { Payload = payload }));

        var read = await Read(await Open());

        Assert.Equal("kept", read.State.Text);
        Assert.True(payload.SequenceEqual(read.State.Payload));
    }

    [Fact]
    public async Task Of_writers_that_read_the_same_version_exactly_one_wins()
    {
        var storage = await Open();
        for (var round = 0; round < 2; round++)
        {
            var etag = (await Read(storage)).ETag;
            var failures = await Task.WhenAll(Enumerable.Range(0, 8).Select(writer => Record.ExceptionAsync(() =>
                storage.WriteStateAsync("note", grain, new GrainState<Note>(new($"{writer}"), etag)))));

            Assert.Equal(7, failures.Count(failure => failure is InconsistentStateException));
            Assert.Equal($"{Array.IndexOf(failures, null)}", (await Read(storage)).State.Text);
        }
    }

    [Fact]
    public async Task Only_the_current_version_can_be_cleared()
    {
        var storage = await Open();
        var state = new GrainState<Note>(new("first"));
        await storage.WriteStateAsync("note", grain, state);
        var stale = await Read(storage);
        await storage.WriteStateAsync("note", grain, state);

        await Assert.ThrowsAsync<InconsistentStateException>(() => storage.ClearStateAsync("note", grain, stale));
        await storage.ClearStateAsync("note", grain, state);

        Assert.False((await Read(storage)).RecordExists);
    }

    private async Task<GrainState<Note>> Read(IGrainStorage storage)
    {
        var state = new GrainState<Note>();
        await storage.ReadStateAsync("note", grain, state);
        return state;
    }

    internal sealed record Note(string Text) : PayloadRecord;
}

public sealed class LocalStorageTests : StorageTests, IDisposable
{
    private readonly TempFolder folder = new();
    private SqliteDatabase database;

    public void Dispose()
    {
        database?.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task A_full_disk_fails_the_write_and_keeps_what_was_stored()
    {
        var storage = await Open();
        var (grain, state) = (GrainId.Create("test", "tenant"), new GrainState<Note>(new("kept")));
        await storage.WriteStateAsync("note", grain, state);
        await database.Run("PRAGMA max_page_count = 20");
        state.State = new Note("lost") { Payload = new byte[1_000_000] };

        var failure = await Assert.ThrowsAsync<StoreException>(() => storage.WriteStateAsync("note", grain, state));

        await storage.ReadStateAsync("note", grain, state);
        Assert.Contains("full", failure.Message);
        Assert.Equal("kept", state.State.Text);
    }

    [Fact]
    public async Task A_newer_database_is_refused()
    {
        await Open();
        await database.Run("PRAGMA user_version = 2");

        Assert.Contains(
            "version 2", Assert.Throws<StoreException>(() => new SqliteDatabase(folder.PathOf("db"))).Message);
    }

    [Theory]
    [InlineData(2, "Upgrade")]
    [InlineData(20, "damaged")]
    public void A_newer_or_damaged_record_is_refused(int changedByte, string cause)
    {
        var bytes = new RecordSerializer().Serialize(new Note("text")).ToArray();
        bytes[changedByte]++;

        Assert.Contains(
            cause, Assert.Throws<StoreException>(() => new RecordSerializer().Deserialize<Note>(new(bytes))).Message);
    }

    protected override Task<IGrainStorage> Open()
    {
        database?.Dispose();
        database = new SqliteDatabase(folder.PathOf("db"));
        return Task.FromResult<IGrainStorage>(new SqliteGrainStorage(database, new RecordSerializer()));
    }
}
