using MemoryPack;
using OrleansGraph.Walks;

namespace OrleansGraph.Mining.Walks;

/// <summary>The spectrum so far, and at the end the community of each pair.</summary>
[MemoryPackable]
internal sealed partial class ClusteringState
{
    public Spectrum Spectrum { get; set; } = new();

    public int[] Labels { get; set; } = [];
}

/// <summary>
/// Section 4.2. Each unit but the last is a round of the eigensolver, and the last runs k-means. A checkpoint holds the
/// vectors unless they are too large. Then only the instance has them, and a new instance repeats the rounds.
/// </summary>
internal sealed class CommunitiesSteps : IAnalysisSteps<ClusteringState, Spectrum, ClusteringState>
{
    /// <summary>Below this share of weight inside the communities, the division says little.</summary>
    private const double WeakCohesion = 0.5;

    private readonly Territory territory;
    private readonly CommunitiesOptions options;
    private readonly SpectrumSearch search;
    private readonly Lock gate = new();
    private Spectrum latest;

    public CommunitiesSteps(DynamicGraph graph, CommunitiesOptions options, CancellationToken cancellation)
    {
        options.Validate();
        territory = new Territory(graph, options, cancellation);
        CheckK(options.K);
        if (options.Refine == true && !territory.IsChain)
        {
            throw new InputException("The graphs of a model have no order, so no move can be dated. Drop --refine.");
        }

        var rate = options.Rate
            ?? PairGraph.ChooseRate(territory.Model, options.Coupling, territory.IsChain, cancellation);
        this.options =
            options with { Rate = rate, Refine = options.Refine ?? (options.Rate is null && territory.IsChain) };
        Problem = PairGraph.Of(territory.Model, options.Coupling, rate, territory.PartOfVertex);
        search = new SpectrumSearch(Problem, territory, options);
        latest = search.Start();
    }

    public Laplacian Problem { get; }

    /// <summary>The most numbers in the vectors of a checkpoint: 64 MiB.</summary>
    public int MaxSaved { get; init; } = 8 << 20;

    public ClusteringState Start() => new() { Spectrum = search.Start() };

    public IReadOnlyList<Spectrum> Plan(ClusteringState state) => state.Labels.Length > 0 ? [] : [state.Spectrum];

    public UnitHost HostOf(Spectrum unit) => UnitHost.Coordinator;

    public ClusteringState Run(Spectrum unit, CancellationToken cancellation)
    {
        lock (gate)
        {
            Restore(unit, cancellation);
            if (unit.IsDone)
            {
                return new() { Spectrum = unit with { Vectors = [] }, Labels = Cluster(latest, cancellation) };
            }

            latest = search.Advance(latest, cancellation);
            return new() { Spectrum = latest.Vectors.Length <= MaxSaved ? latest : latest with { Vectors = [] } };
        }
    }

    public void Fold(ClusteringState state, Spectrum unit, ClusteringState output, CancellationToken cancellation) =>
        (state.Spectrum, state.Labels) = (output.Spectrum, output.Labels);

    public WorkProgress Progress(ClusteringState state) => new("iterations", state.Spectrum.Iterations, 0);

    public AnalysisResult Finish(ClusteringState state, CancellationToken cancellation)
    {
        var spectrum = state.Spectrum;
        var cuts = NormalisedCut.Of(Problem, state.Labels, spectrum.K);
        var description = new CommunityDescription(territory, state.Labels, cuts);
        var communities = description.Communities();
        var shown = Math.Max(spectrum.K, options.K is null ? options.MaxK : 0) + 1;
        return new CommunitiesResult
        {
            Input = territory.Input.Summary,
            Options = options with { K = spectrum.K },
            Warnings = [.. territory.Warnings, .. Warnings(communities)],
            Eigenvalues = [.. new double[Problem.Parts].Concat(spectrum.Values).Take(shown).Select(value => 1 - value)],
            Residual = spectrum.Residual,
            Iterations = spectrum.Iterations,
            NormalisedCut = cuts.Sum(cut => cut),
            TotalCommunities = communities.Count,
            Communities = [.. communities.Take(options.Top ?? communities.Count)],
            Vertices = description.Usual(),
            Moves = description.Moves(),
        };
    }

    private IEnumerable<string> Warnings(List<Community> communities)
    {
        var cohesion = communities.Sum(one => one.Size * one.Cohesion) / communities.Sum(one => (double)one.Size);
        if (cohesion < WeakCohesion && territory.IsChain)
        {
            yield return $"Only {Words.Percent(cohesion)} of a typical community's edge weight stays inside it, "
                + "so the division is weak. Try a smaller --k.";
        }
    }

    private void CheckK(int? chosen)
    {
        var (most, what) = territory.IsChain
            ? (territory.Names.Length, "linked vertices")
            : (territory.Model.Links.Rows, "pairs of a vertex and a graph");
        if (chosen > most)
        {
            throw new InputException(
                $"--k {chosen} is larger than the graph, which has {Words.Number(most)} {what}. Lower --k.");
        }

        if (chosen < territory.Parts.Count)
        {
            throw new InputException(
                $"--k {chosen} is too small: the graph is not ergodic, and has "
                + $"{Ergodicity.Describe(territory.Parts, territory.Input.Names)}. Raise --k, or leave it out.");
        }

        var limit = Math.Max(CommunitiesOptions.MostCommunities, territory.Parts.Count);
        var fits = chosen is null or <= CommunitiesOptions.MostCommunities || chosen == limit;
        InputException.ThrowUnless(fits, "--k", $"at most {limit}", chosen);
    }

    /// <summary>Makes <see cref="latest"/> the unit's spectrum, with its vectors.</summary>
    private void Restore(Spectrum unit, CancellationToken cancellation)
    {
        latest = unit.Vectors.Length > 0 ? unit : latest.Round > unit.Round ? search.Start() : latest;
        while (latest.Round < unit.Round)
        {
            latest = search.Advance(latest, cancellation);
        }
    }

    private int[] Cluster(Spectrum spectrum, CancellationToken cancellation)
    {
        if (spectrum.K == Problem.Parts)
        {
            return Problem.PartOf;
        }

        var points = Embedding.Of(Problem, spectrum, options.Coupling);
        var labels = new KMeans(points, Problem.Rows, spectrum.K, cancellation)
            .Cluster(new SeededRandom(options.Seed, 2));
        if (options.Refine == true)
        {
            MoveDating.Refine(territory.Model, labels, spectrum.K, cancellation);
        }

        return labels;
    }
}
