using System.Text.Json;
using OrleansGraph.Contracts;

namespace OrleansGraph.Client;

/// <summary>One job of a tenant.</summary>
public sealed class JobClient
{
    private readonly Connection connection;
    private readonly ICoordinatorGrain job;

    internal JobClient(Connection connection, ICoordinatorGrain job, string id) =>
        (this.connection, this.job, Id) = (connection, job, id);

    /// <summary>Its id, by which any client or the HTTP API finds it again.</summary>
    public string Id { get; }

    /// <summary>Where it stands.</summary>
    public Task<JobInfo> DescribeAsync(CancellationToken cancellationToken = default) =>
        connection.Call(() => job.Watch(TimeSpan.Zero), cancellationToken);

    /// <summary>Waits for the job and gives its result. If the caller gives up, the job goes on.</summary>
    /// <typeparam name="TResult">The result record of the job's analysis.</typeparam>
    /// <exception cref="InputException">The job failed on its data or options.</exception>
    /// <exception cref="InvalidOperationException">It failed otherwise, or was cancelled.</exception>
    public async Task<TResult> GetResultAsync<TResult>(
        IProgress<WorkProgress>? progress = null, CancellationToken cancellationToken = default)
        where TResult : AnalysisResult
    {
        using var json = await Connection.Reaching(Read());
        return JsonSerializer.Deserialize<TResult>(json, ModelJson.Options)!;

        async Task<MemoryStream> Read()
        {
            await job.AwaitSuccess(connection.Retry, progress, cancellationToken);
            return await job.ReadResult(connection.Retry, cancellationToken);
        }
    }

    /// <summary>Stops it, unless it has ended.</summary>
    public Task<JobInfo> CancelAsync(CancellationToken cancellationToken = default) =>
        connection.Call(job.Cancel, cancellationToken);

    /// <summary>Stops it if need be, and deletes it with its result.</summary>
    public Task DeleteAsync(CancellationToken cancellationToken = default) =>
        connection.Call(job.Delete, cancellationToken);
}
