namespace OrleansGraph.Contracts;

/// <summary>Repeats a grain call whose outcome is unknown. Every call in the contracts is safe to repeat.</summary>
/// <param name="Patience">For how long.</param>
/// <param name="WhenBusy">Whether it also waits out back-pressure, rather than passing that on.</param>
internal sealed record Retry(TimeSpan Patience, bool WhenBusy = false)
{
    /// <summary>
    /// The deadline of the few calls that may read a whole graph, and would start again if cut short.
    /// </summary>
    public const string ReadingAll = "00:02:00";

    /// <summary>Long enough for a cluster to vote a silo dead and place its grains elsewhere.</summary>
    public static Retry Patiently { get; } = new(TimeSpan.FromMinutes(2));

    /// <summary>Whether the same call may well succeed later.</summary>
    public static bool IsPassing(Exception failure) =>
        failure is TimeoutException or OrleansException or ServiceException { Reason: Refusal.Unavailable };

    /// <summary>Makes a call that nobody waits for.</summary>
    public static void InBackground(Func<Task> call) => Patiently.Call(call, default).Ignore();

    public async Task<T> Call<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        var started = TimeProvider.System.GetTimestamp();
        for (var pause = 50; ; pause = Math.Min(2 * pause, 2000))
        {
            try
            {
                return await call().WaitAsync(cancellation);
            }
            catch (Exception failure) when (
                (IsPassing(failure) || (WhenBusy && failure is ServiceException { Reason: Refusal.Busy }))
                && TimeProvider.System.GetElapsedTime(started) < Patience)
            {
                await Task.Delay(pause, cancellation);
            }
        }
    }

    public Task Call(Func<Task> call, CancellationToken cancellation) => Call(Valued(call), cancellation);

    /// <summary>A call that gives nothing, in the shape of one that gives something.</summary>
    public static Func<Task<bool>> Valued(Func<Task> call) => async () =>
    {
        await call();
        return true;
    };
}
