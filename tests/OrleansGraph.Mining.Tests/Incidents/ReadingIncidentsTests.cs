using OrleansGraph.Anomalies;
using OrleansGraph.Incidents;
using OrleansGraph.Mining.Incidents;

namespace OrleansGraph.Mining.Tests.Incidents;

public class ReadingIncidentsTests
{
    [Fact]
    public void A_fault_in_one_series_is_one_incident_with_its_exact_time_and_its_own_units()
    {
        var incident = Assert.Single(Telemetry.Ring(30, 500).Change("load", "v7", 300, 304, _ => 900).Find());

        Assert.Equal(
            (300, 304, IncidentKind.Readings, false),
            (incident.First, incident.Last, incident.Kind, incident.Ongoing));
        Assert.Equal(Severity.Critical, incident.Severity);
        Assert.Equal("v7", incident.Suspects[0].Vertex);
        Assert.Matches(
            @"^2026-01-05 05:00 to 05:05, critical: load at v7 rose to 900 from a usual (99|10\d).*Look first at v7\.$",
            incident.Summary);
        var evidence = incident.Evidence[0];
        Assert.Equal(
            ("v7", "load", 300, 304, 900),
            (evidence.Vertex, evidence.Metric, evidence.First, evidence.Last, evidence.Observed));
        Assert.InRange(evidence.Usual, 97, 103);
        Assert.InRange(evidence.Course[0].Snapshot, 280, 295);
        Assert.All(
            evidence.Course.Where(point => point.Observed == 900),
            point => Assert.InRange(point.High, 105, 125));
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(5, 9)]
    [InlineData(496, 499)]
    public void A_fault_at_either_end_of_a_file_counts(int first, int last)
    {
        var incident = Assert.Single(Telemetry.Ring(30, 500).Change("load", "v7", first, last, x => 3 * x).Find());

        Assert.Equal((first, last, last == 499), (incident.First, incident.Last, incident.Ongoing));
    }

    [Theory]
    [InlineData(220)]
    [InlineData(240)]
    [InlineData(250)]
    public void A_severe_symptom_that_keeps_coming_back_is_no_habit(int third)
    {
        var data = Telemetry.Ring(5, 300, metric: "latency");
        int[] starts = [60, 140, third];
        Array.ForEach(starts, first => data.Change("latency", "v2", first, first + 9, x => 20 * x));

        Assert.Equal(starts, data.Find().Select(incident => incident.First).Order());
    }

    [Theory]
    [InlineData(1, 10)]
    [InlineData(3, 1.5)]
    [InlineData(8, 1.35)]
    [InlineData(30, 1.25)]
    public void The_shorter_a_fault_the_larger_it_must_be(int length, double factor) => Assert.All(
        Enumerable.Range(1, 5),
        seed => Assert.InRange(
            Assert.Single(Telemetry.Ring(30, 500, seed).Change("load", "v7", 300, 299 + length, x => factor * x).Find())
                .First,
            299,
            302));

    [Fact]
    public void A_larger_fault_ranks_higher()
    {
        var data = Telemetry.Ring(30, 500).Change("load", "v3", 100, 104, x => 3 * x);

        var incidents = data.Change("load", "v20", 300, 304, x => 160 * x).Find();

        Assert.Equal([300, 100], incidents.Select(incident => incident.First));
    }

    [Theory]
    [InlineData("1m")]
    [InlineData("1h")]
    public void A_fault_that_fills_the_last_quarter_is_ongoing(string step)
    {
        var data = Telemetry.Ring(30, 1000, step: step).Change("load", "v7", 750, 999, x => 3 * x);

        var incident = Assert.Single(data.Find());

        Assert.Equal((750, 999, true), (incident.First, incident.Last, incident.Ongoing));
        Assert.StartsWith("Since 2026-", incident.Summary);
    }

