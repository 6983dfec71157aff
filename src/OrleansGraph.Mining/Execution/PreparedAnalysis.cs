namespace OrleansGraph.Mining;

/// <summary>
/// The steps of an analysis with their types erased. It can run in this process, or hand its units, outputs and state
/// to a coordinator as bytes.
/// </summary>
internal abstract class PreparedAnalysis
{
    /// <summary>What was inferred about the input.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    public static PreparedAnalysis Of<TState, TUnit, TOutput>(
        IAnalysisSteps<TState, TUnit, TOutput> steps,
        IReadOnlyList<string> notes) => new Typed<TState, TUnit, TOutput>(steps) { Notes = notes };

    public abstract AnalysisResult Run(RunSettings settings);

    public abstract byte[] RunUnit(byte[] unit, CancellationToken cancellation);

    /// <summary>Continues from a checkpoint, or starts if it is empty.</summary>
    public abstract IFolding Resume(byte[] checkpoint);

    private sealed class Typed<TState, TUnit, TOutput>(IAnalysisSteps<TState, TUnit, TOutput> steps) : PreparedAnalysis
    {
        public override AnalysisResult Run(RunSettings settings) => LocalDriver.Run(steps, settings);

        public override byte[] RunUnit(byte[] unit, CancellationToken cancellation) =>
            Packing.Pack(steps.Run(Packing.Unpack<TUnit>(unit), cancellation));

        public override IFolding Resume(byte[] checkpoint) =>
            new Folding(steps, checkpoint.Length == 0 ? steps.Start() : Packing.Unpack<TState>(checkpoint));

        private sealed class Folding(IAnalysisSteps<TState, TUnit, TOutput> steps, TState state) : IFolding
        {
            public WorkProgress Progress => steps.Progress(state);

            public IReadOnlyList<PackedUnit> Plan() =>
                [.. steps.Plan(state).Select(unit => new PackedUnit(steps.HostOf(unit), Packing.Pack(unit)))];

            public WorkProgress Fold(PackedUnit unit, byte[] output, CancellationToken cancellation)
            {
                steps.Fold(state, Packing.Unpack<TUnit>(unit.Bytes), Packing.Unpack<TOutput>(output), cancellation);
                return Progress;
            }

            public byte[] Checkpoint() => Packing.Pack(state);

            public AnalysisResult Finish(CancellationToken cancellation) => steps.Finish(state, cancellation);
        }
    }
}

/// <summary>
/// The state of a running analysis, and the steps that read or change it. One thread at a time uses it.
/// </summary>
internal interface IFolding
{
    WorkProgress Progress { get; }

    IReadOnlyList<PackedUnit> Plan();

    WorkProgress Fold(PackedUnit unit, byte[] output, CancellationToken cancellation);

    byte[] Checkpoint();

    AnalysisResult Finish(CancellationToken cancellation);
}

/// <summary>A serialised unit, and where it runs.</summary>
internal sealed record PackedUnit(UnitHost Host, byte[] Bytes);
