using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;

namespace OrleansGraph.Grains;

/// <summary>
/// One immutable record of a grain. Unlike Orleans' persistent state, it is read on first use, so a damaged record
/// gives its caller the cause instead of a failed activation. What a grain sees has always been stored: after a failed
/// write, the record is read again.
/// </summary>
/// <param name="grain">Its owner.</param>
/// <param name="name">Its name among the owner's records. It is part of the stored key.</param>
internal sealed class StoredRecord<T>(IGrainContext grain, string name)
    where T : class
{
    private readonly IGrainStorage storage = grain.ActivationServices.GetRequiredService<IGrainStorage>();
    private GrainState<T>? known;

    /// <summary>The record, or null if there is none.</summary>
    public async Task<T?> Read() => await Load() is { RecordExists: true } state ? state.State : null;

    /// <summary>Returns once the record is durable.</summary>
    /// <exception cref="InconsistentStateException">Another activation has written since this one read.</exception>
    public Task Write(T value) => Change(value, state => storage.WriteStateAsync(name, grain.GrainId, state));

    public async Task Delete()
    {
        if (await Read() is { } value)
        {
            await Change(value, state => storage.ClearStateAsync(name, grain.GrainId, state));
            known = null;
        }
    }

    private async Task Change(T value, Func<GrainState<T>, Task> store)
    {
        var next = new GrainState<T>(value, (await Load()).ETag);
        try
        {
            await store(next);
            next.RecordExists = true;
            known = next;
        }
        catch
        {
            known = null;
            throw;
        }
    }

    private async Task<GrainState<T>> Load()
    {
        if (known is { } cached)
        {
            return cached;
        }

        var state = new GrainState<T>();
        await storage.ReadStateAsync(name, grain.GrainId, state);

        // An interleaved call may have written while this one read.
        return known ??= state;
    }
}
