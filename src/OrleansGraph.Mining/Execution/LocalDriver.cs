namespace OrleansGraph.Mining;

/// <summary>Takes an analysis through its steps on the threads of this process.</summary>
internal static class LocalDriver
{
    /// <summary>Units run this far ahead of the fold for each thread, which bounds the outputs held.</summary>
    private const int Lookahead = 3;

    public static AnalysisResult Run<TState, TUnit, TOutput>(
        IAnalysisSteps<TState, TUnit, TOutput> steps, RunSettings settings)
    {
        var state = steps.Start();
        while (steps.Plan(state) is { Count: > 0 } units)
        {
            settings.Progress?.Report(steps.Progress(state));
            foreach (var (unit, output) in units.Zip(InOrder(units, steps.Run, settings)))
            {
                settings.Cancellation.ThrowIfCancellationRequested();
                steps.Fold(state, unit, output, settings.Cancellation);
                settings.Progress?.Report(steps.Progress(state));
            }
        }

        return steps.Finish(state, settings.Cancellation);
    }

    /// <summary>
    /// Runs the units in parallel and yields their outputs in order. No unit outlives the enumeration.
    /// </summary>
    public static IEnumerable<TOutput> InOrder<TUnit, TOutput>(
        IReadOnlyList<TUnit> units,
        Func<TUnit, CancellationToken, TOutput> run,
        RunSettings settings) => settings.Threads == 1 || units.Count == 1
            ? units.Select(unit => run(unit, settings.Cancellation))
            : InParallel(units, run, settings);

    private static IEnumerable<TOutput> InParallel<TUnit, TOutput>(
        IReadOnlyList<TUnit> units, Func<TUnit, CancellationToken, TOutput> run, RunSettings settings)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(settings.Cancellation);
        var scheduler = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, settings.Threads);
        var factory = new TaskFactory(scheduler.ConcurrentScheduler);
        var running = new Queue<Task<TOutput>>();
        try
        {
            for (var next = 0; next < units.Count || running.Count > 0;)
            {
                while (next < units.Count && running.Count < Lookahead * settings.Threads)
                {
                    var unit = units[next++];
                    running.Enqueue(factory.StartNew(() => run(unit, stop.Token), stop.Token));
                }

                yield return running.Dequeue().GetAwaiter().GetResult();
            }
        }
        finally
        {
            stop.Cancel();
            Task all = Task.WhenAll(running);
            all.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }
}
