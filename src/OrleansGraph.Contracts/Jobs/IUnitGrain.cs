using Orleans.Concurrency;

namespace OrleansGraph.Contracts;

/// <summary>Runs one unit of a job, beside the data that its silo has cached.</summary>
[Alias("unit")]
internal interface IUnitGrain : IGrainWithStringKey
{
    /// <summary>
    /// Starts the unit unless it has started, and waits briefly for it. The caller asks again until it has ended, so a
    /// unit may take hours while a dead silo is still noticed within seconds. A unit that nobody asks for is stopped.
    /// </summary>
    [Alias("run")]
    Task<UnitReply> Run([Immutable] byte[] unit);

    /// <summary>Stops the unit, and returns once it writes no more.</summary>
    [AlwaysInterleave, Alias("stop")]
    Task Stop();
}

/// <summary>
/// A unit that covers one span of snapshots. It stores its output, so a resumed job does not redo it.
/// </summary>
[Alias("window")]
internal interface IWindowGrain : IUnitGrain;

/// <summary>A unit that stores nothing.</summary>
[Alias("worker")]
internal interface IWorkerGrain : IUnitGrain;

/// <summary>The output of a unit, or its failure, or neither while it runs.</summary>
/// <param name="Output">What it found.</param>
/// <param name="Failure">Why it failed.</param>
/// <param name="Load">How many units of all jobs its silo has running or waiting.</param>
[GenerateSerializer, Immutable, Alias("unit-reply")]
internal sealed record UnitReply(
    [property: Id(0)] byte[]? Output, [property: Id(1)] JobFailure? Failure, [property: Id(2)] int Load);
