using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Storage;
using OrleansGraph.Contracts;
using OrleansGraph.Mining;

namespace OrleansGraph.Grains;

/// <summary>
/// The coordinator of every kind of analysis. It owns the job's status; the work goes on in the background, between
/// calls, in a <see cref="JobRun"/>.
/// </summary>
[GrainType("coordinator")]
internal sealed partial class CoordinatorGrain(IGrainContext context, ILogger<CoordinatorGrain> logger)
    : Grain, ICoordinatorGrain, IDisposable
{
    /// <summary>
    /// A failure that is not the input's fault may pass, so a job gets so many tries from its checkpoint.
    /// </summary>
    private const int Tries = 3;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);

    private readonly StoredRecord<JobRecord> record = new(context, "job");
    private CancellationTokenSource stop = new();
    private Task running = Task.CompletedTask;
    private JobRun? run;

    /// <summary>A failure that could not be stored, most likely because storage itself is failing.</summary>
    private JobStatus? unstored;

    public async Task<JobStatus> Submit(JobRequest request)
    {
        AnalysisCatalog.Find(request.Analysis).ParseOptions(request.Options);
        var job = await record.Read();
        if (job is not null && job.Definition.Request != request)
        {
            throw new InputException("This job id is in use for another request. Choose a new id.");
        }

        if (job is null or { Status.State: JobState.Failed or JobState.Cancelled })
        {
            var graph = job?.Definition.Graph
                ?? await TenantGrains.Around(this, GrainFactory).Grains.Graph(request.Graph).Find()
                ?? throw GraphGrain.Missing(request.Graph);
            await record.Write(new JobRecord(new JobDefinition(request, graph), new JobStatus(JobState.Running)));
        }

        unstored = null;
        return (await Watch(TimeSpan.Zero))!;
    }

    public async Task<JobStatus?> Watch(TimeSpan wait)
    {
        if (await record.Read() is { Status.State: JobState.Running } job && unstored is null)
        {
            running = running.IsCompleted && !stop.IsCancellationRequested ? RunToEnd(job.Definition) : running;
            await Task.WhenAny(running, Task.Delay(TimeSpan.FromTicks(Math.Clamp(wait.Ticks, 0, LongestWait.Ticks))));
        }

        var status = (await record.Read())?.Status;
        return status is { State: JobState.Running } ? unstored ?? status with { Progress = run?.Progress } : status;
    }

    public async Task Cancel()
    {
        try
        {
            await stop.CancelAsync();
            await running;
            if (await record.Read() is { Status.State: JobState.Running } job)
            {
                await record.Write(
                    job with { Status = new JobStatus(JobState.Cancelled) { Progress = run?.Progress } });
            }
        }
        finally
        {
            stop.Dispose();
            stop = new CancellationTokenSource();
        }
    }

    public async Task<JobDefinition> GetDefinition() =>
        (await record.Read())?.Definition ?? throw new InputException("There is no such job.");

    public override async Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        await stop.CancelAsync();
        await running.WaitAsync(cancellationToken);
    }

    public void Dispose() => stop.Dispose();

    /// <summary>Never throws. Stopping leaves the job as it is stored, to be resumed.</summary>
    private async Task RunToEnd(JobDefinition definition)
    {
        // Work in the background does not keep a grain active.
        DelayDeactivation(TimeSpan.FromDays(3650));
        JobStatus? outcome = null;
        try
        {
            outcome = await RunWithRetries(definition, stop.Token);
            await record.Write(new JobRecord(definition, outcome));
            if (outcome.State == JobState.Succeeded)
            {
                await run!.CleanUp();
            }
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            // The job was cancelled, or its silo is stopping.
        }
        catch (InconsistentStateException)
        {
            // Another activation has the job.
            DeactivateOnIdle();
        }
        catch (Exception failure)
        {
            LogFailure(failure, this.GetPrimaryKeyString());
            unstored = outcome is { Failure: not null } ? outcome : Failed(failure);
        }
        finally
        {
            DelayDeactivation(TimeSpan.Zero);
        }
    }

    private async Task<JobStatus> RunWithRetries(JobDefinition definition, CancellationToken cancellation)
    {
        var (grains, names) = TenantGrains.Around(this, GrainFactory);
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                run = ActivatorUtilities.CreateInstance<JobRun>(ServiceProvider, context, grains, names[0]);
                var result = await grains.PutAll(definition.Graph.Name, await run.Finish(cancellation), cancellation);
                await Retry.Call(() => grains.Graph(definition.Graph.Name).Publish(names[0]), cancellation);
                return new JobStatus(JobState.Succeeded) { Progress = run.Progress, Result = result };
            }
            catch (Exception failure) when (failure is not InconsistentStateException && !stop.IsCancellationRequested)
            {
                if (failure is InputException || attempt == Tries)
                {
                    return Failed(failure);
                }

                LogFailure(failure, this.GetPrimaryKeyString());
                await Task.Delay(TimeSpan.FromMilliseconds(250 * attempt), cancellation);
            }
        }
    }

    private JobStatus Failed(Exception failure) =>
        new(JobState.Failed) { Progress = run?.Progress, Failure = JobFailure.Of(failure) };

    [LoggerMessage(LogLevel.Warning, "Job {Job} met a failure.")]
    private partial void LogFailure(Exception failure, string job);

    private sealed record JobRecord(JobDefinition Definition, JobStatus Status);
}
