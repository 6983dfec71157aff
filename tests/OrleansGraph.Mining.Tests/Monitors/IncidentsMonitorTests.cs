using OrleansGraph.Formats;
using OrleansGraph.Incidents;
using OrleansGraph.Metrics;
using OrleansGraph.Mining.Tests.Incidents;
using Xunit.Abstractions;

namespace OrleansGraph.Mining.Tests.Monitors;

public class IncidentsMonitorTests(ITestOutputHelper output)
{
    [Fact]
    public void An_incident_opens_at_once_and_closes_with_its_peak_when_it_has_ended()
    {
        var data =
            Telemetry.Ring(20, 200).Change("load", "v7", 100, 104, _ => 2000).Change("load", "v7", 105, 111, _ => 300);

        var alerts = AlertsOf(FeedOf(data).PlayBothWays("incidents"));

        Assert.Equal(AlertKind.Opened, alerts[0].Kind);
        Assert.InRange(alerts[0].Snapshot, 100, 101);
        Assert.True(((Incident)alerts[0].Finding).Ongoing);
        Assert.InRange(alerts.Count, 2, 3);
        Assert.Equal(AlertKind.Closed, alerts[^1].Kind);
        Assert.InRange(alerts[^1].Snapshot, 112, 117);
        var closed = (Incident)alerts[^1].Finding;
        Assert.Equal((100, 111, false, false), (closed.First, closed.Last, closed.Ongoing, closed.BecameUsual));
        Assert.Equal((Severity.Critical, 2000), (closed.Severity, closed.Evidence[0].Observed));
        Assert.InRange(closed.Peak, 100, 104);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_incident_stays_open_while_its_series_sends_nothing(bool isWholeFeed)
    {
        var data = Telemetry.Ring(20, 200).Change("load", "v7", 100, 134, x => 9 * x);
        data.Drop(105, 124, name => isWholeFeed || name.Source == "v7");

        var alerts = FeedOf(data).PlayBothWays("incidents");

        var id = alerts.Of(AlertKind.Opened)[0].Finding.Id;
        var closed = Assert.Single(alerts.Of(AlertKind.Closed), alert => alert.Finding.Id == id);
        Assert.Equal((100, 134), (closed.Finding.First, closed.Finding.Last));
    }

    [Fact]
    public void It_judges_within_thirty_snapshots()
    {
        var feed = FeedOf(Telemetry.Ring(20, 40).Change("load", "v7", 25, 29, x => 5 * x));

        Assert.Equal(25, Assert.Single(feed.Play("incidents").Current<Incident>()).First);
    }

    [Fact]
    public void A_long_fault_stays_open_in_silence_until_it_has_recovered()
    {
        var data = Telemetry.Ring(20, 800).Change("load", "v7", 500, 699, x => 5 * x);

        var alerts = AlertsOf(FeedOf(data).PlayBothWays("incidents"));

        Assert.InRange(alerts.Count, 2, 4);
        Assert.Equal((AlertKind.Closed, 699), (alerts[^1].Kind, alerts[^1].Finding.Last));
        Assert.InRange(alerts[^1].Snapshot, 700, 705);
    }

    [Fact]
    public void Spreading_far_is_news()
    {
        var data = Telemetry.Ring(30, 200);
        for (var vertex = 0; vertex < 12; vertex++)
        {
            data.Change("load", $"v{vertex}", 100 + vertex, 119, x => 9 * x);
        }

        var replay = FeedOf(data).PlayBothWays("incidents");

        Assert.Equal(12, Assert.Single(replay.Current<Incident>()).Vertices.Count);
        Assert.InRange(AlertsOf(replay).Count(alert => alert.Kind == AlertKind.Updated), 1, 3);
    }

    [Fact]
    public void Snapshots_without_rows_open_one_gap_which_closes_when_rows_return()
    {
        var alerts = AlertsOf(FeedOf(Telemetry.Ring(20, 200).Drop(100, 169, _ => true)).PlayBothWays("incidents"));

        Assert.Equal(
            [(AlertKind.Opened, 100), (AlertKind.Closed, 170)],
            alerts.Select(alert => (alert.Kind, alert.Snapshot)));
        Assert.Equal(IncidentKind.Gap, ((Incident)alerts[0].Finding).Kind);
    }

    [Fact]
    public void Its_state_does_not_grow_with_history_though_series_come_and_go()
    {
        var data = new Telemetry(6000, step: "1h");
        for (var pod = 0; pod < 60; pod++)
        {
            var born = (100 * pod) - 300;
            data.Add("cpu", $"pod{pod}", at => at >= born && at < born + 400 ? 9 + data.Normal() : double.NaN);
        }

        FeedOf(data).Play("incidents", seed: 1).AssertFlat();
    }

    [Theory]
    [InlineData("1h", false)]
    [InlineData("1h", true)]
    [InlineData("5m", true)]
    [InlineData("1m", true)]
    public void Noise_opens_at_most_one_incident_in_a_thousand_snapshots_on_average(string step, bool isDaily)
    {
        var opened = NoiseGrid.Kinds.ToDictionary(
            kind => kind,
            kind => FeedOf(NoiseGrid.Of(kind, step, isDaily, (100, 1000), seed: 3))
                .Play("incidents", seed: 1).Of(AlertKind.Opened).Count);

        Assert.InRange(opened.Values.Average(), 0, 1);
        Assert.Equal(0, opened["gaussian"]);
    }

    [RealDataFact]
    public void The_faults_of_a_shop_open_within_two_snapshots()
    {
        var boutique = new Recording(RealData.PathOf("incidents/boutique"));

        var opened = FeedOf(boutique.Read()).PlayBothWays("incidents").Of(AlertKind.Opened);

        var matches = boutique.Match(opened.Select(alert => (Incident)alert.Finding)).Zip(opened).ToList();
        var delays = matches.Where(match => match.First.Fault is { IsRequired: true, First: > 30 })
            .Select(match => match.Second.Snapshot - match.First.Fault.First).Order().ToList();
        var extra =
            matches.Where(match => match.First.Fault is null).Select(match => match.Second.Finding.Summary).ToList();
        output.WriteLine(
            $"{delays.Count} opened after {string.Join(' ', delays)} snapshots. Extra:\n{string.Join('\n', extra)}");
        Assert.InRange(
            delays.Count,
            0.85 * boutique.Faults.Count(fault => fault is { IsRequired: true, First: > 30 }),
            18);
        Assert.InRange(delays[delays.Count / 2], 0, 2);
        Assert.InRange(extra.Count, 0, 5);
    }

    [RealDataTheory]
    [InlineData("petshop")]
    [InlineData("trainticket")]
    [InlineData("outages")]
    public void Neither_batching_nor_a_restart_changes_what_it_says(string name) =>
        Assert.NotEmpty(
            FeedOf(new Recording(RealData.PathOf($"incidents/{name}")).Read()).PlayBothWays("incidents").Updates);

    [RealDataFact]
    public void The_Internet_raises_few_alerts_and_the_outage_of_747_among_them()
    {
        var alerts = AlertsOf(Feed.Of(InputReader.ReadGraph([RealData.PathOf("internet")])).PlayBothWays("incidents"));

        output.WriteLine($"{alerts.Count} alerts");
        Assert.InRange(alerts.Count, 2, 100);
        Assert.Contains(alerts, alert =>
            alert is { Kind: AlertKind.Opened, Snapshot: 54, Finding: Incident { Suspects: [{ Vertex: "747" }, ..] } });
    }

    private static List<FindingUpdate> AlertsOf(Replay replay) => replay.Updates.FindAll(update => !update.IsMinor);

    private static Feed FeedOf(Telemetry data) => new(0, data.Snapshots - 1, data.Rows) { Axis = data.Axis };

    /// <summary>Each span gets all rows, of which a monitor must take only its own.</summary>
    private static Feed FeedOf(Dataset dataset)
    {
        var rows = GraphRows.Of(dataset);
        var axis = rows.Date(dataset.Options).Axis;
        var scale = new TimeScale(TimeUnit.Seconds, 0, Dated: axis.Clock is not null);
        return new(0, axis.Count - 1, (_, _) => dataset)
        {
            Axis = new(axis.Step, null, rows.TimeKind, scale, axis.Boundary(0)),
        };
    }
}
