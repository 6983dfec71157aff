namespace OrleansGraph.Mining.Tests.Monitors;

public class MonitorCatalogTests
{
    [Fact]
    public void Every_monitor_takes_spans_without_rows() => Assert.All(MonitorCatalog.All, kind =>
    {
        var json = kind.Name == "vertex" ? """{"vertex": "a"}""" : "{}";

        Assert.Empty(new Feed(-30, 30, (_, _) => Feed.Nothing).PlayBothWays(kind.Name, json).Updates);
    });

    [Theory]
    [InlineData("changes", """{"top": 3}""", "\"top\"")]
    [InlineData("changes", """{"unionWindow": 3}""", "--union-window")]
    [InlineData("changes", """{"window": 1000}""", "at most 256")]
    [InlineData("anomalies", """{"windw": 3}""", "\"windw\" is unknown")]
    [InlineData("anomalies", """{"window": "long"}""", "\"window\"")]
    [InlineData("anomalies", """{"window": 100}""", "at least 140")]
    [InlineData("anomalies", """{"permutations": 5}""", "permutations must be")]
    [InlineData("stories", """{"length": 3}""", "\"length\"")]
    [InlineData("stories", """{"language": null}""", "\"language\"")]
    [InlineData("patterns", """{"iterations": 2}""", "\"iterations\"")]
    [InlineData("patterns", """{"measure": "cover"}""", "size or mdl")]
    [InlineData("drift", """{"timeBudget": 1}""", "\"timeBudget\"")]
    [InlineData("communities", """{"every": 0}""", "every must be")]
    [InlineData("communities", "[]", "unknown")]
    [InlineData("vertex", "{}", "Name the vertex")]
    public void A_bad_option_is_refused_by_name(string analysis, string json, string message) => Assert.Contains(
        message, Assert.Throws<InputException>(() => MonitorCatalog.Find(analysis).ParseOptions(json)).Message);

    [Fact]
    public void Options_are_one_flat_object_with_the_defaults_filled_in()
    {
        var json = ModelJson.ToText(MonitorCatalog.Find("drift").ParseOptions("""{"window": 7, "beam": 2}"""));

        Assert.StartsWith("""{"window":7,"group":5,""", json);
        Assert.Contains("\"beam\":2", json);
    }
}
