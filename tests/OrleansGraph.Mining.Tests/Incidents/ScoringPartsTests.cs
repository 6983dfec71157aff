using CsCheck;
using OrleansGraph.Changes;
using OrleansGraph.Mining.Changes;
using OrleansGraph.Mining.Incidents;

namespace OrleansGraph.Mining.Tests.Incidents;

/// <summary>Each quick or incremental part, beside a plain way to the same answer.</summary>
public class ScoringPartsTests
{
    [Fact]
    public void A_tail_sample_fits_as_sorted_errors_do() => Gen.Select(Gen.Int[20, 2000], Gen.Int).ForAll(50, pair =>
    {
        var (count, random) = (pair.Item1, new Random(pair.Item2));
        var errors = Enumerable.Range(0, count).Select(_ => (float)(random.NextDouble() * 6) - 1).ToList();
        var sample = new TailSample();
        errors.ForEach(error => sample.Add(error));

        sample.Fit(floor: 0, ordinary: 0);

        var largest = errors.OrderDescending().Take(Math.Clamp(count / 8, 2, 32) + 1).ToList();
        var (start, beyond) = (largest[^1], largest.Count - 1);
        var logs = Math.Max(largest.Sum(error => Math.Log(error / start)), 0.12 * beyond) + 1;
        var expected =
            -Math.Log((beyond + 0.5) / (count + 1)) + ((beyond + 3) * Math.Log(1 + (Math.Log(9 / start) / logs)));
        Assert.Equal(start, sample.Tail.Start);
        Assert.Equal(expected, sample.Tail.Surprise(9, isAlone: true), 0.01);
    });

    [Theory]
    [InlineData(1.0)]
    [InlineData(3.0)]
    public void The_surprise_of_a_lone_error_in_a_Pareto_tail_is_about_its_true_one(double index)
    {
        var (random, error) = (new Random(1), Math.Pow(1e4, 1 / index));
        var chances = Enumerable.Range(0, 300).Select(_ =>
        {
            var sample = new TailSample();
            Enumerable.Range(0, 1000).ToList()
                .ForEach(_ => sample.Add((float)Math.Pow(1 - random.NextDouble(), -1 / index)));
            sample.Fit(floor: 0, ordinary: 0);
            return Math.Exp(-sample.Tail.Surprise(error, isAlone: true));
        });

        Assert.InRange(chances.Average(), 0.7e-4, 4e-4);
    }

    [Fact]
    public void A_count_surprises_by_the_sum_of_its_tail() =>
        Gen.Select(Gen.Double[0.01, 300], Gen.Double[1.25, 6], Gen.Double[4, 12], Gen.Bool).ForAll(200, drawn =>
        {
            var (mean, dispersion, distance, isHigh) = drawn;
            var count = (int)Math.Ceiling(mean + ((isHigh ? 1 : -1) * distance * Math.Sqrt(mean * dispersion)));
            var exact = new MathNet.Numerics.Distributions.NegativeBinomial(mean / (dispersion - 1), 1 / dispersion);
            var tail = isHigh ? Enumerable.Range(count, 3000) : Enumerable.Range(0, Math.Max(0, count) + 1);
            if (count >= 0)
            {
                var expected = -Math.Log(tail.Sum(exact.Probability));
                Assert.InRange(
                    new NegativeBinomial(mean, mean * dispersion).Surprise(count),
                    expected - 1,
                    expected + 1e-6);
            }
        });

    [Fact]
    public void A_slot_is_compared_with_near_like_days() => Gen.Select(Gen.Int, Gen.Int[1, 27]).ForAll(50, pair =>
    {
        var (random, days) = (new Random(pair.Item1), pair.Item2);
        var axis = Timeline.OfPositions(2, new() { Start = "2026-01-05", Step = Step.Parse("1h") }).Axis;
        var history = SlotHistory.For(new Calendar(axis, 0, null));
        var now = random.Next(400_000, 500_000);
        var means = Enumerable.Range(1, 24 * days).Where(_ => random.Next(4) > 0)
            .ToDictionary(back => now - back, _ => (float)random.Next(100));
        means.ToList().ForEach(mean => history.Set(mean.Key, mean.Value, 0));

        Assert.All([RhythmModel.Daily, RhythmModel.WeekendsApart, RhythmModel.Weekly], model =>
        {
            var alike = means.Where(
                mean => TimeOf(mean.Key).Hour == TimeOf(now).Hour && KindOf(mean.Key, model) == KindOf(now, model))
                .OrderByDescending(mean => mean.Key).Take(7).Select(mean => mean.Value).Order().ToList();
            var median = alike.Count == 0 ? float.NaN : (alike[alike.Count / 2] + alike[(alike.Count - 1) / 2]) / 2;
            var compared = history.Compare(now, model, towardsKnown: -1);
            Assert.Equal((median, alike.Count), (compared.Median, compared.Days));
        });

        static DateTime TimeOf(int slot) => DateTime.UnixEpoch.AddHours(slot);

        static int KindOf(int slot, RhythmModel model) => model switch
        {
            RhythmModel.Daily => 0,
            RhythmModel.Weekly => (int)TimeOf(slot).DayOfWeek,
            _ => TimeOf(slot).DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday ? 1 : 0,
        };
    });

