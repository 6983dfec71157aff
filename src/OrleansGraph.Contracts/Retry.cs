namespace OrleansGraph.Contracts;

/// <summary>Repeats a grain call whose outcome is unknown. Every call in the contracts is safe to repeat.</summary>
internal static class Retry
{
    /// <summary>Long enough for a cluster to vote a silo dead and place its grains elsewhere.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static async Task<T> Call<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        var started = TimeProvider.System.GetTimestamp();
        for (var pause = 50; ; pause = Math.Min(2 * pause, 2000))
        {
            try
            {
                return await call().WaitAsync(cancellation);
            }
            catch (Exception failure) when (
                IsPassing(failure) && TimeProvider.System.GetElapsedTime(started) < Patience)
            {
                await Task.Delay(pause, cancellation);
            }
        }
    }

    public static Task Call(Func<Task> call, CancellationToken cancellation) =>
        Call(
            async () =>
            {
                await call();
                return true;
            },
            cancellation);

    private static bool IsPassing(Exception failure) => failure is TimeoutException or OrleansException;
}
