using OrleansGraph.Incidents;
using OrleansGraph.Mining;
using OrleansGraph.Mining.Incidents;
using OrleansGraph.Mining.Tests.Incidents;

namespace OrleansGraph.Benchmarks;

/// <summary>What <c>incidents</c> finds in recordings with known faults, and in noise.</summary>
internal sealed class AccuracyBenchmarks : IBenchmarks
{
    private const int Candidates = 300;

    /// <summary>The values among which each constant is chosen.</summary>
    private static readonly (string Name, double[] Values)[] Grid =
    [
        (nameof(Tuning.Threshold), [6, 7, 8.5, 10]),
        (nameof(Tuning.Suddenness), [0, 3, 6]),
        (nameof(Tuning.Ordinary), [3.5, 3.7, 3.9, 4.3]),
        (nameof(Tuning.Floor), [0.02, 0.03, 0.04, 0.05]),
        (nameof(Tuning.Shape), [0.02, 0.05, 0.1, 0.2]),
        (nameof(Tuning.HeavyTail), [0.2, 0.3, 0.4]),
        (nameof(Tuning.PairLead), [2, 4, 6]),
        (nameof(Tuning.Symmetry), [0.8, 1, 1.2]),
        (nameof(Tuning.Habit), [0.05, 0.07, 0.1]),
        (nameof(Tuning.Habituation), [0.05, 0.1, 0.15]),
        (nameof(Tuning.LoadWeight), [0.3, 0.6, 1]),
        (nameof(Tuning.RunDecay), [0.2, 0.4, 0.6]),
        (nameof(Tuning.MemberDecay), [0.6, 0.8, 1]),
        (nameof(Tuning.MemberCost), [0.5, 1]),
        (nameof(Tuning.Restlessness), [0.35, 0.5, 0.8]),
        (nameof(Tuning.RehearsalShare), [0.4, 0.6, 1]),
    ];

    public IEnumerable<(string, Action<Bench>)> All() =>
        [("incidents-accuracy", Accuracy), ("incidents-held-out", HeldOut), ("incidents-noise", NoiseAlone)];

    private static void Accuracy(Bench bench)
    {
        if (Open() is not { } recordings)
        {
            return;
        }

        var tallies = Array.ConvertAll(recordings, recording => Score(recording, new Tuning()));
        var total = Print("", tallies);
        bench.AtLeast("faults found", total.Found, 58);
        bench.AtMost("extra incidents", total.Extra, 14);
        bench.AtLeast("cause first", total.CauseFirst, 44);
        bench.AtLeast("cause among the first three", total.CauseAmongThree, 52);
        Print("z-score over 4: ", Array.ConvertAll(recordings, one => one.Score(ZScoreBaseline.Find(one.Graph))));
        foreach (var level in new[] { Sensitivity.Low, Sensitivity.High })
        {
            Print($"{level}: ", Array.ConvertAll(recordings, one => Score(one, Tuning.For(level))));
        }
    }

    /// <summary>Each recording is scored with the random candidate that does best on the other three.</summary>
    private static void HeldOut(Bench bench)
    {
        if (Open() is not { } recordings)
        {
            return;
        }

        var tallies = Enumerable.Range(0, Candidates)
            .Select(seed => Array.ConvertAll(recordings, recording => Score(recording, Candidate(seed))))
            .ToList();
        Print("held out: ", [.. recordings.Select((_, left) => tallies.MaxBy(all => MeritWithout(left, all))[left])]);
        Bench.Figure(
            "median candidate: faults found",
            tallies.Select(Sum).Select(sum => sum.Found).Order().ElementAt(Candidates / 2));
        Bench.Figure(
            "median candidate: extra",
            tallies.Select(Sum).Select(sum => sum.Extra).Order().ElementAt(Candidates / 2));

        static double MeritWithout(int left, Tally[] all) => all.Where((_, index) => index != left)
            .Sum(tally =>
                tally.Found + (0.5 * tally.CauseFirst) + (0.25 * tally.CauseAmongThree) - (0.75 * tally.Extra));
    }

    private static void NoiseAlone(Bench bench)
    {
        const int Seeds = 2;
        (string Step, bool IsDaily)[] rhythms = [("5m", false), ("1m", true), ("5m", true), ("1h", true)];
        foreach (var kind in NoiseGrid.Kinds)
        {
            var counts = rhythms.SelectMany(rhythm => Enumerable.Range(1, Seeds)
                .Select(seed => NoiseGrid.Of(kind, rhythm.Step, rhythm.IsDaily, (1000, 1000), seed))
                .Select(noise => (File: noise.Find().Count, Live: OpenedBy(noise)))).ToList();
            bench.AtMost($"{kind}: incidents in 1,000 series by 1,000 snapshots", counts.Average(one => one.File), 1);
            bench.AtMost($"{kind}: the same in a new monitor", counts.Average(one => one.Live), 1);
        }

        static int OpenedBy(Telemetry noise) => IncidentsMonitor.Kind.Resume(new IncidentsOptions(), [])
            .Advance(new ClosedSpan(noise.Axis, 0, noise.Snapshots - 1, noise.Rows(0, noise.Snapshots - 1)), default)
            .Count(update => update.Kind == AlertKind.Opened);
    }

    private static Recording[] Open() => Bench.RealData("incidents") is { } folder
        ? Array.ConvertAll(Recording.WithCauses, name => new Recording(Path.Join(folder, name)))
        : null;

    private static Tuning Candidate(int seed)
    {
        var (tuning, random) = (new Tuning(), new SeededRandom(seed));
        foreach (var (name, values) in Grid)
        {
            typeof(Tuning).GetProperty(name).SetValue(tuning, values[random.Next(values.Length)]);
        }

        return tuning;
    }

    private static Tally Score(Recording recording, Tuning tuning) => recording.Score(
        ((IncidentsResult)LocalDriver.Run(new IncidentsSteps(recording.Graph, new(), tuning), new())).Incidents);

    private static Tally Sum(Tally[] tallies) => tallies.Aggregate((a, b) => a + b);

    private static Tally Print(string label, Tally[] tallies)
    {
        foreach (var (name, tally) in Recording.WithCauses.Zip(tallies).Append(("all", Sum(tallies))))
        {
            Console.WriteLine($"  {label}{name}: {tally}");
        }

        return Sum(tallies);
    }
}
