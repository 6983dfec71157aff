using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Concurrency;
using OrleansGraph.Contracts;
using OrleansGraph.Mining;

namespace OrleansGraph.Grains;

/// <summary>
/// The coordinator of every kind of analysis. It owns the job's status; the work goes on in the background, between
/// calls, in a <see cref="JobRun"/>.
/// </summary>
[GrainType("coordinator"), Reentrant, CollectionAgeLimit(Minutes = 2)]
internal sealed class CoordinatorGrain : Grain, ICoordinatorGrain
{
    /// <summary>
    /// A failure that is neither the input's nor the network's gets so many tries from the checkpoint.
    /// </summary>
    private const int Tries = 3;

    private readonly GraphGrains grains;
    private readonly string id;
    private readonly Folder folder;
    private readonly StoredRecord<JobRecord> record;
    private readonly Turns turns = new();
    private readonly Signal ended = new();
    private readonly Chore chore;
    private JobRun? run;
    private int failures;

    /// <summary>An outcome that could not be stored yet, most likely because storage itself is failing.</summary>
    private JobRecord? unstored;

    public CoordinatorGrain(IGrainContext context)
    {
        (grains, var names) = GraphGrains.Around(context);
        id = names is [var job] && job.StartsWith(grains.Id + "-", StringComparison.Ordinal)
            ? job
            : throw ServiceException.NoSuch("job");
        folder = Folder.Of(context);
        record = new(folder, "job");
        chore = new Chore(context, Step);
    }

    public async Task<JobInfo> Submit(JobRequest request, bool revive)
    {
        AnalysisCatalog.Find(request.Analysis).ParseOptions(request.Options);
        try
        {
            using var turn = await turns.Take();
            var job = await record.Read();
            if (job is not null && job.Definition.Request != request)
            {
                throw new ServiceException(Refusal.Conflict, "This key was used for another job. Use a new key.");
            }

            if (job is null || (revive && job.State is JobState.Failed or JobState.Cancelled))
            {
                var graph = await grains.Graph.Pin(id);
                var definition = job?.Definition
                    ?? JobRun.Define(request, graph, ServiceProvider.GetRequiredService<GraphLoader>());
                var state = await grains.Owner.Tenant.Enqueue(id) ? JobState.Running : JobState.Queued;
                await record.Write(new JobRecord(definition, DateTimeOffset.UtcNow, state));
                (unstored, failures, run) = (null, 0, null);
            }

            return Describe(await Require());
        }
        finally
        {
            // After a refusal, this takes the job off the lists that it had joined.
            chore.Wake();
        }
    }

    public async Task<JobInfo> Watch(TimeSpan wait)
    {
        if (!Describe(await Require()).HasEnded)
        {
            chore.Wake();
            await ended.Wait(wait);
        }

        return Describe(await Require());
    }

    public async Task<Immutable<byte[]>> GetResult(int piece)
    {
        var job = await Require();
        return job.State != JobState.Succeeded
            ? throw new ServiceException(
                Refusal.Conflict,
                $"The job has no result: its state is {ModelJson.NameOf(job.State)}. {job.Failure?.Message}".Trim())
            : piece >= 0 && (long)piece * Segment.TargetBytes < job.ResultBytes
            ? new((await folder["result"].Require<PayloadRecord>(Words.Exact(piece))).Payload)
            : new([]);
    }

    public async Task<JobInfo> Cancel()
    {
        var job = await Require();
        await End(job with { State = JobState.Cancelled, Progress = run?.Progress });
        await chore.Interrupt();
        chore.Wake();
        return Describe(await Require());
    }

    public async Task Delete()
    {
        if (await record.Read() is { } job)
        {
            await End(job with { State = JobState.Cancelled });
        }

        await chore.Interrupt();
        using var turn = await turns.Take();
        await record.Delete();
        await folder.DeleteAll();
        await Settle(null);
    }

    public async Task<JobDefinition> GetDefinition() => (await Require()).Definition;

    public Task Wake()
    {
        chore.Wake();
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        chore.Close().WaitAsync(cancellationToken);

    private async Task<JobRecord> Require() => await record.Read() ?? throw ServiceException.NoSuch("job", id);

    private JobInfo Describe(JobRecord job)
    {
        job = job.IsActive() && unstored is { State: JobState.Failed } ? unstored : job;
        return new JobInfo
        {
            Id = id,
            Graph = job.Definition.Graph.Name,
            Analysis = job.Definition.Request.Analysis,
            Options = JsonElement.Parse(job.Definition.Request.Options),
            Submitted = job.Submitted,
            State = job.State,
            Progress = job.Progress ?? run?.Progress ?? new WorkProgress("steps", 0, 0),
            Failure = job.Failure,
        };
    }

    /// <summary>Stopping leaves the job as it is stored, to be resumed.</summary>
    private async Task<bool> Step(CancellationToken cancellation)
    {
        JobRecord? job;
        using (await turns.Take())
        {
            if ((job = await record.Read()) is null || !job.IsActive())
            {
                await Settle(job);
                return false;
            }

            if (job.State == JobState.Queued)
            {
                if (!await grains.Owner.Tenant.Enqueue(id))
                {
                    return false;
                }

                await record.Write(job = job with { State = JobState.Running });
            }
        }

        unstored ??= await Try(job, cancellation);
        await End(unstored);
        unstored = null;
        return true;
    }

    /// <summary>The job as it ends. A failure that deserves another try is thrown.</summary>
    private async Task<JobRecord> Try(JobRecord job, CancellationToken cancellation)
    {
        using var trace = Telemetry.Traces.StartActivity("job")?.SetTag("job", id);
        var isFirst = run is null;
        try
        {
            run = ActivatorUtilities.CreateInstance<JobRun>(ServiceProvider, grains, id, job.Definition);
            var json = await run.Finish(countAsStart: isFirst, cancellation);
            foreach (var (number, piece) in json.Chunk(Segment.TargetBytes).Index())
            {
                await folder["result"].Put(Words.Exact(number), new PayloadRecord { Payload = piece });
            }

            return job with { State = JobState.Succeeded, Progress = run.Progress, ResultBytes = json.Length };
        }
        catch (Exception failure) when (
            failure is not OperationCanceledException && !Retry.IsPassing(failure)
            && (failure is InputException || ++failures >= Tries))
        {
            Telemetry.CountFailure("job");
            return job with { State = JobState.Failed, Progress = run?.Progress, Failure = JobFailure.Of(failure) };
        }
    }

    /// <summary>Stores how the job ended, unless it has ended already.</summary>
    private async Task End(JobRecord outcome)
    {
        using var turn = await turns.Take();
        if (await record.Read() is { } job && job.IsActive())
        {
            await record.Write(outcome);
            ended.Raise();
        }
    }

    /// <summary>Tells the tenant and the graph that the job has ended, or does not exist.</summary>
    private async Task Settle(JobRecord? job)
    {
        // A job that failed or was cancelled keeps its work until it is deleted, so that it can be revived.
        if (job is { State: JobState.Succeeded })
        {
            await folder[JobRun.Work].DeleteAll();
        }

        await grains.Owner.Tenant.Release(id);
        await grains.Graph.Settle(id, job?.ResultBytes);
    }

    private sealed record JobRecord(JobDefinition Definition, DateTimeOffset Submitted, JobState State)
    {
        public WorkProgress? Progress { get; init; }

        public JobFailure? Failure { get; init; }

        public long ResultBytes { get; init; }

        public bool IsActive() => State is JobState.Queued or JobState.Running;
    }
}
