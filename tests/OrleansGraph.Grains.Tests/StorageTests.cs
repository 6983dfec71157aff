using Orleans.Storage;
using OrleansGraph.Contracts;
using OrleansGraph.Server;

namespace OrleansGraph.Grains.Tests;

/// <summary>
/// What every storage profile must do. Each profile's class lists these, with its own reason to skip.
/// </summary>
public abstract class StorageTests
{
    /// <summary>Opens the same store anew, as a restarted process would.</summary>
    private protected abstract Task<IRecordStore> Open();

    public static TheoryData<string> Rules() =>
    [
        nameof(A_record_and_its_payload_survive_a_restart),
        nameof(Of_writers_that_read_the_same_version_exactly_one_wins),
        nameof(A_writer_cannot_bring_back_what_was_deleted),
        nameof(Odd_names_have_records_of_their_own),
        nameof(Deleting_a_folder_leaves_its_neighbours),
    ];

    protected Task Check(string rule) => (Task)typeof(StorageTests)
        .GetMethod(rule, System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Instance)
        .Invoke(this, null);

    private async Task A_record_and_its_payload_survive_a_restart()
    {
        var payload = Enumerable.Range(0, 3_000_000).Select(number => (byte)number).ToArray();
        await new StoredRecord<Note>(new Folder(await Open()), "note").Write(new("kept") { Payload = payload });

        var read = await new Folder(await Open()).Read<Note>("note");

        Assert.Equal("kept", read.Text);
        Assert.True(payload.SequenceEqual(read.Payload));
    }

    private async Task Of_writers_that_read_the_same_version_exactly_one_wins()
    {
        var store = await Open();
        for (var round = 0; round < 2; round++)
        {
            var etag = (await store.Read("note"))?.ETag;
            var failures = await Task.WhenAll(Enumerable.Range(0, 8).Select(writer =>
                Record.ExceptionAsync(() => store.Replace("note", [(byte)writer], etag))));

            Assert.Equal(7, failures.Count(failure => failure is InconsistentStateException));
            Assert.Equal([(byte)Array.IndexOf(failures, null)], (await store.Read("note")).Value.Bytes);
        }
    }

    private async Task A_writer_cannot_bring_back_what_was_deleted()
    {
        var store = await Open();
        var etag = await store.Replace("note", [1], null);

        await store.Delete("note");
        await store.Delete("note");

        await Assert.ThrowsAsync<InconsistentStateException>(() => store.Replace("note", [2], etag));
        Assert.Null(await store.Read("note"));
    }

    private async Task Odd_names_have_records_of_their_own()
    {
        var root = new Folder(await Open());
        string[] names =
        [
            "a",
            "A",
            "a/b",
            "a%2Fb",
            "a\\b",
            "a.og",
            "..",
            "a ",
            "é",
            "e\u0301",
            "",
            new('x', 3000),
            "~" + Ids.HashOf("A"),
        ];
        var pairs = names.SelectMany(_ => names.Take(4), (folder, record) => (folder, record)).ToList();

        await Task.WhenAll(pairs.Select(pair => root[pair.folder].Put(pair.record, new Note($"{pair}"))));

        var read = await Task.WhenAll(pairs.Select(pair => root[pair.folder].Read<Note>(pair.record)));
        Assert.Equal(pairs.Select(pair => $"{pair}"), read.Select(note => note.Text));
    }

    private async Task Deleting_a_folder_leaves_its_neighbours()
    {
        var root = new Folder(await Open());
        await Task.WhenAll(
            Enumerable.Range(0, ManyRecords).Select(name => root["a"]["deep"].Put($"{name}", new Note(""))));
        await Task.WhenAll(
            root["a-b"].Put("x", new Note("")), root["ab"].Put("x", new Note("")), root.Put("a", new Note("")));
        Assert.Equal(ManyRecords, await root.Store.List("a/").CountAsync());

        await root["a"].DeleteAll();

        Assert.Equal(["a-b/x.og", "a.og", "ab/x.og"], await root.Store.List("").ToListAsync());
    }

    /// <summary>More than one page of a listing, where that is cheap.</summary>
    protected virtual int ManyRecords => 1100;

    internal sealed record Note(string Text) : PayloadRecord;
}

public sealed class AzureStorageTests : StorageTests
{
    private readonly string cluster = Azurite.NewCluster();

    protected override int ManyRecords => 40;

    [AzuriteTheory, MemberData(nameof(Rules))]
    public Task Holds(string rule) => Check(rule);

    [Theory]
    [InlineData(null, "connection string")]
    [InlineData("AccountKey=secret;nonsense", "connection string")]
    public void An_account_that_cannot_be_used_is_refused_without_quoting_it(string account, string cause)
    {
        var message = Assert.Throws<InputException>(() => AzureProfile.Connect(account)).Message;

        Assert.Contains(cause, message);
        Assert.DoesNotContain("secret", message);
    }

    private protected override async Task<IRecordStore> Open() =>
        (await AzureProfile.Open(Azurite.Account, cluster)).Store;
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

    [Theory, MemberData(nameof(Rules))]
    public Task Holds(string rule) => Check(rule);

    [Fact]
    public async Task A_full_disk_fails_the_write_and_keeps_what_was_stored()
    {
        var record = new StoredRecord<Note>(new Folder(await Open()), "note");
        await record.Write(new("kept"));
        await database.Run("PRAGMA max_page_count = 20");

        var failure =
            await Assert.ThrowsAsync<StoreException>(() => record.Write(new("lost") { Payload = new byte[1_000_000] }));

        Assert.Contains("full", failure.Message);
        Assert.Equal("kept", (await record.Read()).Text);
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
        var bytes = RecordFormat.ToBytes(new Note("text"));
        bytes[changedByte]++;

        Assert.Contains(cause, Assert.Throws<StoreException>(() => RecordFormat.Parse<Note>(bytes)).Message);
    }

    private protected override Task<IRecordStore> Open()
    {
        database?.Dispose();
        database = new SqliteDatabase(folder.PathOf("db"));
        return Task.FromResult<IRecordStore>(new SqliteStore(database));
    }
}
