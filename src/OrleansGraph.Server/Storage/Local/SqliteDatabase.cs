using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;

namespace OrleansGraph.Server;

/// <summary>
/// One SQLite connection on a thread of its own. Whatever is waiting runs in one transaction, so many writes share one
/// flush to disk, and none is answered before that flush.
/// </summary>
internal sealed class SqliteDatabase : IDisposable
{
    private const int SchemaVersion = 1;
    private const int MostPerTransaction = 256;

    private readonly SqliteConnection connection;
    private readonly BlockingCollection<Operation> waiting = [];
    private readonly Thread thread;

    public SqliteDatabase(string path)
    {
        connection = new(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        try
        {
            connection.Open();
            Prepare();
        }
        catch (Exception failure)
        {
            connection.Dispose();
            throw Explain(failure);
        }

        thread = new Thread(Work) { IsBackground = true, Name = "sqlite" };
        thread.Start();
    }

    /// <summary>Runs a statement with the parameters $1, $2 and so on, and gives the rows that it returns.</summary>
    public Task<List<object[]>> Run(string sql, params object[] parameters)
    {
        var operation = new Operation(sql, parameters);
        waiting.Add(operation);
        return operation.Outcome.Task;
    }

    public void Dispose()
    {
        waiting.CompleteAdding();
        thread.Join();
        connection.Dispose();
    }

    private static StoreException Explain(Exception failure) => failure as StoreException
        ?? new StoreException($"The data folder's database failed. {failure.Message} What was acknowledged is kept.");

    private void Prepare()
    {
        if (Execute("PRAGMA user_version") is [[long version and > SchemaVersion]])
        {
            throw new StoreException(
                $"The data folder has format version {version}, and this program knows up to {SchemaVersion}. "
                + "Upgrade OrleansGraph. Nothing was changed.");
        }

        // Segments take a system call for each page, and small records a whole page.
        Execute("PRAGMA page_size = 16384");
        Execute("PRAGMA auto_vacuum = FULL");
        Execute("PRAGMA journal_mode = WAL");
        Execute("PRAGMA synchronous = FULL");
        Execute("CREATE TABLE IF NOT EXISTS records (path TEXT PRIMARY KEY, etag TEXT NOT NULL, value BLOB NOT NULL)");
        Execute($"PRAGMA user_version = {SchemaVersion}");
    }

    private void Work()
    {
        foreach (var first in waiting.GetConsumingEnumerable())
        {
            List<Operation> batch = [first];
            while (batch.Count < MostPerTransaction && waiting.TryTake(out var next))
            {
                batch.Add(next);
            }

            // One statement that fails, as a large write does on a full disk, must not fail its neighbours.
            if (!TryCommit(batch, reportFailure: batch.Count == 1) && batch.Count > 1)
            {
                batch.ForEach(operation => TryCommit([operation], reportFailure: true));
            }
        }
    }

    private bool TryCommit(List<Operation> batch, bool reportFailure)
    {
        try
        {
            using var transaction = connection.BeginTransaction(deferred: true);
            var rows = batch.ConvertAll(operation => Execute(operation.Sql, operation.Parameters));
            transaction.Commit();
            foreach (var (operation, row) in batch.Zip(rows))
            {
                operation.Outcome.SetResult(row);
            }

            return true;
        }
        catch (Exception failure)
        {
            if (reportFailure)
            {
                batch[0].Outcome.SetException(Explain(failure));
            }

            return false;
        }
    }

    private List<object[]> Execute(string sql, params object[] parameters)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (index, value) in parameters.Index())
        {
            command.Parameters.AddWithValue($"${Words.Exact(index + 1)}", value);
        }

        using var reader = command.ExecuteReader();
        var rows = new List<object[]>();
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
        }

        return rows;
    }

    private sealed record Operation(string Sql, object[] Parameters)
    {
        public TaskCompletionSource<List<object[]>> Outcome { get; } =
            new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