    [Theory]
    [InlineData(100, "v8")]
    [InlineData(300, "v7")]
    [InlineData(600, "v8")]
    [InlineData(600, "v7")]
    public void A_lasting_shift_is_accepted_and_swallows_no_later_fault(int shift, string later)
    {
        var data = Telemetry.Ring(30, 1200).Change("load", "v7", shift, 1199, x => x + 200);

        var incidents = data.Change("load", later, 700, 704, x => x + 300).Find().OrderBy(one => one.First).ToList();

        Assert.Equal([shift, 700], incidents.Select(incident => incident.First));
        Assert.Equal((false, true), (incidents[0].Ongoing, incidents[0].BecameUsual));
        Assert.Equal((704, later), (incidents[1].Last, incidents[1].Suspects[0].Vertex));
    }

    [Fact]
    public void The_end_of_a_long_fault_is_no_incident_and_the_fault_spoils_no_baseline()
    {
        var data = Telemetry.Ring(30, 1000).Change("load", "v7", 400, 519, x => 10 * x);

        var incidents = data.Change("load", "v7", 700, 704, x => 2 * x).Find();

        Assert.Equal(
            [(400, 519, false), (700, 704, false)],
            incidents.Select(one => (one.First, one.Last, one.BecameUsual)));
    }

    [Fact]
    public void A_fault_that_returns_is_reported_each_time()
    {
        var data = Telemetry.Ring(30, 1000);
        int[] starts = [200, 350, 500, 650, 800];
        Array.ForEach(starts, first => data.Change("load", "v7", first, first + 4, x => 3 * x));

        Assert.Equal(starts, data.Find().Select(incident => incident.First).Order());
    }

    [Fact]
    public void A_slow_climb_after_a_steady_past_is_found()
    {
        var data = Telemetry.Ring(30, 1000);
        var added = 0.0;

        var incidents = data.Change("load", "v7", 800, 999, x => x + (added += 1.5)).Find();

        Assert.InRange(Assert.Single(incidents).First, 800, 830);
    }

    [Fact]
    public void Neighbours_are_one_incident_and_distant_troubles_at_the_same_time_stay_apart()
    {
        var data = Telemetry.Ring(30, 500);
        Array.ForEach(["v3", "v4", "v5", "v20"], vertex => data.Change("load", vertex, 300, 304, x => 3 * x));

        var incidents = data.Find();

        Assert.Equal([["v3", "v4", "v5"], ["v20"]], incidents.Select(incident => incident.Vertices));
        Assert.Equal([new("v3", "v4"), new("v4", "v5")], incidents[0].Edges);
    }

    [Fact]
    public void A_state_that_a_series_often_has_is_no_incident()
    {
        var data = Telemetry.Ring(5, 3000);
        var isOn = true;

        data.Add("flow", "v0", _ => (isOn ^= data.Random.NextDouble() < (isOn ? 0.03 : 0.1)) ? 95 + data.Normal() : 0);

        Assert.Empty(data.Find());
    }

    [Theory]
    [InlineData("errors", 0, 40, true)]
    [InlineData("errors", 0, 1, false)]
    [InlineData("error_rate", 0, 0.3, true)]
    [InlineData("availability", 100, 97, true)]
    [InlineData("up", 1, 0, true)]
    [InlineData("replicas", 3, 1, true)]
    [InlineData("memory", 512, 520, false)]
    [InlineData("memory", 512, 900, true)]
    public void A_constant_series_takes_a_step_that_matters(string metric, double usual, double fault, bool isFound)
    {
        var data = Telemetry.Ring(10, 600).Add(metric, "v1", _ => usual);
        var length = isFound ? 6 : 2;

        var incidents = data.Change(metric, "v1", 400, 399 + length, _ => fault).Find();

        Assert.Equal(isFound ? [(400, usual)] : [], incidents.Select(one => (one.First, one.Evidence[0].Usual)));
    }

