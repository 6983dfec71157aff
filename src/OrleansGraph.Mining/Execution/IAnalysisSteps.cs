namespace OrleansGraph.Mining;

/// <summary>
/// An analysis of one input, as steps that either driver can take: plan units, run them anywhere, and fold their
/// outputs, in the order planned, into a state. The state, units and outputs are serialised with MemoryPack.
/// </summary>
/// <remarks>
/// Each silo makes an instance of its own from the same data and options, and a restart makes a new one. So a field may
/// cache what follows from those, or from the state, and must hold nothing else.
/// </remarks>
/// <typeparam name="TState">All that has been learnt so far. It is the checkpoint.</typeparam>
/// <typeparam name="TUnit">A piece of work, with whatever it needs from the state.</typeparam>
/// <typeparam name="TOutput">What a unit found.</typeparam>
internal interface IAnalysisSteps<TState, TUnit, TOutput>
{
    TState Start();

    /// <summary>
    /// The units that can run now, or none when the work is done. After the first few are folded, planning again must
    /// give the rest, since that is how a job resumes. A unit must share nothing that a fold changes.
    /// </summary>
    IReadOnlyList<TUnit> Plan(TState state);

    UnitHost HostOf(TUnit unit);

    /// <summary>
    /// Runs a unit. It is called from several threads at once, also during a fold, and may be repeated.
    /// </summary>
    TOutput Run(TUnit unit, CancellationToken cancellation);

    void Fold(TState state, TUnit unit, TOutput output, CancellationToken cancellation);

    WorkProgress Progress(TState state);

    AnalysisResult Finish(TState state, CancellationToken cancellation);
}

/// <summary>Where a unit runs in a cluster.</summary>
internal enum UnitHost
{
    /// <summary>On a window grain, which stores the output until a checkpoint holds it. It is never redone.</summary>
    Window,

    /// <summary>On a worker grain, which stores nothing.</summary>
    Worker,

    /// <summary>On the instance that folds, for sequential work that builds on what that instance has cached.</summary>
    Coordinator,
}
