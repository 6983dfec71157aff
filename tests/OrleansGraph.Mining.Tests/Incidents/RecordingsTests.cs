using OrleansGraph.Formats;
using OrleansGraph.Incidents;
using OrleansGraph.Mining.Incidents;

namespace OrleansGraph.Mining.Tests.Incidents;

/// <summary>Known answers on real data, with no option but those that say how to read it.</summary>
public class RecordingsTests
{
    [RealDataFact]
    public void Most_labelled_faults_are_found_with_their_causes_and_little_else()
    {
        var total = Recording.WithCauses.Select(Open)
            .Aggregate(new Tally(), (sum, recording) => sum + recording.Score(Find(recording)));

        Assert.True(total is { Found: >= 58, Extra: <= 14, CauseFirst: >= 44, CauseAmongThree: >= 52 }, $"{total}");
    }

    [RealDataFact]
    public void The_largest_attacks_are_among_the_first_twenty()
    {
        var attacks = Open("attacks");

        Assert.InRange(attacks.Score(Find(attacks).Take(20)).CauseAmongThree, 9, 10);
    }

    [RealDataFact]
    public void The_outbreak_is_first_and_nearly_alone()
    {
        var outbreak = Open("outbreak");

        var incidents = Find(outbreak);

        Assert.Equal(1, outbreak.Score(incidents.Take(1)).Found);
        Assert.InRange(incidents.Count, 1, 3);
    }

    [RealDataFact]
    public void The_three_mass_losses_are_the_first_three_and_are_gaps()
    {
        var outages = Open("outages");

        var incidents = Find(outages);

        Assert.Equal(3, outages.Score(incidents.Take(3)).Found);
        Assert.All(incidents.Take(3), incident => Assert.Equal(IncidentKind.Gap, incident.Kind));
        Assert.InRange(incidents.Count, 3, 30);
    }

    [RealDataFact]
    public void The_outages_of_the_Internet_name_their_systems()
    {
        var incidents = IncidentsAnalysis.Run(InputReader.ReadMetricGraph([RealData.PathOf("internet")])).Incidents;

        Assert.InRange(incidents.Count, 2, 30);
        Assert.Equal("636", Assert.Single(incidents, incident => incident.First == 5).Suspects[0].Vertex);
        Assert.Equal("747", Assert.Single(incidents, incident => incident.First == 54).Suspects[0].Vertex);
    }

    [RealDataTheory]
    [InlineData(true, null)]
    [InlineData(true, "low")]
    [InlineData(false, null)]
    [InlineData(false, "low")]
    public void The_jam_of_5_March_is_among_the_first_three(bool isDated, string tail)
    {
        var graph = InputReader.ReadMetricGraph(
            [RealData.PathOf("traffic/los_speed.csv")],
            isDated ? new() { Start = "2012-03-01", Step = Step.Parse("5m") } : null,
            graph: RealData.PathOf("traffic/los_adj.csv"));

        var incidents = IncidentsAnalysis.Run(graph, new() { Tail = tail, Top = 3 }).Incidents;

        Assert.Contains(
            incidents,
            jam => jam is { First: >= 1224 and <= 1248, Last: >= 1258 } && jam.Vertices.Contains("767454"));
    }

    private static Recording Open(string name) => new(RealData.PathOf($"incidents/{name}"));

    private static IReadOnlyList<Incident> Find(Recording recording) =>
        IncidentsAnalysis.Run(recording.Graph).Incidents;
}