    [Theory]
    [InlineData("latency_ms", null, 1)]
    [InlineData("speed", null, -1)]
    [InlineData("level", null, 0)]
    [InlineData("level", "low", -1)]
    [InlineData("level", "Level=high", 1)]
    [InlineData("latency_ms", "latency_ms=both", 0)]
    public void The_harmful_direction_comes_from_the_name_or_the_option(string metric, string tail, int direction)
    {
        var data = Telemetry.Ring(30, 500, metric: metric).Change(metric, "v3", 100, 104, x => x + 60);

        var incidents = data.Change(metric, "v20", 300, 304, x => x - 60).Find(new() { Tail = tail });

        Assert.Equal(
            direction switch { 1 => [100], -1 => [300], _ => [100, 300] },
            incidents.Select(one => one.First).Order());
    }

    [Theory]
    [InlineData("1h", 24 * 21, 24 * 12)]
    [InlineData("5m", 288 * 6, 288 * 4)]
    [InlineData("5m", 288 * 6, 288)]
    public void A_daily_rhythm_is_found_so_that_the_load_of_noon_at_midnight_is_a_fault(
        string step,
        int length,
        int midnight)
    {
        var data = new Telemetry(length, step: step);
        for (var vertex = 0; vertex < 20; vertex++)
        {
            data.Add("load", $"v{vertex}", snapshot => 100 + (60 * data.Daylight(snapshot)) + (3 * data.Normal()));
        }

        var result = IncidentsAnalysis.Run(data.Change("load", "v7", midnight, midnight + 3, _ => 140).Graph());

        Assert.Equal(20, result.Checked.RhythmicSeries);
        var incident = Assert.Single(result.Incidents);
        Assert.Equal((midnight, midnight + 3), (incident.First, incident.Last));
        Assert.InRange(incident.Evidence[0].Usual, 30, 60);
        Assert.Empty(data.Find(new() { Season = Season.None }));
    }

    [Theory]
    [InlineData("1h", 24)]
    [InlineData("1d", 1)]
    public void Quiet_weekends_and_a_nightly_job_are_no_incidents_but_a_quiet_Wednesday_is(string step, int perDay)
    {
        var data = new Telemetry(perDay == 1 ? 140 : 42 * 24, step: step);
        for (var vertex = 0; vertex < 20; vertex++)
        {
            data.Add("load", $"v{vertex}", snapshot => (snapshot / perDay % 7 >= 5 ? 30 : 100)
                * (snapshot % perDay == 2 ? 4 : 1) * (1 + (0.04 * data.Normal())));
        }

        var wednesday = (30 * perDay) + (perDay / 3);

        var incidents = data.Change("load", "v7", wednesday, wednesday + 2, x => 0.3 * x).Find();

        Assert.Equal(wednesday, Assert.Single(incidents).First);
    }

    [Fact]
    public void A_lasting_shift_in_a_series_with_a_rhythm_is_one_incident()
    {
        var data = new Telemetry(24 * 60, step: "1h");
        for (var vertex = 0; vertex < 10; vertex++)
        {
            data.Add("load", $"v{vertex}", snapshot => 100 + (60 * data.Daylight(snapshot)) + (3 * data.Normal()));
        }

        var incidents = data.Change("load", "v7", 400, (24 * 60) - 1, x => x + 80).Find();

        Assert.Equal((400, true), (Assert.Single(incidents).First, incidents[0].BecameUsual));
    }

    [Fact]
    public void Sparse_counts_that_rise_together_are_one_incident()
    {
        var data = Telemetry.Ring(12, 500);
        for (var vertex = 0; vertex < 12; vertex++)
        {
            data.Add(
                "cases",
                $"v{vertex}",
                snapshot => data.Poisson(vertex < 5 && snapshot is >= 300 and < 303 ? 5 : 0.2));
        }

        var incident = Assert.Single(data.Find());

        Assert.InRange(incident.First, 299, 301);
        Assert.Equal("cases", incident.Evidence[0].Metric);
    }

    [Fact]
    public void A_flood_on_an_edge_that_was_never_seen_is_judged_against_other_new_edges()
    {
        var data = new Telemetry(200) { Directed = true };
        for (var edge = 0; edge < 2000; edge++)
        {
            data.Add(
                "count",
                $"a{edge % 50}>b{edge}",
                snapshot => snapshot == edge / 10 ? 1 + data.Poisson(3) : double.NaN);
        }

        data.Add("count", "intruder>victim", snapshot => snapshot is 150 or 151 ? 90_000 : double.NaN);

        var incident = Assert.Single(data.Find());
        Assert.Equal((150, new Edge("intruder", "victim")), (incident.First, incident.Evidence[0].Edge));
    }

