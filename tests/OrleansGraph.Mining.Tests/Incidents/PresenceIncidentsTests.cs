using OrleansGraph.Incidents;
using OrleansGraph.Mining.Incidents;

namespace OrleansGraph.Mining.Tests.Incidents;

public class PresenceIncidentsTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.0001)]
    [InlineData(0.001)]
    [InlineData(0.02)]
    [InlineData(0.3)]
    public void Churn_alone_is_no_incident(double churn) => Assert.Empty(Network(300, churn, (_, _) => false).Find());

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void A_hub_that_loses_its_links_is_one_incident_until_they_are_back(double churn)
    {
        var incident =
            Assert.Single(Network(100, churn, (link, at) => at is >= 60 and <= 64 && Touches(link, "hub0")).Find());

        Assert.Equal(
            (IncidentKind.Links, 60, 64, false),
            (incident.Kind, incident.First, incident.Last, incident.Ongoing));
        Assert.Equal("hub0", incident.Suspects[0].Vertex);
        Assert.Matches(@"hub0 lost (\d+) of its \1 links\. Look first at hub0\.$", incident.Summary);
        Assert.InRange(incident.Edges.Count, 55, 66);
    }

    [Fact]
    public void Two_hubs_that_fail_at_one_time_are_two_incidents()
    {
        var data = Network(100, 0.01, (link, at) => at == 60 && (Touches(link, "hub0") || Touches(link, "hub5")));

        Assert.Equal(["hub0", "hub5"], data.Find().Select(incident => incident.Suspects[0].Vertex).Order());
    }

    [Fact]
    public void Links_that_stay_away_are_ongoing_and_in_the_end_usual()
    {
        var (brief, lasting) = (Assert.Single(Lost(100).Find()), Assert.Single(Lost(200).Find()));

        Assert.Equal((60, 99, true), (brief.First, brief.Last, brief.Ongoing));
        Assert.Equal((false, true), (lasting.Ongoing, lasting.BecameUsual));

        static Telemetry Lost(int length) => Network(length, 0.01, (link, at) => at >= 60 && Touches(link, "hub0"));
    }

    [Fact]
    public void One_steady_link_counts_where_links_never_change()
    {
        var data = new Telemetry(400)
        {
            LinksAt = at => Enumerable.Range(at is >= 300 and < 310 ? 1 : 0, at is >= 300 and < 310 ? 11 : 12)
                .Select(link => new Edge($"a{link}", $"b{link}")),
        };

        var incident = Assert.Single(data.Find());

        Assert.Equal((300, 309), (incident.First, incident.Last));
        Assert.Contains("the link a0 – b0 vanished", incident.Summary);
    }

    [Fact]
    public void A_burst_of_new_links_is_one_incident_and_their_going_is_none()
    {
        var data = Network(100, 0.01, (_, _) => false);
        var usual = data.LinksAt;
        data.LinksAt = at =>
            usual(at).Concat(Enumerable.Range(0, at == 60 ? 200 : 0).Select(n => new Edge("scanner", $"n{n}")));

        var incident = Assert.Single(data.Find());

        Assert.Contains("scanner gained 200 links", incident.Summary);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 10)]
    [InlineData(0.3, 1)]
    [InlineData(0.6, 3)]
    public void Links_missing_all_over_are_one_gap(double share, int length)
    {
        var random = new Random(5);
        var data = Network(100, 0.01, (_, at) => at >= 60 && at < 60 + length && random.NextDouble() < share);

        var gap = Assert.Single(data.Find());

        Assert.Equal((IncidentKind.Gap, 60, 59 + length), (gap.Kind, gap.First, gap.Last));
        Assert.Contains("data may be missing", gap.Summary);
        Assert.Empty(gap.Edges);
    }

    [Fact]
    public void A_district_that_fails_is_no_gap_however_large()
    {
        var grid = Topology.Grid(800);
        var links = Enumerable.Range(0, grid.Edges.Count).ToList();
        var data = new Telemetry(100)
        {
            LinksAt = at =>
                links.Where(link => at != 60 || grid.Edges[link].Source > grid.Names.Count / 3).Select(grid.NameOf),
        };

        Assert.Equal(IncidentKind.Links, Assert.Single(data.Find()).Kind);
    }

    [Theory]
    [InlineData("all", "None of the usual")]
    [InlineData("half", "Only")]
    [InlineData("cpu", "Only 30 of the usual 60 series")]
    public void Readings_missing_all_over_are_one_gap(string missing, string words)
    {
        var data = Telemetry.Ring(30, 300);
        Enumerable.Range(0, 30).ToList().ForEach(vertex => data.Add("cpu", $"v{vertex}", _ => 5 + data.Normal()));
        data.Drop(
            200,
            204,
            name => missing switch { "all" => true, "half" => name.Source[^1] % 2 == 0, _ => name.Metric == missing });

        var gap = Assert.Single(data.Find());

        Assert.Equal((IncidentKind.Gap, 200, 204), (gap.Kind, gap.First, gap.Last));
        Assert.NotEqual(Severity.Info, gap.Severity);
        Assert.Contains(words, gap.Summary);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(20, 1)]
    public void A_vertex_that_falls_silent_for_long_is_a_gap_at_that_vertex(int length, int expected)
    {
        var incidents = Telemetry.Ring(30, 400).Drop(300, 299 + length, name => name.Source == "v7").Find();

        Assert.Equal(
            Enumerable.Repeat((IncidentKind.Gap, 300, 319, "v7"), expected),
            incidents.Select(one => (one.Kind, one.First, one.Last, one.Suspects[0].Vertex)));
    }

    [Fact]
    public void Nights_without_rows_are_no_gap_but_a_noon_without_is()
    {
        const int Noon = (20 * 24) + 12;
        var data = Network(30 * 24, 0.01, (_, at) => at % 24 is < 7 or > 19 || at == Noon, step: "1h");

        var gap = Assert.Single(data.Find());

        // The file begins with its first row, at seven.
        Assert.Equal((IncidentKind.Gap, Noon - 7), (gap.Kind, gap.First));
    }

    [Fact]
    public void A_last_snapshot_that_lacks_rows_gets_a_warning_and_is_no_gap()
    {
        var result = IncidentsAnalysis.Run(Telemetry.Ring(30, 300).Drop(299, 299, name => name.Source != "v1").Graph());

        Assert.Empty(result.Incidents);
        Assert.Contains("The last snapshot lacks", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Lost_links_and_readings_at_one_time_and_place_are_one_incident()
    {
        var data = Network(300, 0.01, (link, at) => at is >= 200 and <= 204 && Touches(link, "hub0"));
        Enumerable.Range(0, 10).ToList().ForEach(hub => data.Add("cpu", $"hub{hub}", _ => 20 + data.Normal()));

        var incident = Assert.Single(data.Change("cpu", "hub0", 200, 204, _ => 100).Find());

        Assert.Equal(["cpu", "links"], incident.Evidence.Select(evidence => evidence.Metric).Order());
        Assert.Contains("cpu at hub0 rose to 100", incident.Summary);
        Assert.Contains("hub0 lost", incident.Summary);
    }

    private static bool Touches(Edge link, string vertex) => link.Source == vertex || link.Target == vertex;

    /// <summary>Ten hubs in a ring, with 60 leaves each. Each link is absent from a snapshot by chance.</summary>
    private static Telemetry Network(int snapshots, double churn, Func<Edge, int, bool> isDown, string step = "1m")
    {
        var data = new Telemetry(snapshots, step: step);
        var links = Enumerable.Range(0, 600).Select(leaf => new Edge($"hub{leaf % 10}", $"leaf{leaf}"))
            .Concat(Enumerable.Range(0, 10).Select(hub => Edge.Undirected($"hub{hub}", $"hub{(hub + 1) % 10}")))
            .ToList();
        var present = Enumerable.Range(0, snapshots)
            .Select(at => links.FindAll(link => data.Random.NextDouble() >= churn && !isDown(link, at)))
            .ToList();
        data.LinksAt = at => present[at];
        return data;
    }
}
