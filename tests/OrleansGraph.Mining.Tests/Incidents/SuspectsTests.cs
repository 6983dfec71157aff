namespace OrleansGraph.Mining.Tests.Incidents;

public class SuspectsTests
{
    [Fact]
    public void Blame_follows_the_calls_to_the_last_slow_service()
    {
        var data = Shop();
        Array.ForEach(["web", "orders", "db"], service => Slow(data, service, service == "db" ? 4 : 8));

        var incident = Assert.Single(data.Find());

        Assert.Equal("db", incident.Suspects[0].Vertex);
        Assert.Contains("and its caller orders slowed. Look first at db.", incident.Summary);
        Assert.Contains("depends on db", incident.Suspects.Single(suspect => suspect.Vertex == "orders").Reason);
    }

    [Fact]
    public void A_service_that_runs_out_of_CPU_is_blamed_and_not_the_dependency_whose_traffic_fell()
    {
        var data = Slow(Slow(Shop(), "web", 5), "orders", 5).Change("cpu", "orders", 300, 304, x => 9 * x);

        var incident = Assert.Single(data.Change("requests", "db", 300, 304, x => x / 10).Find());

        Assert.Equal("orders", incident.Suspects[0].Vertex);
        Assert.StartsWith("Its cpu rose to", incident.Suspects[0].Reason);
    }

    [Fact]
    public void A_slow_call_points_at_its_target()
    {
        var incident = Assert.Single(Shop().Change("latency", "web>search", 300, 304, x => 9 * x).Find());

        Assert.Equal("search", incident.Suspects[0].Vertex);
        Assert.Equal(new Edge("web", "search"), incident.Evidence[0].Edge);
    }

    [Fact]
    public void A_quiet_service_whose_callers_are_all_slow_is_the_first_suspect()
    {
        var incident = Assert.Single(Slow(Slow(Shop(), "orders", 6), "stock", 6).Find());

        Assert.Equal("db", incident.Suspects[0].Vertex);
        Assert.Equal(
            "It looks well itself, but its callers orders and stock are in trouble together.",
            incident.Suspects[0].Reason);
    }

    [Fact]
    public void A_caller_whose_calls_all_slow_down_is_the_first_suspect()
    {
        var data = Shop();
        Array.ForEach(
            ["orders", "stock", "search", "mail"],
            to => data.Change("latency", $"web>{to}", 300, 304, x => 9 * x));

        Assert.Equal("web", Assert.Single(data.Find()).Suspects[0].Vertex);
    }

    [Fact]
    public void Two_services_that_only_share_a_healthy_caller_are_two_incidents()
    {
        var data = Shop().Change("cpu", "search", 300, 304, x => 9 * x).Change("cpu", "mail", 300, 304, x => 9 * x);

        Assert.Equal(["mail", "search"], data.Find().Select(incident => incident.Suspects[0].Vertex).Order());
    }

    [Fact]
    public void Services_that_call_each_other_still_get_an_order()
    {
        var data = Shop();
        data.Network.Add(new("db", "web"));
        Array.ForEach(["web", "orders", "db"], service => Slow(data, service, 6));

        var suspects = Assert.Single(data.Change("cpu", "orders", 300, 304, x => 9 * x).Find()).Suspects;

        Assert.Equal("orders", suspects[0].Vertex);
        Assert.Equal(1, suspects.Sum(suspect => suspect.Score), 0.001);
    }

    private static Telemetry Slow(Telemetry data, string service, double factor) =>
        data.Change("latency", service, 300, 304, x => factor * x);

    private static Telemetry Shop()
    {
        var data = new Telemetry(500) { Directed = true };
        foreach (var service in new[] { "web", "orders", "stock", "search", "mail", "db" })
        {
            data.Add("latency", service, _ => 20 * Math.Exp(0.1 * data.Normal()));
            data.Add("cpu", service, _ => 2 + (0.2 * data.Normal()));
            data.Add("requests", service, _ => data.Poisson(300));
        }

        foreach (var call in new[] { "web>orders", "web>stock", "web>search", "web>mail", "orders>db", "stock>db" })
        {
            data.Add("latency", call, _ => 25 * Math.Exp(0.1 * data.Normal()));
        }

        return data;
    }
}