    [Fact]
    public void A_last_snapshot_that_is_cut_short_lowers_every_count_and_is_no_incident()
    {
        var data = new Telemetry(300);
        for (var vertex = 0; vertex < 40; vertex++)
        {
            data.Add("requests", $"v{vertex}", snapshot => data.Poisson(snapshot is 0 or 299 ? 50 : 1000));
            data.Network.Add(new("v0", $"v{vertex + 1}"));
        }

        Assert.Empty(data.Find());
    }

    [Fact]
    public void Sensitivity_is_one_dial()
    {
        var data = Telemetry.Ring(40, 800);
        for (var fault = 0; fault < 12; fault++)
        {
            data.Change("load", $"v{3 * fault}", 100 + (50 * fault), 103 + (50 * fault), x => x + 16 + (2 * fault));
        }

        int[] counts =
            [.. Enum.GetValues<Sensitivity>().Select(level => data.Find(new() { Sensitivity = level }).Count)];

        Assert.True(counts[0] < counts[1] && counts[1] < counts[2], string.Join(' ', counts));
    }

    [Theory]
    [InlineData("1h", false)]
    [InlineData("1h", true)]
    [InlineData("5m", true)]
    [InlineData("1m", true)]
    public void Noise_of_every_kind_gives_hardly_any_incident(string step, bool isDaily) => Assert.InRange(
        NoiseGrid.Kinds.Sum(kind => NoiseGrid.Of(kind, step, isDaily, (100, 1000), seed: 3).Find().Count), 0, 2);

    [Fact]
    public void Any_numbers_give_a_result_that_JSON_can_hold()
    {
        double[] odd = [0, 1, -1, 1e28, -1e28, 1e-40, 1e-30, 1 << 24, 0.5, double.NaN];
        for (var seed = 0; seed < 40; seed++)
        {
            var data = new Telemetry(300, seed, seed % 2 == 0 ? "1h" : "20m") { Directed = seed % 3 == 0 };
            var series = new[] { ("errors", "a"), ("x", "a"), ("up", "b"), ("cpu", "b"), ("count", "a>b") };
            foreach (var (metric, place) in series)
            {
                var (held, change) = (1.0, Math.Pow(data.Random.NextDouble(), 4));
                data.Add(
                    metric,
                    place,
                    _ => held = data.Random.NextDouble() < change ? odd[data.Random.Next(odd.Length)] : held);
            }

            var result = IncidentsAnalysis.Run(data.Graph());

            Assert.Equal(
                result.Incidents.Count,
                ModelJson.Parse<IncidentsResult>(ModelJson.ToBytes(result)).Incidents.Count);
        }
    }

    [Theory]
    [InlineData(15, null, "too little history: the input has 15 snapshots, and it takes 16")]
    [InlineData(50, "latency=high", "the metric \"latency\", which the data does not have. It has \"load\"")]
    [InlineData(50, "load=up", "the direction \"up\"")]
    [InlineData(50, "high,low", "two directions for all metrics")]
    public void What_cannot_be_done_is_refused_with_its_cause(int snapshots, string tail, string message)
    {
        var error = Assert.Throws<InputException>(() => Telemetry.Ring(3, snapshots).Find(new() { Tail = tail }));

        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void Data_without_an_incident_says_how_much_was_checked_and_what_was_not()
    {
        var data = Telemetry.Ring(4, 100).Add("cpu", "v0", snapshot => snapshot < 90 ? double.NaN : 1);

        var result = IncidentsAnalysis.Run(data.Graph());

        Assert.Empty(result.Incidents);
        Assert.Equal((5, 410), (result.Checked.Series, result.Checked.Readings));
        Assert.Contains("1 of 5 series had too little history", Assert.Single(result.Warnings));
    }
}