    [Fact]
    public void Seven_values_give_the_quantiles_of_a_sort() => Gen.Int[-20, 20].Array[1, 7].ForAll(200, values =>
    {
        var seven = new SevenValues();
        Array.ForEach(values, value => seven.Add(value));

        Assert.Equal((QuantileOf(0.5), QuantileOf(0.75) - QuantileOf(0.25)), seven.Summary);

        float QuantileOf(double share) => Quantiles.Of([.. values.Select(value => (float)value)], share);
    });

    [Fact]
    public void Recent_values_give_the_median_of_the_latest() => Gen.Int[0, 9].Array[1, 60].ForAll(50, values =>
    {
        var recent = new RecentValues();
        Array.ForEach(values, value => recent.Add(value, most: 11));

        var latest = values.TakeLast(11).Order().ToList();
        Assert.Equal((latest[latest.Count / 2] + latest[(latest.Count - 1) / 2]) / 2.0, recent.Quantile(0.5));
    });

    [Fact]
    public void The_roster_knows_each_links_age_from_the_changes_alone() => Gen.Int.ForAll(20, seed =>
    {
        var (random, roster, since) = (new Random(seed), new Roster(), new Dictionary<Edge, int>());
        var graph = RandomGraph(random, snapshots: 80, presence: 0.9);
        var changes = PresenceChanges.OfLinks(graph, new Calendar(graph.Axis, 0, null), []);
        for (var snapshot = 0; snapshot < 80; snapshot++)
        {
            roster.Apply(changes[snapshot], snapshot, isFirst: false);

            since = graph.EdgesAt(snapshot).ToDictionary(link => link, link => since.GetValueOrDefault(link, snapshot));
            Assert.Equal(
                since.Keys,
                roster.Present.Select(link => new Edge(link.Source, link.Target)).Order(Edge.Order));
            Assert.Equal(since.Keys.Count(link => link.Source == "3" || link.Target == "3"), roster.DegreeOf("3"));
            Assert.Equal(
                since.Values.CountBy(first => Math.Min(snapshot + 1 - first, Churn.OldAge))
                    .Select(age => (age.Key, age.Value)).Order(),
                roster.CountByAge(snapshot + 1).Where(age => age.Count > 0));
        }
    });

    [Fact]
    public void Without_churn_the_regions_of_links_are_those_of_cSTAG_for_two_snapshots() => Gen.Int.ForAll(50, seed =>
    {
        var graph = RandomGraph(new Random(seed), snapshots: 2, presence: 0.6);
        var lost = graph.EdgesAt(0).Except(graph.EdgesAt(1))
            .Select(link => new WeightedChange(new("", link.Source, link.Target), 1));

        var regions = new LinkRegions([.. lost]).Find((_, changed) => changed, rate: 0);

        var cstag = ChangesAnalysis.Run(graph, new ChangesOptions { Window = 2, Raw = true, MinSize = 1 }).Regions;
        Assert.Equal(
            cstag.Where(region => region.Shape == ChangeShape.Failure).Select(region => string.Join(' ', region.Edges))
                .Order(),
            regions.Select(region => string.Join(' ', region.Items.Select(link => new Edge(link.Source, link.Target))))
                .Order());
    });

    private static TemporalGraph RandomGraph(Random random, int snapshots, double presence)
    {
        var links = Enumerable.Range(0, 40).Select(_ => random.Next(30))
            .Select(source => Edge.Undirected($"{source}", $"{(source + 1 + random.Next(29)) % 30}")).Distinct()
            .ToList();
        return TemporalGraph.FromEvents(
        [
            .. Enumerable.Range(0, snapshots)
                .SelectMany(snapshot =>
                    links.Where(_ => random.NextDouble() < presence).Select(link => (link, (double)snapshot))),
        ]);
    }
}
