using OrleansGraph.Anomalies;

namespace OrleansGraph.Mining.Anomalies;

/// <summary>
/// Workers score the readings, rank the seeds and search the shuffles, which set the threshold. Then the coordinator
/// finds and erases one region an iteration (Algorithm 4.2). At the end, the regions are ranked and described.
/// </summary>
internal sealed class AnomaliesSteps : IAnalysisSteps<AnomaliesState, AnomaliesUnit, AnomaliesOutput>
{
    private const int CellsPerSeedBlock = 1 << 21;

    private readonly Readings readings;
    private readonly AnomaliesOptions options;
    private readonly AnomalyScores scores;
    private readonly Adjacency graph;
    private readonly int snapshotsPerBlock;

    /// <summary>What the seeding units found, so that the search need not find it again. A restart loses it.</summary>
    private readonly RootedWeight[]?[] slices;
    private readonly Lock searching = new();

    /// <summary>The search as the last iteration left it, and how many regions are erased from it.</summary>
    private (IRegionSearch Search, int Erased)? current;

    public AnomaliesSteps(Readings readings, AnomaliesOptions options)
    {
        options.Validate();
        this.readings = readings;
        this.options = Suitability.Fit(options, readings);
        scores = new AnomalyScores(readings, this.options);
        graph = MemberGraph.Of(readings);
        snapshotsPerBlock = Math.Max(1, CellsPerSeedBlock / readings.Members);
        slices = new RootedWeight[readings.Axis.Count][];
    }

    private int SeedBlocks => options is { Search: SearchMethod.Netspot, Seeds: SeedStrategy.Hsms }
        ? ((slices.Length - 1) / snapshotsPerBlock) + 1
        : 0;

    public AnomaliesState Start() => new();

    public IReadOnlyList<AnomaliesUnit> Plan(AnomaliesState state)
    {
        var (stage, done, total) = Position(state);
        return stage != Stage.Searching
            ? [.. Enumerable.Range(done, total - done).Select(number => new AnomaliesUnit(stage, number, []))]
            : state.Search.Done ? [] : [new AnomaliesUnit(stage, done, [.. state.Search.Found])];
    }

    public UnitHost HostOf(AnomaliesUnit unit) =>
        unit.Stage == Stage.Searching ? UnitHost.Coordinator : UnitHost.Worker;

    public AnomaliesOutput Run(AnomaliesUnit unit, CancellationToken cancellation) => unit.Stage switch
    {
        Stage.Scoring => new() { History = scores.HistoryOf(unit.Number) },
        Stage.Seeding => new() { Slices = SeedBlock(unit.Number, cancellation) },
        Stage.Shuffling => new()
        {
            BestScore = NetSpot.BestScore(Network(cancellation, new(options.Seed, unit.Number)), options, cancellation),
        },
        _ => new() { Region = Iterate(unit.Erased, cancellation) },
    };

    public void Fold(AnomaliesState state, AnomaliesUnit unit, AnomaliesOutput output, CancellationToken cancellation)
    {
        switch (unit.Stage)
        {
            case Stage.Scoring:
                state.History += output.History;
                if (++state.ScoredBlocks == scores.Blocks)
                {
                    Suitability.RequireHistory(state.History, scores, options);
                }

                break;
            case Stage.Seeding:
                output.Slices!.CopyTo(slices, state.SeededBlocks++ * snapshotsPerBlock);
                break;
            case Stage.Shuffling:
                state.Maxima.Add(output.BestScore);
                break;
            default:
                var selection = new Selection(options, state.Maxima);
                state.Search.Add(output.Region, selection.Threshold, selection.Top, options);
                break;
        }
    }

    public WorkProgress Progress(AnomaliesState state)
    {
        var (stage, done, total) = Position(state);
        string[] nouns = ["blocks of scores", "blocks of seeds", "permutations", "regions"];
        return new WorkProgress(nouns[(int)stage], done, total);
    }

    public AnalysisResult Finish(AnomaliesState state, CancellationToken cancellation)
    {
        var selection = new Selection(options, state.Maxima);
        var regions = selection.Choose(Ranking.Of(state.Search.Found, Network(cancellation)));
        var description = new RegionDescription(readings, scores, options, selection.Test);
        var accepted = regions.Where(region => selection.Test is null || region.Score >= selection.Test.Threshold);
        return new AnomaliesResult
        {
            Input = readings.Summary,
            Options = options,
            Warnings =
            [
                .. readings.Warnings,
                .. Suitability.Warnings(state.History, scores, options, readings),
                .. selection.Warnings(regions),
                .. new ExtremeRuns(readings, scores, options).Warnings(accepted, cancellation),
            ],
            AtVertices = readings.AtVertices,
            SignificantScore = selection.Test?.Threshold,
            Regions = [.. regions.Select(region => description.Describe(region, cancellation))],
        };
    }

    private (Stage Stage, int Done, int Total) Position(AnomaliesState state) =>
        state.ScoredBlocks < scores.Blocks ? (Stage.Scoring, state.ScoredBlocks, scores.Blocks)
        : state.SeededBlocks < SeedBlocks ? (Stage.Seeding, state.SeededBlocks, SeedBlocks)
        : state.Maxima.Count < options.Permutations ? (Stage.Shuffling, state.Maxima.Count, options.Permutations)
        : (Stage.Searching, state.Search.Found.Count, 0);

    /// <summary>
    /// A silo scores here the blocks that were units of other silos, which is quicker than sending them.
    /// </summary>
    private DynamicNetwork Network(CancellationToken cancellation, SeededRandom? shuffle = null)
    {
        var series = new float[readings.Members][];
        for (var member = 0; member < series.Length; member++)
        {
            cancellation.ThrowIfCancellationRequested();
            series[member] = scores.Of(member);
        }

        return new DynamicNetwork(graph, series, shuffle);
    }

    private RootedWeight[][] SeedBlock(int block, CancellationToken cancellation)
    {
        var (first, forests) = (block * snapshotsPerBlock, new SliceForests(Network(cancellation)));
        var count = Math.Min(snapshotsPerBlock, slices.Length - first);
        return forests.AllRooted(first, count, cancellation);
    }

    private Region? Iterate(Region[] erased, CancellationToken cancellation)
    {
        lock (searching)
        {
            var (search, done) = current is { } kept && kept.Erased <= erased.Length
                ? kept
                : (NetSpot.SearchOf(Network(cancellation), options, slices, cancellation), 0);
            Array.ForEach(erased[done..], search.Erase);
            current = (search, erased.Length);
            return search.Find(cancellation);
        }
    }
}
